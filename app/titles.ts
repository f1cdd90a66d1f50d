import type { Metadata } from 'next';
import { getTranslations } from 'next-intl/server';
import type { english as messages } from '@/messages/en';

/** A page's `generateMetadata`, for a page whose title is fixed. */
export function titled(page: keyof typeof messages.pages): () => Promise<Metadata> {
  return async () => ({ title: (await getTranslations('pages'))(page) });
}
