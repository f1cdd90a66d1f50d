import { english } from './en';
import type { Locale } from './locales';
import { russian } from './ru';
import { vietnamese } from './vi';

export const MESSAGES: Record<Locale, typeof english> = { en: english, ru: russian, vi: vietnamese };
