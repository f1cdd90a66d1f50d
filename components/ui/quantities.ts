import { useLocale, useTimeZone, useTranslations } from 'next-intl';
import { useMemo } from 'react';
import type { Translate } from '@/lib/faults';
import { type Quantities, quantitiesIn, type Wording } from '@/lib/wording';

export function useQuantities(): Quantities {
  return useWording().q;
}

/** For text that the screen shares with a document. */
export function useWording(): Wording {
  const locale = useLocale();
  const timeZone = useTimeZone() ?? 'UTC';
  const t = useTranslations() as unknown as Translate;
  return useMemo(() => ({ t, q: quantitiesIn({ locale, timeZone }, t) }), [locale, timeZone, t]);
}
