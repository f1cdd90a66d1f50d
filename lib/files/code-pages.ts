import iconv from 'iconv-lite';
import { refuse } from '@/lib/faults';
import { sum } from '@/lib/numbers';
import { CODE_PAGES, type CodePage } from './sheets/choices';
import { decodeText, isUnicode } from './text';

export interface Decoded {
  text: string;
  /** Absent for Unicode. */
  codePage?: CodePage;
  /** Set when the text fits several code pages equally well: how one word reads in each. */
  rivals?: [CodePage, string][];
}

const WORD = /[\p{L}\p{M}\p{N}×№°]+/gu;
const WORDS_JUDGED = 2000;
/** A Vietnamese syllable without its marks. */
const SYLLABLE = /^(ngh|ng|nh|ch|gh|gi|kh|ph|qu|th|tr|[bcdđghklmnprstvx])?[aeiouy]{1,3}(ng|nh|ch|[cmnpt])?$/;
/** Letters that windows-1258 has and windows-1252 has not. */
const ONLY_VIETNAMESE = /[ăđơư]|\p{M}/u;

/** Each says how much a word that is not plain ASCII speaks for its code page. */
const JUDGES: Record<CodePage, (word: string) => number> = {
  'windows-1251': (word) => {
    // These are the bytes of Ø and ×.
    if (/^[Шш]\d|\dЧ\d/.test(word) || /[^а-яё\d№°a-z]/i.test(word)) return -2;
    if (/[a-z]/i.test(word.replace(/(?<=\d)x(?=\d)/gi, ''))) return -1;
    return /[а-яё]{2}|\dх\d|^[Ф№]|\d[а-я]/i.test(word) ? 2 : 1;
  },
  'windows-1252': (word) => {
    if (/^[øØ]?[\d×x°]+$/.test(word)) return 2;
    return /[^\0-\x7f]{3}|[ðþýÐÞÝ]|\d[^\0-\x7f×°]|^[^\0-\x7f]+\d*$/.test(word) && word.length > 1 ? -2 : 1;
  },
  'windows-1258': (word) => {
    if (/^[øØ]?[\d×x°]+$/.test(word)) return 2;
    const lower = word.toLowerCase();
    if (!ONLY_VIETNAMESE.test(lower)) return JUDGES['windows-1252'](word);
    const bare = lower.normalize('NFD').replace(/\p{M}/gu, '');
    const sound = SYLLABLE.test(bare) && !/ă\p{M}?($|[aeiouy])|^ơ.e|ơe|[^aeiouyăâêôơư]\p{M}/u.test(lower);
    return sound ? 2 : /^đ[a-z]{0,3}\d*$/.test(lower) ? 1 : -2;
  },
};

/** Decodes Unicode, or else the Windows code page that the words fit. Statistical detectors go wrong on files this short. */
export function decodeAnyText(bytes: Uint8Array, chosen?: CodePage): Decoded {
  if (isUnicode(bytes)) return { text: decodeText(bytes) };
  if (bytes.includes(0)) refuse('notTextFile');
  // Node 20 decodes windows-1252 as Latin-1, which loses the euro sign and the dashes.
  const decode = (codePage: CodePage, part = bytes): string =>
    iconv.decode(Buffer.from(part.buffer, part.byteOffset, part.length), codePage);
  if (chosen) return { text: decode(chosen).normalize('NFC'), codePage: chosen };

  const unusual = new Set(
    Buffer.from(bytes)
      .toString('latin1')
      .split(/[^\w\x80-\xff]+/)
      .filter((word) => /[\x80-\xff]/.test(word)),
  );
  const sample = Buffer.from([...unusual].slice(0, WORDS_JUDGED).join(' '), 'latin1');
  const readings = CODE_PAGES.map((codePage) => {
    const text = decode(codePage, sample);
    const words = (text.match(WORD) ?? []).filter((word) => /[^\0-\x7f]/.test(word));
    return { codePage, text, score: sum(words, JUDGES[codePage]) - 3 * (text.split('\ufffd').length - 1) };
  }).sort((a, b) => b.score - a.score);
  const [best] = readings;
  const rivals = readings.filter((other) => other === best || (other.score === best.score && other.text !== best.text));
  const decoded = { text: decode(best.codePage).normalize('NFC'), codePage: best.codePage };
  if (rivals.length === 1) return decoded;
  const differing = best.text.split(' ').findIndex((word, at) => word !== rivals[1].text.split(' ')[at]);
  return {
    ...decoded,
    rivals: rivals.map(({ codePage, text }) => [codePage, text.split(' ')[differing].normalize('NFC')]),
  };
}
