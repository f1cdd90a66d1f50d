/** Each under its own name for itself. */
export const LANGUAGES = { en: 'English', vi: 'Tiếng Việt', ru: 'Русский' };
export type Locale = keyof typeof LANGUAGES;

export const LOCALE_COOKIE = 'skelp.locale';

/** The language that the user chose, or else the first of the browser's that Skelp has. */
export function localeOf(headers: Headers): Locale {
  const chosen = /(?:^|; )skelp\.locale=(\w+)/.exec(headers.get('cookie') ?? '')?.[1] ?? '';
  const accepted = (headers.get('accept-language') ?? '')
    .split(',')
    .map((tag) => tag.trim().split(/[-;]/)[0].toLowerCase());
  return [chosen, ...accepted].find((name): name is Locale => Object.hasOwn(LANGUAGES, name)) ?? 'en';
}
