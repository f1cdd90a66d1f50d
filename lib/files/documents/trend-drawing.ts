import type { Content } from 'pdfmake/interfaces';
import { type Report, TREND_LINES, type TrendMeasure, trendOf } from '@/lib/mill/report';
import { largest, range } from '@/lib/numbers';
import type { Wording } from '@/lib/wording';
import { svgText } from './pdf';
import type { ReportText } from './report-text';

const [HEIGHT, LEFT, TOP, BOTTOM] = [165, 36, 22, 18];
const LABELS = 6;
/** They differ in dash and weight, so that they tell apart in greyscale. */
const STROKES = {
  plans: 'stroke="#17598c" stroke-width="2"',
  baseline: 'stroke="#a82a22" stroke-width="1.2" stroke-dasharray="5 2.5"',
  bound: 'stroke="#17663f" stroke-width="1.2" stroke-dasharray="1.2 2"',
  historical: 'stroke="#555555" stroke-width="0.8" stroke-dasharray="8 2 1.5 2"',
};

export function trendDrawing(
  report: Report,
  measure: TrendMeasure,
  width: number,
  text: ReportText,
  { t, q }: Wording,
): Content {
  const points = report.trend.map((part) => trendOf(part, measure));
  const historical =
    measure === 'scrap' && report.historicalScrapPercent !== null ? report.historicalScrapPercent / 100 : undefined;
  const highest = largest([
    0.005,
    historical ?? 0,
    ...points.flatMap((point) => TREND_LINES.map((line) => point[line] ?? 0)),
  ]);
  const step = [0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2].find((size) => highest / size <= 6) ?? 0.25;
  const steps = Math.ceil(highest / step);
  const x = (at: number): number => LEFT + ((width - LEFT) * (at + 0.5)) / points.length;
  const y = (value: number): number => HEIGHT - BOTTOM - ((HEIGHT - TOP - BOTTOM) * value) / (steps * step);
  const across = (value: number, stroke: string): string => `<path d="M${LEFT} ${y(value)}H${width}" ${stroke}/>`;
  const drawn = [...TREND_LINES, ...(historical === undefined ? [] : (['historical'] as const))];
  const parts = [
    ...range(steps + 1).map(
      (at) =>
        across(at * step, 'stroke="#cccccc" stroke-width="0.4"') +
        svgText(q.percent(at * step), LEFT - 4, y(at * step) + 2.5, 'font-size="7" text-anchor="end"'),
    ),
    ...report.trend.map((part, at) =>
      at % Math.ceil(points.length / LABELS) === 0
        ? svgText(text.part(part), x(at), HEIGHT - 6, 'font-size="7" text-anchor="middle"')
        : '',
    ),
    ...TREND_LINES.map((line) => {
      const known = points.flatMap((point, at) => (point[line] === null ? [] : [[x(at), y(point[line])]]));
      const dots =
        known.length <= 26
          ? known.map(
              ([cx, cy]) =>
                `<circle cx="${cx}" cy="${cy}" r="1.3" fill="#fff" ${STROKES[line].replace(/stroke-dasharray.*/, '')}/>`,
            )
          : [];
      return `<polyline points="${known.join(' ')}" fill="none" ${STROKES[line]}/>${dots.join('')}`;
    }),
    historical === undefined ? '' : across(historical, STROKES.historical),
    ...drawn.map((line, at) => {
      const left = LEFT + (at * (width - LEFT)) / 4;
      return `<path d="M${left} 7h20" ${STROKES[line]}/>${svgText(t(`report.lines.${line}`), left + 24, 9.5, 'font-size="7.5"')}`;
    }),
  ];
  return { svg: `<svg width="${width}" height="${HEIGHT}">${parts.join('')}</svg>`, font: 'Noto' };
}
