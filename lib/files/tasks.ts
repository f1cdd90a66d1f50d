import type { Product } from '@/lib/mill/product';
import type { Report } from '@/lib/mill/report';
import type { Audience } from '@/lib/wording';
import type { PlanDocument } from './documents/plan-document';
import type { Subject } from './sheets/choices';
import type { ExportFormat, OutputSheet } from './sheets/output';
import type { Reading, ReadOptions } from './sheets/table';

/** The slow work on files, which the web app gives to a thread. */
export interface FileTasks {
  examine(input: {
    subject: Subject;
    bytes: Uint8Array;
    products: Product[];
    options: ReadOptions;
  }): Promise<Reading<unknown>>;
  writeSheets(input: { format: ExportFormat; sheets: OutputSheet[] }): Promise<Uint8Array>;
  slitterSheets(input: { document: PlanDocument; audience: Audience }): Promise<Uint8Array>;
  labels(input: { document: PlanDocument; audience: Audience }): Promise<Uint8Array>;
  report(input: { report: Report; audience: Audience }): Promise<Uint8Array>;
}

export interface TaskRequest {
  task: keyof FileTasks;
  input: unknown;
}
