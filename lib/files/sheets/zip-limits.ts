import { inflateRawSync } from 'node:zlib';
import { refuse } from '@/lib/faults';
import { limitRows } from './cells';

const MOST_UNPACKED = 200 * 2 ** 20;
const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DEFLATED = 8;

/**
 * Refuses a zipped workbook that unpacks too far or has too many rows, before the slow parser sees it.
 * The sizes that an archive declares may be false, so each part is really unpacked, up to the limit.
 */
export function limitZip(bytes: Buffer): void {
  let left = MOST_UNPACKED;
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0 || end + 22 > bytes.length) refuse('brokenWorkbook');
  let entry = bytes.readUInt32LE(end + 16);
  for (let count = bytes.readUInt16LE(end + 8); count > 0; count--) {
    let part: Buffer;
    try {
      const local = bytes.readUInt32LE(entry + 42);
      const data = bytes.subarray(local + 30 + bytes.readUInt16LE(local + 26) + bytes.readUInt16LE(local + 28));
      const packed = bytes.readUInt16LE(local + 8) === DEFLATED;
      part = packed
        ? inflateRawSync(data, { maxOutputLength: left + 1 })
        : data.subarray(0, bytes.readUInt32LE(entry + 20));
      entry += 46 + bytes.readUInt16LE(entry + 28) + bytes.readUInt16LE(entry + 30) + bytes.readUInt16LE(entry + 32);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE') refuse('brokenWorkbook');
      left = -1;
      break;
    }
    left -= part.length;
    if (left < 0) break;
    limitRows(filledRowsIn(part));
  }
  if (left < 0) refuse('workbookTooLarge', { values: { megabytes: MOST_UNPACKED / 2 ** 20 } });
}

/** Rows that are only formatted have no value in them, and a sheet may have a million of those. */
function filledRowsIn(xml: Buffer): number {
  let count = 0;
  for (let at = xml.indexOf('</v>'); at >= 0; at = xml.indexOf('</v>', at)) {
    at = xml.indexOf('</row>', at);
    if (at < 0) break;
    count++;
  }
  return count;
}
