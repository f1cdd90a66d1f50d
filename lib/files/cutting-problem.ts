import { parseInput } from '@/lib/faults';
import type { CuttingProblem } from '@/lib/solvers/cutting/problem';
import { cuttingProblemSchema } from '@/lib/solvers/cutting/schema';
import { parseJson } from './json';
import { decodeText, unpack } from './text';

const MOST_BYTES = 50 * 2 ** 20;

export function readCuttingProblem(bytes: Uint8Array): CuttingProblem {
  return parseInput(cuttingProblemSchema, parseJson(decodeText(unpack(bytes, MOST_BYTES))));
}
