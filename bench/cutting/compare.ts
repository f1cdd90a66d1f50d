import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { groupBy, largest, range, smallest } from '@/lib/numbers';
import { solveCutting } from '@/lib/solvers/cutting/engine';
import {
  CUTTING_METHODS,
  type CutPattern,
  type CuttingMethod,
  type CuttingProblem,
} from '@/lib/solvers/cutting/problem';
import { verifyCutting } from '@/lib/solvers/cutting/verify';
import { Random } from '@/lib/solvers/search/random';
import { mean, median, printTable } from '../report';
import type { Case } from './problems';

export const METHODS = [...CUTTING_METHODS, 'peer'] as const;
type Method = (typeof METHODS)[number];

/** Each verified plan's cost, and when it was found. */
type Trace = { seconds: number; cost: number }[];

interface Run extends Case {
  method: Method;
  seed: number;
  trace: Trace;
  bound: number;
}

interface Options {
  seeds: number;
  seconds: number;
  methods: Method[];
}

const costAt = ({ trace }: Run, seconds: number): number =>
  smallest(trace.filter((point) => point.seconds <= seconds).map(({ cost }) => cost));
const timeTo = ({ trace }: Run, cost: number): number =>
  trace.find((point) => point.cost <= cost * (1 + 1e-9))?.seconds ?? Infinity;

/** Every run gets one thread, since that is all that the peer can use, and one run goes on each core. */
export async function compareMethods(cases: Case[], { seeds, seconds, methods }: Options): Promise<void> {
  const runs = cases.flatMap((item) =>
    range(seeds).flatMap((seed) =>
      methods.map((method): Run => ({ ...item, method, seed: seed + 1, trace: [], bound: 0 })),
    ),
  );
  // A run is slowed by whatever starts beside it, so no method may always follow the same one.
  const waiting = new Random(1).shuffled(runs);
  const work = async (): Promise<void> => {
    for (let run = waiting.shift(); run; run = waiting.shift()) {
      await (run.method === 'peer' ? runPeer(run, seconds) : runOurs(run, run.method, seconds));
      console.error(
        `${run.set}/${run.name} ${run.method} seed ${run.seed}: ${costAt(run, 1)} at 1 s, ${costAt(run, seconds)} at ${seconds} s`,
      );
    }
  };
  await Promise.all(range(availableParallelism()).map(work));
  reportQuality(runs, seconds);
  if (methods.includes('ga-cg') && methods.includes('cg')) reportGa(runs, seconds);
  if (methods.includes('ga-cg') && methods.includes('peer')) reportSpeed(runs, seconds);
}

async function runOurs(run: Run, method: CuttingMethod, seconds: number): Promise<void> {
  const started = Date.now();
  const note = ({ cost }: { cost: number | null }): void => {
    if (cost !== null) run.trace.push({ seconds: Math.max(1, Date.now() - started) / 1000, cost });
  };
  const options = { method, seed: run.seed, threads: 1, patterns: 'any' } as const;
  const result = await solveCutting(run.problem, options, { deadline: started + 1000 * seconds }, (current) =>
    note(current()),
  );
  note(result);
  run.bound = result.lowerBound ?? 0;
}

async function runPeer({ problem, seed, trace }: Run, seconds: number): Promise<void> {
  const child = fork(new URL('./peer.ts', import.meta.url));
  await once(child, 'message');
  const started = Date.now();
  child.on('message', (patterns: CutPattern[]) => {
    const cost = legalCost(problem, patterns);
    if (cost !== undefined) trace.push({ seconds: (Date.now() - started) / 1000, cost });
  });
  child.send({ problem, seed });
  const timer = setTimeout(() => child.kill('SIGKILL'), 1000 * seconds);
  await once(child, 'exit');
  clearTimeout(timer);
}

/** HiGHS's tolerances can let a plan through that is a hair too wide or too short. */
function legalCost(problem: CuttingProblem, patterns: CutPattern[]): number | undefined {
  try {
    return verifyCutting(problem, patterns).cost;
  } catch {
    return undefined;
  }
}

function reportQuality(runs: Run[], seconds: number): void {
  const bounds = new Map(
    [...groupBy(runs, (run) => run.problem)].map(([problem, like]) => [problem, largest(like.map((run) => run.bound))]),
  );
  const overBound = (like: Run[], time: number): string => {
    const planned = like.filter((run) => costAt(run, time) < Infinity);
    if (planned.length === 0) return 'no plan';
    const percent = 100 * mean(planned.map((run) => costAt(run, time) / (bounds.get(run.problem) ?? NaN) - 1));
    return `${percent.toFixed(2)}%${planned.length < like.length ? ` (${like.length - planned.length} of ${like.length} without a plan)` : ''}`;
  };
  console.log('Mean cost above the best proven bound');
  printTable(
    ['Set', 'Method', 'At 1 s', `At ${seconds} s`],
    [...groupBy(runs, (run) => `${run.set} ${run.method}`).values()].map((like) => [
      like[0].set,
      like[0].method,
      overBound(like, 1),
      overBound(like, seconds),
    ]),
  );
}

/** For each set, each ga-cg run beside the other method's run on the same problem and seed. */
function pairs(runs: Run[], other: Method): [set: string, [ours: Run, theirs: Run][]][] {
  const twinOf = (run: Run): Run =>
    runs.find(({ method, problem, seed }) => method === other && problem === run.problem && seed === run.seed) as Run;
  const ours = runs.filter((run) => run.method === 'ga-cg');
  return [...groupBy(ours, (run) => run.set)].map(([set, like]) => [set, like.map((run) => [run, twinOf(run)])]);
}

function reportGa(runs: Run[], seconds: number): void {
  console.log(`ga-cg against cg at ${seconds} s, run by run`);
  printTable(
    ['Set', 'Cheaper', 'Equal', 'Dearer', 'Mean saving ± standard error'],
    pairs(runs, 'cg').map(([set, both]) => {
      const savings = both.map(([ours, theirs]) => 100 * (1 - costAt(ours, seconds) / costAt(theirs, seconds)));
      const error = Math.sqrt(mean(savings.map((saving) => (saving - mean(savings)) ** 2)) / (savings.length - 1));
      const count = (sign: number): number =>
        savings.filter((saving) => (Math.abs(saving) < 1e-7 ? 0 : Math.sign(saving)) === sign).length;
      return [set, count(1), count(0), count(-1), `${mean(savings).toFixed(3)}% ± ${error.toFixed(3)}`];
    }),
  );
}

function reportSpeed(runs: Run[], seconds: number): void {
  console.log(`How much sooner ga-cg reaches the peer's ${seconds} s result, over the runs in which the peer has one`);
  printTable(
    ['Set', 'Runs', 'Reached', `Median, against ${seconds} s`, 'Median, against when the peer found it'],
    pairs(runs, 'peer').map(([set, both]) => {
      const times = both
        .filter(([, peer]) => costAt(peer, seconds) < Infinity)
        .map((pair) => pair.map((run) => timeTo(run, costAt(pair[1], seconds))));
      const ratio = (of: (peerTime: number) => number): string =>
        times.length > 0 ? `${median(times.map(([ours, peer]) => of(peer) / ours)).toFixed(0)}×` : '–';
      return [
        set,
        times.length,
        times.filter(([ours]) => ours < Infinity).length,
        ratio(() => seconds),
        ratio((peer) => peer),
      ];
    }),
  );
}
