import { createTranslator } from 'use-intl/core';
import { MESSAGES } from '@/messages';
import type { Locale } from '@/messages/locales';
import type { Translate } from './faults';
import { type Audience, quantitiesIn, type Wording } from './wording';

/** Apart from the rest of the wording, so that a browser is not sent every language. */
export function wordingFor({ locale, timeZone }: Audience): Wording {
  const t = createTranslator({ locale, messages: MESSAGES[locale as Locale] }) as Translate;
  return { t, q: quantitiesIn({ locale, timeZone }, t) };
}
