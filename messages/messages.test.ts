import {
  isLiteralElement,
  isPluralElement,
  isPoundElement,
  isSelectElement,
  isTagElement,
  type MessageFormatElement,
  parse,
} from '@formatjs/icu-messageformat-parser';
import { createTranslator } from 'use-intl/core';
import { describe, expect, test } from 'vitest';
import { describeFault, type Fault, type Translate } from '@/lib/faults';
import { MESSAGES } from '.';
import { localeOf } from './locales';

const flat = (messages: object, prefix = ''): [string, string][] =>
  Object.entries(messages).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value] as [string, string]] : flat(value, `${prefix}${key}.`),
  );

const within = (elements: MessageFormatElement[]): MessageFormatElement[] =>
  elements.flatMap((element) => {
    if (isTagElement(element)) return [element, ...within(element.children)];
    const options = isPluralElement(element) || isSelectElement(element) ? Object.values(element.options) : [];
    return [element, ...options.flatMap(({ value }) => within(value))];
  });

/** The values that a message takes, and the cases that it tells apart. */
const needsOf = (message: string) =>
  new Set(
    within(parse(message)).flatMap((element) => {
      if (isLiteralElement(element) || isPoundElement(element)) return [];
      return [element.value, ...(isSelectElement(element) ? Object.keys(element.options) : [])];
    }),
  );

const english = new Map(flat(MESSAGES.en));

describe.each(['ru', 'vi'] as const)('%s', (locale) => {
  const messages = flat(MESSAGES[locale]);

  test('has every message and no other, each with the same values', () => {
    const needs = (all: Iterable<[string, string]>) =>
      Object.fromEntries([...all].map(([key, message]) => [key, needsOf(message)]));
    expect(needs(messages)).toEqual(needs(english));
  });

  test('leaves no sentence in English', () => {
    const words = (message: string) =>
      within(parse(message))
        .filter(isLiteralElement)
        .flatMap(({ value }) => value.match(/[a-z]{3,}/g) ?? []);
    expect(messages.filter(([key, message]) => message === english.get(key) && words(message).length > 1)).toEqual([]);
  });

  test('has each form that a plural takes for whole numbers', () => {
    const forms = [1, 2, 5].map((count) => new Intl.PluralRules(locale).select(count));
    const lacking = messages.filter(([, message]) =>
      within(parse(message)).some(
        (element) =>
          isPluralElement(element) && 'one' in element.options && forms.some((form) => !(form in element.options)),
      ),
    );
    expect(lacking).toEqual([]);
  });
});

test.each([
  [{}, 'en'],
  [{ 'accept-language': 'de-DE, vi-VN;q=0.9, en;q=0.8' }, 'vi'],
  [{ 'accept-language': 'vi', cookie: 'a=b; skelp.locale=ru' }, 'ru'],
  [{ cookie: 'skelp.locale=constructor' }, 'en'],
])('the headers %j choose %s', (headers, locale) => {
  expect(localeOf(new Headers(headers))).toBe(locale);
});

test('a fault about changes names their fields in the same language', () => {
  const t = createTranslator({ locale: 'ru', messages: MESSAGES.ru }) as Translate;
  const fault: Fault = { code: 'changedSincePlan', values: { id: '7' }, changes: { quantity: [20, 25] } };
  expect(describeFault(fault, t)).toContain(`(${MESSAGES.ru.fields.quantity}: 20 → 25)`);
});
