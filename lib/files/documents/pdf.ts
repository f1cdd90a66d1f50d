import { createRequire } from 'node:module';
import pdfmake from 'pdfmake';
import type {
  Content,
  ContentTable,
  CustomTableLayout,
  Size,
  TableCell,
  TDocumentDefinitions,
} from 'pdfmake/interfaces';

export const INK = '#000000';
export const MUTED = '#444444';
export const MARGIN = 40;

const fontFile = (weight: string): string =>
  createRequire(import.meta.url).resolve(`@expo-google-fonts/noto-sans/${weight}/NotoSans_${weight}.ttf`);
const [regular, bold] = ['400Regular', '700Bold'].map(fontFile);

// Noto Sans has Cyrillic and all of Vietnamese, which the fonts built into PDF have not.
pdfmake.setFonts({ Noto: { normal: regular, bold, italics: regular, bolditalics: bold } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => path === regular || path === bold);

export function renderPdf(title: string, definition: TDocumentDefinitions): Promise<Uint8Array> {
  const defaults = {
    pageSize: 'A4',
    pageMargins: MARGIN,
    info: { title, creator: 'Skelp' },
    defaultStyle: { font: 'Noto', fontSize: 9, lineHeight: 0.95 },
  } as const;
  return pdfmake.createPdf({ ...defaults, ...definition }).getBuffer();
}

export function footerOf(text: string): TDocumentDefinitions['footer'] {
  return (page, pages) => ({
    columns: [{ text }, { text: `${page} / ${pages}`, alignment: 'right', width: 60 }],
    fontSize: 7.5,
    color: MUTED,
    margin: [MARGIN, 12, MARGIN, 0],
  });
}

export function watermarkOf(text: string | undefined): TDocumentDefinitions['watermark'] {
  return text ? { text, color: INK, opacity: 0.08, bold: true } : undefined;
}

export interface PdfColumn<Row> {
  header: string;
  cell(row: Row): string | Content;
  numeric?: boolean;
  width?: Size;
}

const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : line === 1 ? 0.8 : 0.3),
  vLineWidth: () => 0,
  hLineColor: (line) => (line === 1 ? INK : '#888888'),
  paddingTop: () => 2.5,
  paddingBottom: () => 2.5,
};

export function tableOf<Row>(rows: Row[], columns: PdfColumn<Row>[]): ContentTable {
  const aligned = (content: string | Content, { numeric }: PdfColumn<Row>): TableCell => ({
    stack: [content],
    alignment: numeric ? 'right' : 'left',
  });
  return {
    layout: RULED,
    table: {
      headerRows: 1,
      dontBreakRows: true,
      widths: columns.map(({ width = 'auto' }) => width),
      body: [
        columns.map((column) => aligned({ text: column.header, fontSize: 7.5, color: MUTED }, column)),
        ...rows.map((row) => columns.map((column) => aligned(column.cell(row), column))),
      ],
    },
  };
}

export function heading(text: string): Content {
  return { text, bold: true, fontSize: 11, margin: [0, 12, 0, 3] };
}

/** pdfmake breaks lines only at spaces, so a long id would push its table off the page. */
export function breakable(text: string): string {
  return text.replace(/\S{18}(?=\S)/gu, '$&\u200b');
}

/** Text inside an SVG drawing. */
export function svgText(text: string, x: number, y: number, attributes = ''): string {
  const escaped = text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" font-family="Noto" ${attributes}>${escaped}</text>`;
}
