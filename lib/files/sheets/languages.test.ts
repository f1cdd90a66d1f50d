import { expect, test } from 'vitest';
import { wordingFor } from '@/lib/audience';
import { order } from '@/lib/mill/samples.test-support';
import { SUBJECTS } from './choices';
import { sheetOf } from './output';
import { read } from './read.test-support';
import { exampleRecords, recordColumns } from './record-columns';
import { writeCsv } from './write';

const OTHERS = [
  order('R', 190, 5, { shape: 'rectangular', size: '60x40', unit: 'kg', priority: 'low' }),
  order('O', 190, 5, { shape: 'other', size: 'oval' }),
];

test.each(['en', 'ru', 'vi'].flatMap((locale) => SUBJECTS.map((subject) => [subject, locale] as const)))(
  'an export of %s in %s imports again unchanged',
  async (subject, locale) => {
    const records = [...exampleRecords(subject), ...(subject === 'orders' ? OTHERS : [])];
    const file = writeCsv(sheetOf(subject, records, recordColumns(subject, wordingFor({ locale, timeZone: 'UTC' }))));
    expect(await read(subject, file)).toMatchObject({ records, notices: [] });
  },
);
