import { InputError, parseInput, refuse } from '@/lib/faults';
import { parseJson } from '@/lib/files/json';
import type { Choices, CodePage, DateOrder, Subject } from '@/lib/files/sheets/choices';
import { type Records, tableOf } from '@/lib/files/sheets/subjects';
import { type Reading, readTable } from '@/lib/files/sheets/table';
import { decodeText } from '@/lib/files/text';
import type { Goal, PlanInput } from '@/lib/mill/plan';
import type { Product } from '@/lib/mill/product';
import { bandFor, DEFAULT_RULES, type Rules, rulesSchema, type ThicknessBand } from '@/lib/mill/rules';
import { readInput } from './io';

export interface InputOptions {
  orders: string;
  coils: string;
  products?: string;
  strips?: string;
  rules?: string;
  goal: Goal;
  edgeTrim?: number;
  endCrop?: number;
  maxStrips?: string;
  decimal?: 'point' | 'comma';
  dates?: DateOrder;
  encoding?: CodePage;
}

/** What a command line can ask in place of the preview's questions. */
const FLAGS: Record<string, string> = {
  ambiguousNumber: '--decimal point or --decimal comma',
  ambiguousDate: '--dates day-first or --dates month-first',
  ambiguousEncoding: '--encoding',
};

/** `rows` has the row of each order in its file. */
export async function readPlanInput(options: InputOptions): Promise<{ input: PlanInput; rows: Map<string, number> }> {
  const choices: Choices = {
    encoding: options.encoding,
    decimalMarks: options.decimal && { '*': options.decimal === 'comma' ? ',' : '.' },
    dateOrders: options.dates && { '*': options.dates },
  };
  const read = <Name extends Subject>(
    subject: Name,
    path: string,
    products?: Product[],
  ): Promise<Reading<Records[Name]>> =>
    readInput(path, (bytes) => readTable(bytes, tableOf(subject, products), { choices })).catch(suggestFlags);
  const rules = await rulesFrom(options);
  const products = options.products ? (await read('products', options.products)).records : [];
  const { records: orders, rows } = await read('orders', options.orders, products);
  const { records: coils } = await read('coils', options.coils);
  const strips = options.strips ? (await read('strips', options.strips)).records : [];
  return { input: { orders, coils, strips, rules, goal: options.goal }, rows };
}

function suggestFlags(error: unknown): never {
  if (error instanceof InputError) {
    for (const code of new Set(error.faults.map((fault) => fault.code)))
      if (FLAGS[code]) error.message += `\nTo say which it is, pass ${FLAGS[code]}.`;
  }
  throw error;
}

async function rulesFrom({ rules: path, edgeTrim, endCrop, maxStrips }: InputOptions): Promise<Rules> {
  const readRules = (bytes: Uint8Array): Rules & { notices: [] } => {
    const given = parseJson(decodeText(bytes));
    const isObject = typeof given === 'object' && !Array.isArray(given);
    return { ...parseInput(rulesSchema, isObject ? { ...DEFAULT_RULES, ...given } : given), notices: [] };
  };
  const { notices: _, ...rules } = path ? await readInput(path, readRules) : { ...DEFAULT_RULES, notices: [] };
  const limits = maxStrips === undefined ? rules.bands : bandsFrom(maxStrips);
  // The flag's bands and the file's may end at other thicknesses, and each keeps its own.
  const ends = [...new Set([...limits, ...(path ? rules.bands : [])].map(({ upTo }) => upTo ?? Infinity))].sort(
    (a, b) => a - b,
  );
  const bands = ends.map((end) => ({
    upTo: end === Infinity ? null : end,
    edgeTrim: edgeTrim ?? bandFor(rules, end).edgeTrim,
    maxStrips: bandFor({ ...rules, bands: limits }, end).maxStrips,
  }));
  return parseInput(rulesSchema, { ...rules, endCrop: endCrop ?? rules.endCrop, bands });
}

/** Steel thicker than the last band given keeps the default limit, but never gets more strips than that band. */
function bandsFrom(text: string): ThicknessBand[] {
  const { edgeTrim } = bandFor(DEFAULT_RULES, 0);
  if (/^[1-9]\d?$/.test(text)) return [{ upTo: null, edgeTrim, maxStrips: Number(text) }];
  const given = text.split(',').map((band) => {
    const [, upTo, maxStrips] =
      /^\s*(\d*\.?\d+):([1-9]\d?)\s*$/.exec(band) ??
      refuse('notBands', { field: '--max-strips', values: { given: text } });
    return { upTo: Number(upTo), edgeTrim, maxStrips: Number(maxStrips) };
  });
  given.sort((a, b) => a.upTo - b.upTo);
  const last = given[given.length - 1];
  const thicker = DEFAULT_RULES.bands.filter(({ upTo }) => (upTo ?? Infinity) > last.upTo);
  return [...given, ...thicker.map((band) => ({ ...band, maxStrips: Math.min(band.maxStrips, last.maxStrips) }))];
}
