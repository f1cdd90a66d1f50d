/** Factors to a field's own unit, which comes first. */
export type Units = Record<string, number>;

export const MILLIMETRES: Units = { mm: 1, cm: 10, m: 1000, in: 25.4 };
export const METRES: Units = { m: 1, mm: 0.001, cm: 0.01, ft: 0.3048, in: 0.0254 };
export const KILOGRAMS: Units = { kg: 1, t: 1000, lb: 0.45359237 };
export const PIECES: Units = { pcs: 1 };

/** Lower case, without accents, spaces or punctuation, so that "Độ dày" and "do_day" are one word. */
export function fold(text: string): string {
  return text
    .replace(/№|#/g, 'no')
    .toLowerCase()
    .normalize('NFD')
    .replaceAll('đ', 'd')
    .replace(/[^\p{L}\p{N}]+/gu, '');
}

/** Words in any of the three languages, and what they mean. */
export class Glossary<Meaning extends string> {
  private readonly meanings = new Map<string, Meaning>();
  private readonly seen = new Map<string, Meaning | undefined>();

  /** Each meaning with its other words, separated by commas. */
  constructor(words: Record<Meaning, string>) {
    for (const meaning of Object.keys(words) as Meaning[])
      for (const word of [meaning, ...words[meaning].split(',')]) this.meanings.set(fold(word) || word.trim(), meaning);
  }

  find(word: string): Meaning | undefined {
    if (this.seen.size > 1000) this.seen.clear();
    if (!this.seen.has(word)) this.seen.set(word, this.meanings.get(fold(word) || word.trim()));
    return this.seen.get(word);
  }

  /** An unknown word comes back as it is, for a schema to name in its fault. */
  read(word: string | undefined): string | undefined {
    return word && (this.find(word) ?? word);
  }
}

export const UNITS = new Glossary({
  mm: 'millimetre, millimetres, millimeter, millimeters, мм, ly, li',
  cm: 'см',
  m: 'metre, metres, meter, meters, lm, м, метр, метры, метров, пм, мп, пог м, mét',
  in: `inch, inches, ", ″, ”, '', дюйм, дюйма, дюймы, дюймов`,
  ft: `foot, feet, ', фут`,
  kg: 'kgs, kilogram, kilograms, кг, ký',
  t: 'mt, tn, tonne, tonnes, ton, tons, т, тн, тонн, тонна, тонны, tấn',
  lb: 'lbs, pound, pounds',
  pcs: 'pc, piece, pieces, ea, each, шт, штук, штуки, cây, cái, ống, thanh, cuộn',
});

export const ANSWERS = new Glossary({ yes: 'y, true, 1, x, ✓, да, истина, có', no: 'n, false, 0, нет, ложь, không' });

export const GRADE = {
  names: 'grade, steel grade, steel, material, марка, марка стали, сталь, материал, mác thép, mác, loại thép, vật liệu',
};
export const THICKNESS = {
  names:
    'thickness, wall thickness, wall, thk, wt, толщина, толщина стенки, стенка, толщ, độ dày, chiều dày, dày, bề dày',
  units: MILLIMETRES,
};
export const HEAT = {
  names: 'heat number, heat, heat no, cast, плавка, номер плавки, no плавки, số mẻ, mẻ nấu, số mẻ nấu, mẻ',
};
export const STRIP_WIDTH = {
  names: `strip width, slit width, skelp width, ширина штрипса, ширина ленты, ширина полосы, khổ băng, chiều rộng băng,
    bề rộng băng, rộng băng, chiều rộng dải, khổ xẻ, strip, штрипс, width, ширина, chiều rộng, khổ`,
  units: MILLIMETRES,
};
