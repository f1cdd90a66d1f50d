import { getRequestConfig } from 'next-intl/server';
import { getMill } from '@/lib/server/settings';
import { english as messages } from '@/messages/en';

declare module 'next-intl' {
  interface AppConfig {
    Messages: typeof messages;
  }
}

export default getRequestConfig(async () => ({
  locale: 'en',
  messages,
  // The page that says the database is down must still render.
  timeZone: (await getMill().catch(() => undefined))?.timeZone ?? 'UTC',
}));
