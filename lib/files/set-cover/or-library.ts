import { setImmediate } from 'node:timers/promises';
import { InputError, refuse } from '@/lib/faults';
import { type CoverProblem, MOST_COLUMNS, MOST_ROWS } from '@/lib/solvers/set-cover/problem';
import type { Chunks } from '../stream';
import { LAYOUTS, type Layout, LayoutReader } from './layout';
import { Tokens } from './tokens';

/** The event loop gets a turn after each slice, however large the chunks. */
const SLICE_BYTES = 2 ** 20;

/** Reads UTF-8 text as it arrives. Nothing in a file names its layout, so both are tried side by side. */
export async function readOrLibrary(text: Chunks, layout?: Layout): Promise<CoverProblem> {
  const header: number[] = [];
  let readers: LayoutReader[] = [];
  const takeHeader = (value: number): void => {
    const [kind, limit] = header.length === 0 ? ['rows', MOST_ROWS] : ['columns', MOST_COLUMNS];
    if (!(Number.isInteger(value) && value >= 1 && value <= limit))
      refuse('coverBadHeader', { values: { line: tokens.line, kind, limit, given: tokens.text } });
    if (header.push(value) === 2)
      readers = (layout ? [layout] : LAYOUTS).map((tried) => new LayoutReader(tried, header[0], header[1], tokens));
  };
  const tokens: Tokens = new Tokens((value) => {
    if (readers.length === 0) takeHeader(value);
    else for (let at = 0; at < readers.length; at++) readers[at].take(value);
  });

  const failed = (): boolean => readers.length > 0 && readers.every(({ fault }) => fault);
  for await (const chunk of text) {
    for (let at = 0; at < chunk.length && !failed(); at += SLICE_BYTES) {
      tokens.push(chunk.subarray(at, at + SLICE_BYTES));
      await setImmediate();
    }
    if (failed()) break;
  }
  tokens.end();
  if (readers.length === 0) refuse(header.length === 0 ? 'emptyFile' : 'coverHalfHeader');
  for (const reader of readers) reader.end();
  return choose(readers);
}

/** A file's lines show its layout even when its numbers are broken, since writers begin each list on a new line. */
function likelihood({ fault, begun, alignedFromStart }: LayoutReader): number {
  const tidy = alignedFromStart === begun;
  if (!fault) return tidy ? 4 : 2;
  if (alignedFromStart >= 3) return 3;
  return tidy ? 1 : 0;
}

function choose(readers: LayoutReader[]): CoverProblem {
  const [first, second] = readers.toSorted((a, b) => likelihood(b) - likelihood(a) || b.progress - a.progress);
  if (first.fault) throw new InputError(first.misstep ? [first.fault, first.misstep] : [first.fault]);
  const problem = first.problem();
  if (second && likelihood(second) === likelihood(first) && !isSame(problem, second.problem()))
    refuse('coverAmbiguousLayout');
  return problem;
}

function isSame(a: CoverProblem, b: CoverProblem): boolean {
  return (['costs', 'starts', 'rows'] as const).every((key) => a[key].every((value, at) => value === b[key][at]));
}
