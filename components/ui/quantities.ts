import { useFormatter, useTranslations } from 'next-intl';
import { useMemo } from 'react';

export interface Quantities {
  number(value: number, decimals?: number): string;
  /** With exactly this many decimals, so that a column lines up. */
  fixed(value: number, decimals: number): string;
  /** Widths are written without a thousands separator, as on a drawing. */
  width(value: number): string;
  mm(value: number): string;
  metres(value: number): string;
  kg(value: number): string;
  tonnes(kg: number): string;
  percent(share: number): string;
  money(value: number, currency: string): string;
  day(day: string | null): string;
  moment(time: string): string;
}

/** Numbers in the user's language, each with its unit. */
export function useQuantities(): Quantities {
  const format = useFormatter();
  const t = useTranslations('units');
  return useMemo(() => {
    const number = (value: number, decimals = 0): string => format.number(value, { maximumFractionDigits: decimals });
    const fixed = (value: number, decimals: number): string =>
      format.number(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
    const width = (value: number): string => format.number(value, { maximumFractionDigits: 3, useGrouping: false });
    const withUnit = (text: string, unit: 'mm' | 'm' | 'kg' | 't'): string => `${text}\u00a0${t(unit)}`;
    return {
      number,
      fixed,
      width,
      mm: (value) => withUnit(width(value), 'mm'),
      metres: (value) => withUnit(number(value, value < 10 ? 3 : 0), 'm'),
      kg: (value) => withUnit(number(value), 'kg'),
      tonnes: (kg) => withUnit(fixed(kg / 1000, 2), 't'),
      percent: (share) => format.number(share, { style: 'percent', minimumFractionDigits: 2 }),
      money: (value, currency) => format.number(value, { style: 'currency', currency, maximumFractionDigits: 0 }),
      day: (day) => (day === null ? '' : format.dateTime(new Date(day), { dateStyle: 'medium', timeZone: 'UTC' })),
      moment: (time) => format.dateTime(new Date(time), { dateStyle: 'medium', timeStyle: 'short', hourCycle: 'h23' }),
    };
  }, [format, t]);
}
