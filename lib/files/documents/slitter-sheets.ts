import type { Content } from 'pdfmake/interfaces';
import { materialKey } from '@/lib/mill/material';
import type { GroupPlan } from '@/lib/mill/plan';
import { groupBy, largest, sum } from '@/lib/numbers';
import type { Wording } from '@/lib/wording';
import { knifeDiagram, knifePositions } from './knife-diagram';
import { breakable, footerOf, heading, MARGIN, MUTED, renderPdf, tableOf, watermarkOf } from './pdf';
import type { DocumentCoil, PlanDocument } from './plan-document';

const PAGE_WIDTH = 595 - 2 * MARGIN;
const ORDERS_NAMED = 4;

/** A page for each set-up: the diagram, the knife positions, and the coils in order, with room to write on. */
export function slitterSheets(document: PlanDocument, wording: Wording): Promise<Uint8Array> {
  const { t, q } = wording;
  const groups = new Map(document.result.groups.map((group) => [materialKey(group), group]));
  const setups = [...groupBy(document.coils, (coil) => `${coil.coil.setup} ${materialKey(coil)}`).values()];
  const title = t('plan.title', { number: document.number });
  const pages = setups.map((coils, at): Content => {
    const group = groups.get(materialKey(coils[0])) as GroupPlan;
    const widths = [...groupBy(coils, ({ coil }) => coil.width).values()];
    const widest = largest(coils.map(({ coil }) => coil.width));
    // Coils of other widths differ only in what is left over, unless that is a remnant with a knife of its own.
    const drawn = widths.filter(([{ coil }], index) => index === 0 || coil.remnantWidth > 0).map(([{ coil }]) => coil);
    const facts = {
      coils: coils.length,
      weight: q.tonnes(sum(coils, ({ coil }) => coil.steel.consumedKg)),
      trim: q.mm(group.edgeTrim),
      crop: q.metres(document.rules.endCrop),
    };
    return {
      pageBreak: at > 0 ? 'before' : undefined,
      stack: [
        {
          columns: [
            {
              text: `${group.grade} · ${q.mm(group.thickness)} · ${t('papers.setup', { setup: coils[0].coil.setup })}`,
              fontSize: 17,
              bold: true,
            },
            {
              text: `${title}\n${t('papers.sheetOf', { sheet: at + 1, sheets: setups.length })}`,
              alignment: 'right',
              width: 130,
            },
          ],
        },
        { text: t('papers.setupFacts', facts), color: MUTED, margin: [0, 0, 0, 8] },
        ...drawn.map((coil) => knifeDiagram(coil, group.edgeTrim, widest, PAGE_WIDTH, wording)),
        heading(t('papers.knives')),
        knifeTable(coils, group, wording),
        heading(t('chart.coils')),
        coilTable(coils, wording),
        { text: t('papers.signature'), color: MUTED, margin: [0, 22, 0, 0] },
      ],
    };
  });
  const stamp =
    document.status === 'draft' || document.status === 'cancelled'
      ? t(`statuses.${document.status}`)
      : document.demo
        ? t('demo.label')
        : undefined;
  return renderPdf(title, {
    content: pages,
    footer: footerOf(`${title} · ${q.moment(document.date)}`),
    watermark: watermarkOf(stamp),
  });
}

function knifeTable(coils: DocumentCoil[], group: GroupPlan, { t, q }: Wording): Content {
  const { strips } = coils[0].coil;
  const knives = knifePositions(strips, group.edgeTrim);
  const productsOf = (width: number): string =>
    [...new Set(group.orders.filter((order) => order.stripWidth === width).map(({ product }) => product))]
      .filter(Boolean)
      .join(', ');
  const ordersAt = (position: number): string => {
    const ids = [...new Set(coils.flatMap((coil) => coil.strips[position].orders.map(({ order }) => order)))];
    if (ids.length === 0)
      return t(coils.some((coil) => coil.strips[position].surplusMetres > 0) ? 'papers.toStock' : 'steel.scrapKg');
    return ids.length > ORDERS_NAMED
      ? t('plan.andMore', { names: ids.slice(0, ORDERS_NAMED).join(', '), count: ids.length - ORDERS_NAMED })
      : ids.join(', ');
  };
  const remnants = [...groupBy(coils, ({ coil }) => coil.width).values()]
    .map(([{ coil }]) => coil)
    .filter(({ remnantWidth }) => remnantWidth > 0);
  const rows = [
    { knife: 1, at: knives[0], width: group.edgeTrim, cuts: t('steel.edgeTrimKg'), product: '', orders: '' },
    ...strips.map((width, at) => ({
      knife: at + 2,
      at: knives[at + 1],
      width,
      cuts: t('papers.strip', { number: at + 1 }),
      product: productsOf(width),
      orders: ordersAt(at),
    })),
    ...remnants.map(({ width, remnantWidth }) => ({
      knife: strips.length + 2,
      at: knifePositions([...strips, remnantWidth], group.edgeTrim)[strips.length + 1],
      width: remnantWidth,
      cuts: t('papers.remnant'),
      product: '',
      orders: t('papers.onCoilsOf', { width: q.mm(width) }),
    })),
  ];
  return tableOf(rows, [
    { header: t('papers.knife'), cell: ({ knife }) => String(knife), numeric: true },
    {
      header: q.inUnit(t('papers.fromEdge'), 'mm'),
      cell: ({ at }) => ({ text: q.fixed(at, 2), bold: true }),
      numeric: true,
      width: 85,
    },
    { header: q.inUnit(t('fields.width'), 'mm'), cell: ({ width }) => q.fixed(width, 2), numeric: true, width: 60 },
    { header: t('papers.cutsOff'), cell: ({ cuts }) => cuts, width: 70 },
    { header: t('fields.product'), cell: ({ product }) => breakable(product), width: 100 },
    { header: t('pages.orders'), cell: ({ orders }) => breakable(orders), width: '*' },
  ]);
}

function coilTable(coils: DocumentCoil[], { t, q }: Wording): Content {
  const blank = { text: '..................', color: '#999999' };
  const lengthOf = ({ coil }: DocumentCoil): Content =>
    coil.rewoundKg > 0
      ? {
          text: t('papers.stopAt', {
            length: q.number(Math.ceil(10 * coil.metres) / 10, 1),
            weight: q.kg(coil.rewoundKg),
          }),
          bold: true,
        }
      : t('papers.whole', { length: q.metres(coil.metres) });
  return tableOf(coils, [
    { header: t('papers.number'), cell: ({ sequence }) => String(sequence), numeric: true },
    {
      header: t('fields.coil'),
      cell: ({ coil }) => ({ text: breakable(coil.id) + (coil.toBuy ? ` (${t('chart.toBuy')})` : ''), bold: true }),
      width: '*',
    },
    { header: t('fields.heat'), cell: ({ heat }) => (heat ? breakable(heat) : blank), width: 66 },
    { header: q.inUnit(t('fields.width'), 'mm'), cell: ({ coil }) => q.width(coil.width), numeric: true, width: 44 },
    {
      header: q.inUnit(t('fields.weightKg'), 'kg'),
      cell: ({ coil }) => q.number(coil.steel.consumedKg),
      numeric: true,
      width: 44,
    },
    { header: t('papers.slitFor'), cell: lengthOf, width: 88 },
    {
      header: q.inUnit(t('steel.scrapKg'), 'kg'),
      cell: ({ coil }) => q.number(coil.steel.scrapKg),
      numeric: true,
      width: 40,
    },
    {
      header: q.inUnit(t('steel.weighedScrapKg'), 'kg'),
      cell: ({ weighedScrapKg: kg }) => (kg === null ? blank : q.number(kg)),
      numeric: true,
      width: 52,
    },
  ]);
}
