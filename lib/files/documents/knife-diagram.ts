import type { Content } from 'pdfmake/interfaces';
import type { SlitCoil } from '@/lib/mill/plan';
import { type Millimetres, toHundredths } from '@/lib/mill/units';
import { range } from '@/lib/numbers';
import type { Wording } from '@/lib/wording';
import { svgText } from './pdf';

const TOP = 44;
const HEIGHT = 50;
const SIDE = 8;
/** Neighbouring widths take turns, so that they tell apart in greyscale. */
const GREYS = ['#ffffff', '#dddddd'];

/** From the coil's reference edge: after the edge trim, and after each strip. */
export function knifePositions(strips: Millimetres[], edgeTrim: Millimetres): Millimetres[] {
  let position = 0;
  return [edgeTrim, ...strips].map((width) => {
    position += toHundredths(width);
    return position / 100;
  });
}

/** One coil across its width, to scale, with each knife's position above it. */
export function knifeDiagram(
  coil: SlitCoil,
  edgeTrim: Millimetres,
  widest: Millimetres,
  pageWidth: number,
  { t, q }: Wording,
): Content {
  const { strips, width, remnantWidth } = coil;
  const x = (at: Millimetres): number => SIDE + ((pageWidth - 2 * SIDE) * at) / widest;
  const knives = knifePositions(remnantWidth > 0 ? [...strips, remnantWidth] : strips, edgeTrim);
  const box = (from: Millimetres, to: Millimetres, fill: string): string =>
    `<rect x="${x(from)}" y="${TOP}" width="${x(to) - x(from)}" height="${HEIGHT}" fill="${fill}" stroke="#000" stroke-width="0.6"/>`;
  const hatch = (from: Millimetres, to: Millimetres): string =>
    box(from, to, '#fff') +
    range(HEIGHT / 2.5)
      .map(
        (line) =>
          `<path d="M${x(from)} ${TOP + 2.5 * (line + 1)}L${x(to)} ${TOP + 2.5 * line}" stroke="#000" stroke-width="0.5"/>`,
      )
      .join('');
  const label = (text: string, from: Millimetres, to: Millimetres): string => {
    const [middle, y] = [(x(from) + x(to)) / 2, TOP + HEIGHT / 2];
    const room = x(to) - x(from);
    const turned = room < 5.4 * text.length + 2 ? ` transform="rotate(-90 ${middle} ${y})"` : '';
    return svgText(
      text,
      middle,
      y + 3,
      `font-size="${Math.min(9, room)}" font-weight="bold" text-anchor="middle"${turned}`,
    );
  };
  const widths = [...new Set(strips)];
  const last = knives[knives.length - 1];
  const parts = [
    hatch(0, edgeTrim),
    ...strips.map(
      (strip, at) =>
        box(knives[at], knives[at + 1], GREYS[widths.indexOf(strip) % 2]) +
        label(q.width(strip), knives[at], knives[at + 1]),
    ),
    remnantWidth > 0
      ? box(knives[strips.length], last, '#bbbbbb') +
        label(t('chart.remnantOf', { width: q.width(remnantWidth) }), knives[strips.length], last)
      : '',
    hatch(last, width),
    ...knives.map(
      (at) =>
        `<path d="M${x(at)} ${TOP - 6}V${TOP}" stroke="#000" stroke-width="1"/>${svgText(q.width(at), x(at) + 2.6, TOP - 8, `font-size="7.5" transform="rotate(-90 ${x(at) + 2.6} ${TOP - 8})"`)}`,
    ),
    svgText(t('papers.referenceEdge'), x(0), TOP + HEIGHT + 11, 'font-size="7.5"'),
    svgText(
      t('papers.coilWidth', { width: q.mm(width) }),
      x(width),
      TOP + HEIGHT + 11,
      'font-size="7.5" text-anchor="end"',
    ),
  ];
  return { svg: `<svg width="${pageWidth}" height="${TOP + HEIGHT + 14}">${parts.join('')}</svg>`, font: 'Noto' };
}
