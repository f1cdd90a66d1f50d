import { isUtf8 } from 'node:buffer';
import { gunzipSync } from 'node:zlib';
import { refuse } from '@/lib/faults';

/** Gzipped bytes unpacked, and any others as they are. */
export function unpack(bytes: Uint8Array, mostBytes: number): Uint8Array {
  const tooLarge = (): never => refuse('fileTooLarge', { values: { megabytes: mostBytes / 2 ** 20 } });
  if (bytes.length > mostBytes) tooLarge();
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: mostBytes });
  } catch (error) {
    return error instanceof RangeError ? tooLarge() : refuse('brokenGzip');
  }
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. Anything else is refused rather than guessed at. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = unicodeFormOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const [before] = new TextDecoder(encoding).decode(bytes).split('\ufffd');
    return refuse('notUnicode', { row: before.split(/\r\n|\r|\n/).length });
  }
  return text.includes('\0') ? refuse('notTextFile') : text;
}

/** Drops what a person cannot see in a cell, full-width forms, and Excel's ="…" guard for leading zeros. */
export function visibleText(cell: string): string {
  return cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^="(.*)"$|^"([^"]*)"$/, '$1$2')
    .normalize('NFC');
}

/** Whether the bytes are meant as Unicode, though they may be damaged. */
export function isUnicode(bytes: Uint8Array): boolean {
  if (unicodeFormOf(bytes) !== 'utf-8' || isUtf8(bytes) || (bytes[0] === 0xef && bytes[1] === 0xbb)) return true;
  // Text in a code page is hardly ever valid UTF-8 by chance, so mostly sound sequences mean a damaged file.
  const text = new TextDecoder().decode(bytes.subarray(0, 200_000));
  return (text.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) > 2 * (text.match(/\ufffd/g)?.length ?? 0);
}

function unicodeFormOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Digits and separators are ASCII in any language, so unmarked UTF-16 has zeros in every other place.
  const zeros = [0, 0];
  bytes.subarray(0, 2000).forEach((byte, at) => {
    if (byte === 0) zeros[at % 2]++;
  });
  if (Math.max(...zeros) <= Math.min(bytes.length, 2000) / 10) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}
