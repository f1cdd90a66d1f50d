import { getRequestConfig } from 'next-intl/server';
import { english as messages } from '@/messages/en';

declare module 'next-intl' {
  interface AppConfig {
    Messages: typeof messages;
  }
}

export default getRequestConfig(async () => ({
  locale: 'en',
  messages,
  // Skelp runs at the mill, so the server's zone is the mill's.
  timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC',
}));
