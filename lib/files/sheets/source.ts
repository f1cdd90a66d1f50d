import { refuse } from '@/lib/faults';
import { type Decoded, decodeAnyText } from '../code-pages';
import { unpack } from '../text';
import type { Sheet } from './cells';
import { type CodePage, MOST_BYTES } from './choices';
import { readCsv } from './csv';

export interface Source extends Omit<Decoded, 'text'> {
  sheets: Sheet[];
}

const WORKBOOK_SIGNATURE = /^(504b0304|d0cf11e0|09(00|02|04|08)(04|06|08|10)00)/;

/** Any table file, told by its content rather than its name. */
export async function openSource(
  given: Uint8Array,
  isHeader: (cell: string) => boolean,
  encoding?: CodePage,
): Promise<Source> {
  const unpacked = unpack(given, MOST_BYTES);
  const bytes = Buffer.from(unpacked.buffer, unpacked.byteOffset, unpacked.length);
  // The workbook parser takes a while to load, and most files do not need it.
  const workbook = async (content: Buffer | string): Promise<Sheet[]> =>
    (await import('./workbook')).readWorkbook(content);
  let source: Source;
  if (WORKBOOK_SIGNATURE.test(bytes.subarray(0, 4).toString('hex'))) {
    source = { sheets: await workbook(bytes) };
  } else {
    const { text, ...decoding } = decodeAnyText(bytes, encoding);
    const isMarkup = /^\s*<(\?xml|!doctype|html|table|meta|head)/i.test(text);
    source = { ...decoding, sheets: isMarkup ? await workbook(text) : [{ name: '', rows: readCsv(text, isHeader) }] };
  }
  const sheets = source.sheets.filter(({ rows }) => rows.length > 0);
  return sheets.length > 0 ? { ...source, sheets } : refuse('emptyFile');
}
