import { recordColumns } from '@/lib/files/sheets/record-columns';
import { SHAPES } from '@/lib/mill/geometry';
import {
  type Order,
  orderSchema,
  PRIORITIES,
  pipeKg,
  pipeMetres,
  productName,
  QUANTITY_UNITS,
  stripMetres,
} from '@/lib/mill/order';
import { Catalogue } from '@/lib/mill/product';
import { downToMillimetre, toHundredths, toMillimetre } from '@/lib/mill/units';
import { roundTo } from '@/lib/numbers';
import type { Order as Row } from '../db/generated/client';
import { searchText } from '../lists/query';
import { ORDER_STATUSES } from '../views/registers';
import { allProducts } from './product-rows';
import { Register } from './register';
import { ID_COLUMN, lockedField, MATERIAL_COLUMNS, outdatedWidth, toDay, toMicrons, usageFrom } from './spec';

function orderOf(row: Row): Order {
  const { id, customer, product, shape, size, grade, quantity, unit, pieceLength, priority, strict } = row;
  const [thickness, stripWidth] = [row.thicknessMicrons / 1000, row.stripWidthHundredths / 100];
  return {
    id,
    customer,
    product,
    shape,
    size,
    thickness,
    grade,
    stripWidth,
    quantity,
    unit,
    pieceLength,
    dueDate: toDay(row.dueDate),
    priority,
    strict,
  };
}

export const orders: Register<'orders', Row> = new Register<'orders', Row>({
  subject: 'orders',
  table: 'Order',
  editPermission: 'editOrders',
  schema: orderSchema,
  valueOf: orderOf,
  columnsOf: (order, { reserved, used }, rules) => {
    const { id, thickness, stripWidth, ...same } = order;
    const whole = stripMetres(order, rules.tubeMillLossPercent);
    const required = toMillimetre(whole - downToMillimetre((whole * rules.underTolerancePercent) / 100));
    const [madeMetres, covered] = [toMillimetre(used), toMillimetre(used + reserved)];
    const status = madeMetres >= required ? 'done' : covered >= required ? 'planned' : 'open';
    return {
      ...same,
      thicknessMicrons: toMicrons(thickness),
      stripWidthHundredths: toHundredths(stripWidth),
      pipeMetres: pipeMetres(order),
      pipeKg: pipeKg(order),
      reservedMetres: toMillimetre(reserved),
      madeMetres,
      openKg: status === 'open' ? pipeKg(order) * (1 - covered / whole) : 0,
      status,
      search: searchText(
        [id, order.customer, order.product, productName(order), order.shape, order.grade, order.dueDate],
        [thickness, stripWidth, order.quantity],
      ),
    };
  },
  usageOf: async (tx, ids) => {
    const sums = await tx.allocation.groupBy({
      by: ['orderId', 'made'],
      where: { orderId: { in: ids } },
      _sum: { metres: true },
    });
    return usageFrom(sums.map(({ orderId, made, _sum }) => [orderId, made, _sum.metres ?? 0]));
  },
  objection: (row, _, after) =>
    after
      ? lockedField(orderOf(row), after, ['id', 'grade', 'thickness', 'stripWidth'], 'lockedByPlan')
      : { code: 'usedByPlan' },
  keptOnImport: (before, after) => {
    const samePipe = (['shape', 'size', 'thickness', 'grade'] as const).every((name) => before[name] === after[name]);
    const sameProduct = samePipe && (after.product ?? before.product) === before.product;
    return [
      'customer',
      'dueDate',
      'priority',
      'strict',
      ...(sameProduct ? (['product', 'stripWidth', 'pieceLength'] as const) : []),
    ];
  },
  outdatedBy: outdatedWidth,
  completer: async (tx) => {
    const catalogue = new Catalogue(await allProducts(tx));
    return (input) => catalogue.complete(input);
  },
  list: {
    permission: 'readOrders',
    columns: {
      id: ID_COLUMN,
      customer: { field: 'customer', kind: 'text' },
      product: { field: 'product', kind: 'text' },
      shape: { field: 'shape', kind: 'choice', choices: SHAPES },
      size: { field: 'size', kind: 'text' },
      ...MATERIAL_COLUMNS,
      stripWidth: { field: 'stripWidthHundredths', kind: 'number', scale: 100 },
      quantity: { field: 'quantity', sortBy: 'pipeKg', kind: 'number' },
      unit: { field: 'unit', kind: 'choice', choices: QUANTITY_UNITS },
      pipeMetres: { field: 'pipeMetres', kind: 'number' },
      pipeTonnes: { field: 'pipeKg', kind: 'number', scale: 1000 },
      dueDate: { field: 'dueDate', kind: 'day' },
      priority: { field: 'priority', kind: 'choice', choices: PRIORITIES },
      strict: { field: 'strict', kind: 'flag' },
      status: { field: 'status', kind: 'choice', choices: ORDER_STATUSES },
      demo: { field: 'demo', kind: 'flag' },
    },
    sums: ['pipeKg', 'openKg'],
    itemOf: (row) => {
      const { version, demo, reservedMetres, madeMetres, openKg } = row;
      const status = row.status as (typeof ORDER_STATUSES)[number];
      return { ...orderOf(row), version, demo, status, reservedMetres, madeMetres, openKg };
    },
    exported: (wording) => [
      ...recordColumns('orders', wording),
      [wording.q.inUnit(wording.t('orders.pipeLength'), 'm'), (order) => roundTo(pipeMetres(order), 1)],
      [wording.q.inUnit(wording.t('orders.pipeWeight'), 'kg'), (order) => Math.round(pipeKg(order))],
      [wording.q.inUnit(wording.t('orders.stillOpen'), 'kg'), ({ openKg }) => Math.round(openKg)],
      [wording.t('common.status'), ({ status }) => wording.t(`orders.statuses.${status}`)],
    ],
  },
});
