import type { Content } from 'pdfmake/interfaces';
import { goodMetres } from '@/lib/mill/pieces';
import { stripKgPerMetre } from '@/lib/mill/units';
import type { Wording } from '@/lib/wording';
import { renderPdf, watermarkOf } from './pdf';
import type { DocumentCoil, PlanDocument } from './plan-document';

const MM = 72 / 25.4;
/** The common A4 sheet of 14 labels, each 99.1 × 38.1 mm. */
const SHEET = {
  across: 2,
  down: 7,
  width: 99.1 * MM,
  height: 38.1 * MM,
  left: 4.65 * MM,
  top: 15.15 * MM,
  gap: 2.5 * MM,
};
const PADDING = 9;
const CODE_SIZE = 84;
const TEXT_WIDTH = SHEET.width - CODE_SIZE - 3 * PADDING;
const LINES = [15, 11, 8, 8, 8, 8];

interface Label {
  id: string;
  lines: string[];
}

/** One for each strip and remnant, in slitting order. The code holds the piece's id, which Trace looks up. */
export function labels(document: PlanDocument, wording: Wording): Promise<Uint8Array> {
  const { t } = wording;
  const coils = document.coils.filter(({ slitAt }) => document.status !== 'cancelled' || slitAt !== null);
  const content = coils.flatMap((coil) => labelsOf(coil, document, wording)).map(place);
  const title = t('papers.labelsOf', { number: document.number });
  return renderPdf(title, {
    pageMargins: 0,
    content,
    watermark: watermarkOf(document.demo ? t('demo.label') : undefined),
  });
}

function labelsOf(
  { grade, thickness, coil, heat, strips, remnants }: DocumentCoil,
  { result }: PlanDocument,
  { t, q }: Wording,
): Label[] {
  const origin = [`${t('fields.heat')}: ${heat ?? '………………'}`, `${t('papers.coil')}: ${coil.id}`];
  const section = (width: number): string => `${q.width(width)} × ${q.mm(thickness)} · ${grade}`;
  const outcomes = result.groups.flatMap((group) => (group.coils.includes(coil) ? group.orders : []));
  return [
    ...strips.map((strip) => {
      const { id, width, orders } = strip;
      const [first] = outcomes.filter((order) => order.id === orders[0]?.order);
      const good = goodMetres(strip);
      const goes =
        orders.length > 0
          ? orders.map(({ order }) => order).join(', ')
          : t(good > 0 ? 'papers.toStock' : 'steel.scrapKg');
      const length =
        good > 0 && strip.scrapMetres >= 1
          ? t('papers.partlyScrap', { good: q.metres(good), scrap: q.metres(strip.scrapMetres) })
          : q.metres(coil.metres);
      const amount = [length, q.kg(coil.metres * stripKgPerMetre(width, thickness)), first?.product]
        .filter(Boolean)
        .join(' · ');
      return {
        id,
        lines: [
          id,
          section(width),
          amount,
          ...origin,
          [goes, orders.length === 1 && first?.customer].filter(Boolean).join(' · '),
        ],
      };
    }),
    ...remnants.map(({ id, width, weightKg, rewound }) => ({
      id,
      lines: [id, section(width), q.kg(weightKg), ...origin, t(rewound ? 'papers.rewoundToYard' : 'chart.remnant')],
    })),
  ];
}

/** A label has a fixed size, so a long line is set smaller, and in the end cut short. */
function fitted(text: string, size: number): { text: string; fontSize: number } {
  const perPoint = 0.6;
  const fontSize = Math.max(5.5, Math.min(size, TEXT_WIDTH / (perPoint * text.length)));
  const most = Math.floor(TEXT_WIDTH / (perPoint * fontSize) + 1e-6);
  return { text: text.length > most ? `${text.slice(0, most - 1)}…` : text, fontSize };
}

function place({ id, lines }: Label, index: number): Content {
  const onPage = index % (SHEET.across * SHEET.down);
  const x = SHEET.left + (onPage % SHEET.across) * (SHEET.width + SHEET.gap);
  const y = SHEET.top + Math.floor(onPage / SHEET.across) * SHEET.height;
  let top = y + PADDING - 2;
  return {
    pageBreak: onPage === 0 && index > 0 ? 'before' : undefined,
    stack: [
      {
        canvas: [
          { type: 'rect', x: 0, y: 0, w: SHEET.width, h: SHEET.height, r: 4, lineWidth: 0.25, lineColor: '#aaaaaa' },
        ],
        absolutePosition: { x, y },
      },
      {
        qr: id,
        fit: CODE_SIZE,
        eccLevel: 'Q',
        absolutePosition: { x: x + SHEET.width - CODE_SIZE - PADDING, y: y + (SHEET.height - CODE_SIZE) / 2 },
      },
      ...lines.map((line, at): Content => {
        const position = { x: x + PADDING, y: top };
        top += 1.3 * LINES[at] + 2.6;
        return { ...fitted(line, LINES[at]), bold: at < 2, noWrap: true, absolutePosition: position };
      }),
    ],
  };
}
