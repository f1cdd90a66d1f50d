import { type Fault, parseInput, shorten } from '@/lib/faults';
import type { CuttingProblem } from '@/lib/solvers/cutting/problem';
import { cuttingProblemSchema } from '@/lib/solvers/cutting/schema';
import { parseJson } from './json';
import { decodeText, unpack } from './text';

const MOST_BYTES = 50 * 2 ** 20;

/** A file may carry fields of its own, such as a name. They are reported, since one may be a misspelt limit. */
export function readCuttingProblem(bytes: Uint8Array): { problem: CuttingProblem; notices: Fault[] } {
  const given = parseJson(decodeText(unpack(bytes, MOST_BYTES))) as CuttingProblem;
  const problem = parseInput(cuttingProblemSchema, given);
  const objectsOf = (from: CuttingProblem): object[] => [from, ...from.stock, ...from.items];
  const kept = objectsOf(problem);
  const ignored = new Set(
    objectsOf(given).flatMap((object, at) => Object.keys(object).filter((key) => !Object.hasOwn(kept[at], key))),
  );
  return {
    problem,
    notices: ignored.size > 0 ? [{ code: 'ignoredFields', values: { names: shorten([...ignored].join(', ')) } }] : [],
  };
}
