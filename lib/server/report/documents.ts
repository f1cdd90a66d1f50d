import { wordingFor } from '@/lib/audience';
import { refuse } from '@/lib/faults';
import { reportSheets } from '@/lib/files/documents/report-sheets';
import { sheetOf } from '@/lib/files/sheets/output';
import { type Download, millAudience, sheetsDownload } from '../files/download';
import { inFileThread } from '../files/file-thread';
import type { ListQuery } from '../lists/page';
import { FILTER_NAMES } from './filter';
import { REPORT_LISTS } from './lists';
import { getReport } from './report';

/** The report as a PDF, or as a workbook that also has every plan and coil behind it. */
export async function reportDownload(file: string, given: ListQuery, locale: string): Promise<Download> {
  if (file !== 'report.pdf' && file !== 'report.xlsx') refuse('notFound');
  const query = Object.fromEntries(Object.entries(given).filter(([name]) => FILTER_NAMES.includes(name)));
  const [report, audience] = [await getReport(query), await millAudience(locale)];
  const name = `report-${report.filter.from}-to-${report.filter.to}`;
  if (file === 'report.pdf') return { name, format: 'pdf', bytes: await inFileThread('report', { report, audience }) };
  const wording = wordingFor(audience);
  const { 'report-plans': plans, 'report-coils': coils } = REPORT_LISTS;
  return sheetsDownload(name, 'xlsx', [
    ...reportSheets(report, wording),
    sheetOf(wording.t('pages.plans'), await plans.all(query), plans.spec.exported(wording)),
    sheetOf(wording.t('pages.coils'), await coils.all(query), coils.spec.exported(wording)),
  ]);
}
