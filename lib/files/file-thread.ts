import { wordingFor } from '@/lib/audience';
import { InputError, type Outcome } from '@/lib/faults';
import { serve } from '@/lib/solvers/search/thread';
import type { FileTasks, TaskRequest } from './tasks';

// A thread does one task, so it loads only that one's libraries.
const TASKS: FileTasks = {
  examine: async ({ subject, bytes, products, options }) => {
    const [{ examineTable }, { tableOf }] = await Promise.all([import('./sheets/table'), import('./sheets/subjects')]);
    return examineTable(bytes, tableOf(subject, products), options);
  },
  writeSheets: async ({ format, sheets }) => {
    const { writeCsv, writeWorkbook } = await import('./sheets/write');
    return format === 'csv' ? writeCsv(sheets[0]) : writeWorkbook(sheets);
  },
  slitterSheets: async ({ document, audience }) =>
    (await import('./documents/slitter-sheets')).slitterSheets(document, wordingFor(audience)),
  labels: async ({ document, audience }) => (await import('./documents/labels')).labels(document, wordingFor(audience)),
  report: async ({ report, audience }) =>
    (await import('./documents/report-pdf')).reportPdf(report, wordingFor(audience)),
};

serve<TaskRequest, Outcome<unknown>, never>(async ({ task, input }) => {
  try {
    return { ok: true, value: await TASKS[task](input as never) };
  } catch (error) {
    if (error instanceof InputError) return { ok: false, faults: error.faults };
    throw error;
  }
});
