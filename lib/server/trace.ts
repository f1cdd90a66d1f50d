import { type CoilPieces, originOf } from '@/lib/mill/pieces';
import { groupBy } from '@/lib/numbers';
import { db, inBatches } from './db/client';
import type { Prisma } from './db/generated/client';
import { literal } from './lists/query';
import { coils } from './registers/coils';
import { orders } from './registers/orders';
import { strips } from './registers/strips';
import type { Slitting, Trace, TracedStrip } from './views/trace';

const MOST = 300;
const PLAN = { select: { id: true, number: true, status: true } } as const;
const SHAPE = {
  include: { plan: PLAN, coil: { select: { parentId: true, parentCoil: true, heat: true } } },
  orderBy: { id: 'desc' },
  take: MOST,
} as const;
type Row = Prisma.PlanCoilGetPayload<typeof SHAPE>;

/** Follows a heat number, a coil, an order or a strip's label back to the coil that was bought, and on to the orders. */
export async function trace(given: string): Promise<Trace> {
  const text = literal(given.trim().normalize('NFC').slice(0, 100));
  const named = { equals: text, mode: 'insensitive' } as const;
  const limit = { take: MOST, orderBy: { sortKey: 'asc' } } as const;
  const [foundOrders, foundCoils, foundStrips] = await Promise.all([
    db().order.findMany({
      where: { OR: [{ id: named }, { id: { startsWith: `${text}/`, mode: 'insensitive' } }] },
      ...limit,
    }),
    db().coil.findMany({ where: { OR: [{ id: named }, { heat: named }] }, ...limit }),
    db().strip.findMany({ where: { OR: [{ id: named }, { heat: named, parentId: null }] }, ...limit }),
  ]);
  const forOrders = { orderId: { in: foundOrders.map(({ id }) => id) } };
  const fromStock = await db().allocation.findMany({ where: { ...forOrders, planCoilId: null }, take: MOST });
  const stock = [
    ...new Map([
      ...(await strips.rows(
        db(),
        fromStock.map(({ stripId }) => stripId),
      )),
      ...foundStrips.map((strip) => [strip.id, strip] as const),
    ]).values(),
  ];

  const found = new Map<number, Row>();
  const add = async (where: Prisma.PlanCoilWhereInput): Promise<Row[]> => {
    const rows = (await db().planCoil.findMany({ where, ...SHAPE })).filter(({ id }) => !found.has(id));
    for (const row of rows) found.set(row.id, row);
    return rows;
  };
  const ofCoils = await add({
    OR: [{ coilName: named }, { heat: named }, { coilId: { in: foundCoils.map(({ id }) => id) } }],
  });
  for (let parents = ofCoils; parents.length > 0 && found.size < MOST; )
    parents = await add({ coil: { parentId: { in: parents.map(({ id }) => id) } } });
  const label = originOf(given.trim());
  const parentIds = [...stock, ...foundCoils].flatMap(({ parentId }) => parentId ?? []);
  await add({
    OR: [
      { allocations: { some: forOrders } },
      { id: { in: parentIds } },
      ...(label ? [{ plan: { number: label.plan }, sequence: label.sequence }] : []),
    ],
  });
  for (let children = [...found.values()]; children.length > 0; )
    children = await add({ id: { in: children.flatMap(({ coil }) => coil?.parentId ?? []) } });

  const rows = [...found.values()].sort((a, b) => a.id - b.id);
  const entered = stock.filter(({ parentId }) => parentId === null);
  const traced = await stripTracer([...rows.flatMap((row) => piecesOf(row).strips), ...entered].map(({ id }) => id));
  const isEmpty = foundOrders.length + foundCoils.length + rows.length + stock.length === 0;
  return {
    orders: foundOrders.map(orders.spec.list.itemOf),
    coils: foundCoils.filter(({ status }) => status === 'free').map(coils.spec.list.itemOf),
    slittings: rows.map((row) => slittingOf(row, traced)),
    strips: entered.map(({ id, widthHundredths, heat }) => ({ ...traced(id, widthHundredths / 100, 0), heat })),
    truncated: [rows, foundOrders, foundCoils, stock].some(({ length }) => length >= MOST),
    suggestions: isEmpty && text !== '' ? await namesContaining(text) : [],
  };
}

const piecesOf = (row: Row): CoilPieces => row.pieces as unknown as CoilPieces;

type StripTracer = (id: string, width: number, comingMetres: number) => TracedStrip;

async function stripTracer(ids: string[]): Promise<StripTracer> {
  const batches = await Promise.all(
    inBatches(ids).map((batch) =>
      db().allocation.findMany({ where: { stripId: { in: batch } }, include: { plan: PLAN }, orderBy: { id: 'asc' } }),
    ),
  );
  const allocations = groupBy(batches.flat(), ({ stripId }) => stripId);
  const rows = await strips.rows(db(), ids);
  return (id, width, comingMetres) => ({
    id,
    width,
    orders: (allocations.get(id) ?? []).map(({ orderId, metres, plan }) => ({ order: orderId, metres, plan })),
    freeMetres: rows.get(id)?.freeMetres ?? comingMetres,
  });
}

function slittingOf(row: Row, traced: StripTracer): Slitting {
  const { plan, sequence, grade, scrapKg, weighedScrapKg, slitAt } = row;
  return {
    plan,
    sequence,
    coil: row.coilName,
    parentCoil: row.coil?.parentCoil ?? null,
    heat: slitAt ? row.heat : (row.coil?.heat ?? null),
    grade,
    thickness: row.thicknessMicrons / 1000,
    width: row.widthHundredths / 100,
    weightKg: row.consumedKg,
    slitAt: slitAt?.toISOString() ?? null,
    scrapKg,
    weighedScrapKg,
    strips: piecesOf(row).strips.map(({ id, width, surplusMetres }) => traced(id, width, slitAt ? 0 : surplusMetres)),
    remnants: piecesOf(row).remnants,
  };
}

async function namesContaining(text: string): Promise<string[]> {
  const part = { contains: text, mode: 'insensitive' } as const;
  const few = { take: 8, orderBy: { sortKey: 'asc' } } as const;
  const [someOrders, someCoils, heats] = await Promise.all([
    db().order.findMany({ where: { id: part }, ...few }),
    db().coil.findMany({ where: { id: part }, ...few }),
    db().coil.findMany({ where: { heat: part }, ...few }),
  ]);
  return [
    ...new Set([...[...someOrders, ...someCoils].map(({ id }) => id), ...heats.flatMap(({ heat }) => heat ?? [])]),
  ];
}
