import { isScrapPart, STEEL_ROWS, type Steel } from '@/lib/mill/plan';
import {
  FIGURES,
  type FigureName,
  type Format,
  type Report,
  share,
  TREND_LINES,
  TREND_MEASURES,
  trendOf,
  WASTE_KINDS,
} from '@/lib/mill/report';
import { roundTo } from '@/lib/numbers';
import type { Wording } from '@/lib/wording';
import { dayCell, type OutputColumn, type OutputSheet, sheetOf } from '../sheets/output';
import { ReportText } from './report-text';

const inPercent = (value: number | null): number | null => value && roundTo(100 * value, 3);

/** The report's figures as numbers to calculate with. */
export function reportSheets(report: Report, wording: Wording): OutputSheet[] {
  const { t, q } = wording;
  const text = new ReportText(report, wording);
  const { now, before } = report;
  const units: Record<Format, [unit: string, factor: number]> = {
    tonnes: [t('units.t'), 0.001],
    percent: ['%', 100],
    money: [report.currency, 1],
    number: ['', 1],
  };
  const figures = (Object.keys(FIGURES) as FigureName[]).map((name) => {
    const [unit, factor] = units[FIGURES[name].format];
    const values = [now, before].map(FIGURES[name].of).map((value) => value && roundTo(factor * value, 3));
    return [t(`report.figures.${name}`), ...values, unit, t(`report.counted.${name}`)];
  });
  const weigh = (part: keyof Steel | 'plannedScrapKg' | 'weighedScrapKg', counted: string): (string | number)[] => [
    t(`steel.${part}`),
    now[part] / 1000,
    before[part] / 1000,
    t('units.t'),
    counted,
  ];
  const weights = STEEL_ROWS.map((part) => weigh(part, isScrapPart(part) ? t('report.counted.scrapPart') : ''));
  const weighed = (['plannedScrapKg', 'weighedScrapKg'] as const).map((part) =>
    weigh(part, t('report.counted.weighed')),
  );
  const notes = [
    text.scope(),
    t('report.modelled'),
    t('report.countedWhen', { timeZone: report.timeZone }),
    ...text.caveats(),
  ];
  const wasters = WASTE_KINDS.flatMap((kind) => report.wasters[kind].map((waster) => ({ ...waster, kind })));
  type Part = Report['trend'][number];
  return [
    {
      name: t('papers.summary'),
      header: [
        t('pages.report'),
        text.period(report.filter),
        text.period(before),
        t('fields.unit'),
        t('report.howCounted'),
      ],
      rows: [...figures, [], ...weights, [], ...weighed, [], ...notes.map((note) => [note])],
    },
    sheetOf(t('report.trend'), report.trend, [
      [t('fields.from'), ({ from }) => dayCell(from)],
      [t('fields.to'), ({ to }) => dayCell(to)],
      [t('pages.plans'), ({ plans }) => plans],
      ...(['consumedKg', 'orderedKg', 'scrapKg', 'scrapAvoidedKg', 'steelSavedKg'] as const).map(
        (part): OutputColumn<Part> => [q.inUnit(t(`steel.${part}`), 'kg'), (row) => row[part]],
      ),
      [`${t('report.figures.costSaved')} (${report.currency})`, ({ netCostSaved }) => netCostSaved],
      [t('plan.setups'), ({ setups }) => setups],
      ...TREND_MEASURES.flatMap((measure) =>
        TREND_LINES.map(
          (line): OutputColumn<Part> => [
            `${t(`report.measures.${measure}`)}: ${t(`report.lines.${line}`)} (%)`,
            (row) => inPercent(trendOf(row, measure)[line]),
          ],
        ),
      ),
    ]),
    sheetOf(t('report.wasters'), wasters, [
      [t('report.by'), ({ kind }) => t(`report.kinds.${kind}`)],
      [t('fields.name'), ({ kind, name }) => text.waster(kind, name)],
      [q.inUnit(t('steel.scrapKg'), 'kg'), ({ scrapKg }) => scrapKg],
      [`${t('report.scrapRate')} (%)`, ({ scrapKg, baseKg }) => inPercent(share(scrapKg, baseKg))],
    ]),
    sheetOf(t('report.stock'), report.stock, [
      [t('report.age'), (band) => text.age(band)],
      [q.inUnit(t('report.surplusStrips'), 'kg'), ({ stripKg }) => stripKg],
      [q.inUnit(t('steel.remnantKg'), 'kg'), ({ remnantKg }) => remnantKg],
    ]),
  ];
}
