import { refuse } from '@/lib/faults';
import type { StopRule } from '../search/stop';
import { expectedShape } from './generate';
import type { GeneratorParameters, LpOptions } from './options';
import { type LpProblem, type Shape, shapeOf } from './problem';

/** What the last measuring and verifying take, for each nonzero and for each row or column. */
const CLOSING_MS = { entry: 2e-5, vector: 3e-4 };

/** A problem, or the parameters of one to generate where it is to be solved. */
export type LpSource = LpProblem | { generate: GeneratorParameters };

export function shapeOfSource(source: LpSource): Shape {
  return 'generate' in source ? expectedShape(source.generate) : shapeOf(source);
}

export function checkGivenPoint({ project }: LpOptions, { rows, columns }: Shape): void {
  for (const [part, needed] of [
    ['x', columns],
    ['u', rows],
    ['v', columns],
  ] as const) {
    const given = project?.[part]?.length ?? needed;
    if (given !== needed) refuse('lpPointLength', { field: `project.${part}`, values: { needed, given } });
  }
}

/** When iterating must end, for the verified result to be ready by the deadline. */
export function iterationDeadline({ deadline = Infinity }: StopRule, { rows, columns, nonzeros }: Shape): number {
  return deadline - CLOSING_MS.entry * nonzeros - CLOSING_MS.vector * (rows + columns);
}
