import type { Metadata } from 'next';
import { getTranslations } from 'next-intl/server';
import type messages from '@/messages/en.json';

/** A page's `generateMetadata`, for a page whose title is fixed. */
export function titled(page: keyof typeof messages.pages): () => Promise<Metadata> {
  return async () => ({ title: (await getTranslations('pages'))(page) });
}
