import type { ExportFormat, OutputSheet } from '@/lib/files/sheets/output';
import type { Audience } from '@/lib/wording';
import { getMill } from '../settings';
import { inFileThread } from './file-thread';

export interface Download {
  /** From our own words and numbers only, since it goes into a header. */
  name: string;
  format: ExportFormat | 'pdf' | 'json' | 'xyz';
  bytes: Uint8Array;
}

export async function millAudience(locale: string): Promise<Audience> {
  return { locale, timeZone: (await getMill()).timeZone };
}

export async function sheetsDownload(name: string, format: ExportFormat, sheets: OutputSheet[]): Promise<Download> {
  return { name, format, bytes: await inFileThread('writeSheets', { format, sheets }) };
}
