import type { Translate } from './faults';

type Unit = 'mm' | 'm' | 'kg' | 't';

export interface Quantities {
  number(value: number, decimals?: number): string;
  /** With exactly this many decimals, so that a column lines up. */
  fixed(value: number, decimals: number): string;
  /** Widths are written without a thousands separator, as on a drawing. */
  width(value: number): string;
  mm(value: number): string;
  metres(value: number): string;
  kg(value: number): string;
  tonnes(kg: number, decimals?: number): string;
  percent(share: number): string;
  money(value: number, currency: string): string;
  day(day: string | null): string;
  month(day: string): string;
  moment(time: string): string;
  /** "Width (mm)" */
  inUnit(label: string, unit: Unit): string;
}

/** Whose language and clock a document is written for. */
export interface Audience {
  locale: string;
  timeZone: string;
}

export interface Wording {
  t: Translate;
  q: Quantities;
}

/** Numbers in the reader's language, each with its unit. */
export function quantitiesIn({ locale, timeZone }: Audience, t: Translate): Quantities {
  const formats = new Map<string, Intl.NumberFormat>();
  const format = (value: number, options: Intl.NumberFormatOptions): string => {
    const key = JSON.stringify(options);
    const formatter = formats.get(key) ?? new Intl.NumberFormat(locale, { signDisplay: 'negative', ...options });
    formats.set(key, formatter);
    return formatter.format(value);
  };
  const number = (value: number, decimals = 0): string => format(value, { maximumFractionDigits: decimals });
  const fixed = (value: number, decimals: number): string =>
    format(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const width = (value: number): string => format(value, { maximumFractionDigits: 3, useGrouping: false });
  const withUnit = (text: string, unit: Unit): string => `${text}\u00a0${t(`units.${unit}`)}`;
  const days = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' });
  const months = new Intl.DateTimeFormat(locale, { month: 'short', year: 'numeric', timeZone: 'UTC' });
  const moments = new Intl.DateTimeFormat(locale, {
    dateStyle: 'medium',
    timeStyle: 'short',
    hourCycle: 'h23',
    timeZone,
  });
  return {
    number,
    fixed,
    width,
    mm: (value) => withUnit(width(value), 'mm'),
    metres: (value) => withUnit(number(value, Math.abs(value) < 10 ? 3 : 0), 'm'),
    kg: (value) => withUnit(number(value), 'kg'),
    tonnes: (kg, decimals = 2) => withUnit(fixed(kg / 1000, decimals), 't'),
    percent: (share) => format(share, { style: 'percent', minimumFractionDigits: 2 }),
    money: (value, currency) => format(value, { style: 'currency', currency, maximumFractionDigits: 0 }),
    day: (day) => (day === null ? '' : days.format(new Date(day))),
    month: (day) => months.format(new Date(day)),
    moment: (time) => moments.format(new Date(time)),
    inUnit: (label, unit) => t('common.inUnit', { label, unit: t(`units.${unit}`) }),
  };
}
