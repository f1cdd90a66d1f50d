/** YYYY-MM-DD */
export type Day = string;
export const SPANS = ['week', 'month'] as const;
export type Span = (typeof SPANS)[number];

/** Both days belong to it. */
export interface Period {
  from: Day;
  to: Day;
}

const DAY_MS = 86_400_000;
const dayOf = (time: number): Day => new Date(time).toISOString().slice(0, 10);
const clocks = new Map<string, Intl.DateTimeFormat>();

export function addDays(day: Day, days: number): Day {
  return dayOf(Date.parse(day) + days * DAY_MS);
}

/** The first day of the month that many months on. */
export function addMonths(day: Day, months: number): Day {
  const date = new Date(day);
  return dayOf(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months, 1));
}

export function daysIn({ from, to }: Period): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(dayIn(name));
  } catch {
    return false;
  }
}

/** The date on the wall in that zone. */
export function dayIn(timeZone: string, moment: Date = new Date()): Day {
  const clock =
    clocks.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' });
  clocks.set(timeZone, clock);
  const [month, day, year] = clock.format(moment).split('/');
  return `${year}-${month}-${day}`;
}

/** The first moment of a day there. It is searched for, since where clocks change at midnight that may not be 00:00. */
export function startOf(day: Day, timeZone: string): Date {
  const quarter = 15 * 60_000;
  let [before, within] = [Date.parse(day) - 64 * quarter, Date.parse(day) + 64 * quarter];
  while (within - before > quarter) {
    const middle = (before + within) / 2;
    if (dayIn(timeZone, new Date(middle)) < day) before = middle;
    else within = middle;
  }
  return new Date(within);
}

/** The Monday of a day's week, or the first of its month. */
export function spanStart(day: Day, span: Span): Day {
  return span === 'month' ? addMonths(day, 0) : addDays(day, -((new Date(day).getUTCDay() + 6) % 7));
}

/** The period in weeks or months. The first and the last may be parts of one. */
export function split({ from, to }: Period, span: Span): Period[] {
  const parts: Period[] = [];
  for (let start = from; start <= to; ) {
    const next = span === 'month' ? addMonths(start, 1) : addDays(spanStart(start, span), 7);
    parts.push({ from: start, to: next > to ? to : addDays(next, -1) });
    start = next;
  }
  return parts;
}

/** As many whole months where the period is whole months, and otherwise as many days. */
export function periodBefore(period: Period): Period {
  const { from, to } = period;
  const wholeMonths = from === addMonths(from, 0) && addDays(to, 1) === addMonths(to, 1);
  return {
    from: wholeMonths ? addMonths(from, -split(period, 'month').length) : addDays(from, -daysIn(period)),
    to: addDays(from, -1),
  };
}
