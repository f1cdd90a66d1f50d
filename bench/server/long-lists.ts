import { MOST_ROWS } from '@/lib/files/sheets/choices';
import { range } from '@/lib/numbers';
import { median, printTable } from '../report';
import { millisecondsOf, withRunningMill } from './running-mill';

export function ordersCsv(count: number): string {
  const lines = range(count).map(
    (at) =>
      `SO-${at},Customer ${at % 300},round,${(21.3 + 6.4 * (at % 12)).toFixed(1)},${1 + (at % 5) / 2},S${235 + 40 * (at % 4)},${5 + (at % 23)},2027-0${1 + (at % 9)}-15`,
  );
  return ['Order,Customer,Shape,Size,Thickness,Grade,Quantity (t),Due date', ...lines].join('\n');
}

/** The largest file that an import takes, and the list that it leaves. */
export function longLists(): Promise<void> {
  return withRunningMill(async ({ call }) => {
    const rows: string[][] = [];
    const time = async (name: string, work: () => Promise<unknown>, runs = 1): Promise<void> => {
      rows.push([name, median(await millisecondsOf(work, runs)).toFixed(0)]);
    };
    const upload = (body: string | Buffer): Promise<Buffer> =>
      call('import/orders', { method: 'POST', body: body as BodyInit });
    await time('Import CSV', () => upload(ordersCsv(MOST_ROWS)));
    let workbook: Buffer = Buffer.of();
    await time('Export xlsx', async () => {
      workbook = await call('export/orders');
    });
    await time('Import that workbook', () => upload(workbook));
    for (const [name, query] of [
      ['The first 100 rows', ''],
      ['The last 100', `offset=${MOST_ROWS - 100}`],
      ['Sorted by weight', 'sort=-pipeTonnes'],
      ['Searched', 'q=customer+17'],
    ])
      await time(name, () => call(`orders?limit=100&${query}`), 9);
    printTable([`On ${MOST_ROWS} orders`, 'Milliseconds'], rows);
  });
}
