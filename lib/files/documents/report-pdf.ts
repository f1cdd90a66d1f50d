import type { Content } from 'pdfmake/interfaces';
import { isScrapPart, STEEL_ROWS } from '@/lib/mill/plan';
import {
  FIGURES,
  type FigureName,
  type Report,
  share,
  TREND_MEASURES,
  WASTE_KINDS,
  type WasteKind,
} from '@/lib/mill/report';
import type { Wording } from '@/lib/wording';
import { breakable, footerOf, heading, MARGIN, MUTED, renderPdf, tableOf, watermarkOf } from './pdf';
import { ReportText } from './report-text';
import { trendDrawing } from './trend-drawing';

const PAGE_WIDTH = 595 - 2 * MARGIN;
const WASTERS_SHOWN = 5;
const NAMES = Object.keys(FIGURES) as FigureName[];

const note = (text: string): Content => ({ text, color: MUTED, fontSize: 8, margin: [0, 2, 0, 0] });
const sideBySide = (left: Content[], right: Content[]): Content => ({
  columns: [{ stack: left }, { stack: right }],
  columnGap: 24,
  unbreakable: true,
});

/** The result on the first page, the detail on the second, and how each figure is counted at the end. */
export function reportPdf(report: Report, wording: Wording): Promise<Uint8Array> {
  const { t, q } = wording;
  const text = new ReportText(report, wording);
  const { now, before } = report;
  const figures = NAMES.map((name) => text.figure(name));
  const cards = figures.map(
    ({ label, value, before: earlier }): Content => ({
      stack: [
        { text: label, color: MUTED },
        { text: value, fontSize: 18, bold: true },
        { text: earlier, color: MUTED, fontSize: 8 },
      ],
      margin: [6, 6, 6, 6],
    }),
  );
  const wasters = (kind: WasteKind): Content[] => [
    heading(t(`report.mostScrap.${kind}`)),
    tableOf(report.wasters[kind].slice(0, WASTERS_SHOWN), [
      { header: t(`report.kinds.${kind}`), cell: ({ name }) => breakable(text.waster(kind, name)), width: '*' },
      { header: t('steel.scrapKg'), cell: ({ scrapKg }) => q.tonnes(scrapKg, 1), numeric: true },
      {
        header: t('report.scrapRate'),
        cell: ({ scrapKg, baseKg }) => text.value('percent', share(scrapKg, baseKg)),
        numeric: true,
      },
    ]),
  ];
  const weighings: [string, number][] = [
    [t('steel.plannedScrapKg'), now.plannedScrapKg],
    [t('steel.weighedScrapKg'), now.weighedScrapKg],
    [t('report.difference'), now.weighedScrapKg - now.plannedScrapKg],
  ];
  const title = t('report.title');
  const content: Content[] = [
    { text: title, fontSize: 20, bold: true },
    { text: text.scope(), fontSize: 10.5 },
    note(t('report.against', { period: text.period(before) })),
    {
      margin: [0, 10, 0, 4],
      layout: { hLineWidth: () => 0.4, vLineWidth: () => 0.4, hLineColor: '#999999', vLineColor: '#999999' },
      table: { widths: ['*', '*', '*'], body: [[cards[0], cards[1], cards[5]], cards.slice(2, 5)] },
    },
    ...[t('report.modelled'), ...text.caveats()].map(note),
    ...TREND_MEASURES.map(
      (measure): Content => ({
        unbreakable: true,
        stack: [heading(t(`report.measures.${measure}`)), trendDrawing(report, measure, PAGE_WIDTH, text, wording)],
      }),
    ),
    note(t('report.counted.trend')),
    { stack: [heading(t('report.whereWent'))], pageBreak: 'before' },
    tableOf(
      [...STEEL_ROWS],
      [
        {
          header: t('steel.part'),
          cell: (part) => ({
            text: t(`steel.${part}`),
            bold: part === 'consumedKg',
            marginLeft: isScrapPart(part) ? 10 : 0,
          }),
          width: '*',
        },
        { header: t('steel.weight'), cell: (part) => q.tonnes(now[part], 1), numeric: true, width: 80 },
        {
          header: t('steel.share'),
          cell: (part) => text.value('percent', share(now[part], now.consumedKg)),
          numeric: true,
          width: 60,
        },
        {
          header: t('report.shareBefore'),
          cell: (part) => text.value('percent', share(before[part], before.consumedKg)),
          numeric: true,
          width: 80,
        },
      ],
    ),
    ...[0, 2].map((at) => sideBySide(wasters(WASTE_KINDS[at]), wasters(WASTE_KINDS[at + 1]))),
    sideBySide(
      [
        heading(t('report.weighed')),
        tableOf(weighings, [
          {
            header: t('report.weighedCoils', { weighed: now.weighedCoils, coils: now.coils }),
            cell: ([name]) => name,
            width: '*',
          },
          { header: t('steel.weight'), cell: ([, kg]) => q.tonnes(kg), numeric: true },
        ]),
      ],
      [
        heading(t('report.stockOn', { day: q.day(report.today) })),
        tableOf(report.stock, [
          { header: t('report.age'), cell: (band) => text.age(band), width: '*' },
          { header: t('report.surplusStrips'), cell: ({ stripKg }) => q.tonnes(stripKg, 1), numeric: true },
          { header: t('steel.remnantKg'), cell: ({ remnantKg }) => q.tonnes(remnantKg, 1), numeric: true },
        ]),
      ],
    ),
    {
      unbreakable: true,
      stack: [
        heading(t('report.howCounted')),
        ...[
          t('report.countedWhen', { timeZone: report.timeZone }),
          ...figures.map(({ label, counted }) => `${label}: ${counted}`),
          t('report.counted.wasters'),
        ].map(note),
      ],
    },
  ];
  const watermark = watermarkOf(report.filter.data === 'demo' ? t('demo.label') : undefined);
  return renderPdf(title, { content, footer: footerOf(`${title} · ${text.period(report.filter)}`), watermark });
}
