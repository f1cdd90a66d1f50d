import { expect, test } from 'vitest';
import { periodBefore, split, startOf } from './calendar';

test.each([
  ['2027-02-01', 'Asia/Ho_Chi_Minh', '2027-01-31T17:00'],
  ['2027-02-01', 'Asia/Kathmandu', '2027-01-31T18:15'],
  ['2027-02-01', 'Pacific/Kiritimati', '2027-01-31T10:00'],
  ['2026-07-01', 'America/Los_Angeles', '2026-07-01T07:00'],
  // The clocks there went from 24:00 to 01:00.
  ['2018-11-04', 'America/Sao_Paulo', '2018-11-04T03:00'],
])('%s begins in %s at %s UTC', (day, zone, moment) => {
  expect(startOf(day, zone).toISOString().slice(0, 16)).toBe(moment);
});

test('weeks begin on Monday, and the ends of a period may be parts of one', () => {
  expect(split({ from: '2027-01-01', to: '2027-01-12' }, 'week')).toEqual([
    { from: '2027-01-01', to: '2027-01-03' },
    { from: '2027-01-04', to: '2027-01-10' },
    { from: '2027-01-11', to: '2027-01-12' },
  ]);
});

test('the period before is as many whole months, or else as many days', () => {
  expect(periodBefore({ from: '2027-03-01', to: '2027-03-31' })).toEqual({ from: '2027-02-01', to: '2027-02-28' });
  expect(periodBefore({ from: '2027-03-02', to: '2027-03-08' })).toEqual({ from: '2027-02-23', to: '2027-03-01' });
});
