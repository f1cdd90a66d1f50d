'use client';

import { useLocale, useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { LANGUAGES, LOCALE_COOKIE } from '@/messages/locales';

const A_YEAR = 365 * 86_400;

function choose(locale: string): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS, which a mill's network may not have
  document.cookie = `${LOCALE_COOKIE}=${locale}; path=/; max-age=${A_YEAR}; samesite=lax`;
  location.reload();
}

export function LanguageChoice(): ReactNode {
  const t = useTranslations('shell');
  return (
    <select
      aria-label={t('language')}
      defaultValue={useLocale()}
      onChange={({ target }) => choose(target.value)}
      className="h-8 self-start rounded-md bg-surface px-1.5 text-muted hover:bg-raised"
    >
      {Object.entries(LANGUAGES).map(([locale, name]) => (
        <option key={locale} value={locale} lang={locale}>
          {name}
        </option>
      ))}
    </select>
  );
}
