import { headers } from 'next/headers';
import { getRequestConfig } from 'next-intl/server';
import { getMill } from '@/lib/server/settings';
import { MESSAGES } from '@/messages';
import { localeOf } from '@/messages/locales';

declare module 'next-intl' {
  interface AppConfig {
    Messages: typeof MESSAGES.en;
  }
}

export default getRequestConfig(async () => {
  const locale = localeOf(await headers());
  // The page that says the database is down must still render.
  const mill = await getMill().catch(() => undefined);
  return { locale, messages: MESSAGES[locale], timeZone: mill?.timeZone ?? 'UTC' };
});
