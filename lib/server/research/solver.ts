import type * as z from 'zod';
import type { StopRule } from '@/lib/solvers/search/stop';
import type { Download } from '../files/download';
import type { ResearchSummary } from '../views/research';

export interface Task<Generate, Options> {
  sample?: string;
  generate?: Generate;
  options: Options;
  seed: number;
}

export interface Means<Result> {
  upload?: AsyncIterable<Uint8Array>;
  /** Individuals from an earlier round or attempt. */
  starts: unknown[];
  /** Called when the problem is in hand, so that reading it takes none of the time. */
  startClock(): StopRule;
  publish(current: () => Result): void;
}

/** What the console needs of a solver. A result is plain JSON. */
export interface ResearchSolver<Generate = unknown, Options = unknown, Result = unknown, View = unknown> {
  samples: string[];
  generateSchema: z.ZodType;
  /** What the form offers for a generated problem. */
  example: object;
  optionsSchema: z.ZodType;
  uploadIs: 'problem' | 'start';
  /** Refuses at launch what is already known not to fit. */
  checkFits(task: Task<Generate, Options>): void;
  solve(task: Task<Generate, Options>, means: Means<Result>): Promise<Result>;
  viewOf(result: Result): View;
  summaryOf(result: Result): ResearchSummary;
  /** Besides result.json. */
  files: Record<string, { write(result: Result): Promise<Download> | Download }['write']>;
  islands?: {
    eliteOf(result: Result): unknown[];
    /** The best of a round, with the counts and the history of all that went before. */
    pool(round: Result[], earlier?: Result): Result;
    isSettled(result: Result, options: Options): boolean;
  };
}

const CURVE_POINTS = 60;
export const MOST_ROWS_SHOWN = 200;

/** At most about `most` of the points, with the first and the last. */
export function thinned<Point>(points: Point[], most = CURVE_POINTS): Point[] {
  const step = Math.ceil(points.length / most);
  return points.filter((_, at) => at % step === 0 || at === points.length - 1);
}

/** A round's history, set after the rounds before it. */
export function continued<Point extends { seconds: number }>(earlier: Point[] = [], round: Point[]): Point[] {
  const offset = earlier.at(-1)?.seconds ?? 0;
  return thinned([...earlier, ...round.map((point) => ({ ...point, seconds: point.seconds + offset }))], 400);
}
