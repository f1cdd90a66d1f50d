import { availableParallelism } from 'node:os';
import { range } from '@/lib/numbers';
import { Effort } from './effort';
import { Random } from './random';
import type { StopRule } from './stop';
import { serve, Thread } from './thread';

export interface IslandOptions {
  seed: number;
  threads?: number;
  islands?: number;
}

/** One population, on a worker thread. */
export interface Island<Migrants> {
  /** Runs one generation, and says whether there is reason for another. */
  advance(migrants: Migrants): boolean;
}

export interface IslandMeans<News> {
  index: number;
  random: Random;
  effort: Effort;
  /** An island's first news must hold an answer, and must be sent even if the search is already stopped. */
  send: (news: News) => void;
}

/** What the calling thread knows of a search. */
export interface Mainland<Migrants, News> {
  absorb(news: News, island: number): void;
  migrants(): Migrants;
  /** Whether the answer is proven, or as good as was asked. */
  readonly done: boolean;
}

interface Request<Setup, Migrants> {
  index: number;
  migrants: Migrants;
  /** Sent with an island's first request. */
  founding?: { setup: Setup; seed: number; deadline: number; stopFlag: Int32Array };
}

/** A repeatable search cannot take its number of islands from the machine. */
const REPEATABLE_ISLANDS = 4;
/** How long stopped islands have to send what they hold. */
const GRACE_MS = 30;
const LONGEST_TIMER = 2 ** 31 - 1;

export function islandCounts(
  options: Omit<IslandOptions, 'seed'>,
  stop: StopRule,
): { islands: number; threads: number } {
  const cores = options.threads ?? availableParallelism();
  const islands = options.islands ?? (stop.generations === undefined ? cores : REPEATABLE_ISLANDS);
  return { islands, threads: Math.min(cores, islands) };
}

/**
 * Runs islands on the threads of `entry` until the mainland is done, every island has finished, or the rule stops them.
 * With a limit on generations the islands move in step, so that a seed has one result. Otherwise none waits for another.
 */
export async function runIslands<Setup, Migrants, News>(
  entry: string,
  setup: Setup,
  mainland: Mainland<Migrants, News>,
  options: IslandOptions,
  stop: StopRule,
): Promise<void> {
  const { deadline = Infinity, generations, signal } = stop;
  const counts = islandCounts(options, stop);
  const threads = range(counts.threads).map(() => new Thread<Request<Setup, Migrants>, boolean, News>(entry));
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const founding = { setup, seed: options.seed, deadline, stopFlag };
  const islands = range(counts.islands).map((index) => ({ index, founded: false, active: true, held: [] as News[] }));
  type Hosted = (typeof islands)[number];

  let answered = false;
  let graceOver = false;
  let end: (error?: unknown) => void;
  const ended = new Promise<void>((resolve, reject) => {
    end = (error) => (error ? reject(error) : resolve());
  });
  const timers: NodeJS.Timeout[] = [];
  const halt = (): void => {
    if (Atomics.exchange(stopFlag, 0, 1) !== 0) return;
    const giveUp = (): void => {
      graceOver = true;
      if (answered) end();
    };
    timers.push(setTimeout(giveUp, GRACE_MS));
  };
  const absorbHeld = (): void => {
    for (const { index, held } of islands) for (const news of held.splice(0)) mainland.absorb(news, index);
    if (answered && mainland.done) halt();
  };
  const receive = (island: Hosted, news: News): void => {
    answered = true;
    island.held.push(news);
    try {
      if (generations === undefined) absorbHeld();
    } catch (error) {
      end(error);
    }
    if (graceOver) end();
  };
  const isWanted = (island: Hosted): boolean =>
    island.active && !(answered && (stopFlag[0] !== 0 || Date.now() >= deadline));
  const residents = (lane: number): Hosted[] => islands.filter(({ index }) => index % threads.length === lane);
  const advanceLane = async (lane: number, migrants: () => Migrants): Promise<void> => {
    for (const island of residents(lane)) {
      if (!isWanted(island)) continue;
      const request = { index: island.index, migrants: migrants(), founding: island.founded ? undefined : founding };
      island.founded = true;
      island.active = await threads[lane].call(request, (news) => receive(island, news));
    }
  };
  const runFreely = async (lane: number): Promise<void> => {
    while (residents(lane).some(isWanted)) await advanceLane(lane, () => mainland.migrants());
  };
  const runInStep = async (limit: number): Promise<void> => {
    for (let generation = 0; generation < limit && islands.some(isWanted); generation++) {
      const migrants = mainland.migrants();
      await Promise.all(threads.map((_, lane) => advanceLane(lane, () => migrants)));
      absorbHeld();
    }
  };

  if (deadline - Date.now() < LONGEST_TIMER) timers.push(setTimeout(halt, Math.max(0, deadline - Date.now())));
  if (signal?.aborted) halt();
  signal?.addEventListener('abort', halt);
  try {
    const running =
      generations === undefined ? Promise.all(range(threads.length).map(runFreely)) : runInStep(generations);
    await Promise.race([running, ended]);
    absorbHeld();
  } finally {
    signal?.removeEventListener('abort', halt);
    for (const timer of timers) clearTimeout(timer);
    for (const thread of threads) thread.close();
  }
}

/** The other end of `runIslands`. */
export function hostIslands<Setup, Migrants, News>(
  found: (setup: Setup, means: IslandMeans<News>) => Island<Migrants>,
): void {
  const islands = new Map<number, Island<Migrants>>();
  serve<Request<Setup, Migrants>, boolean, News>(async ({ index, migrants, founding }, send) => {
    if (founding) {
      const { setup, seed, deadline, stopFlag } = founding;
      const means = { index, random: new Random(seed, index), effort: new Effort(deadline, stopFlag), send };
      islands.set(index, found(setup, means));
    }
    const island = islands.get(index);
    if (!island) throw new Error(`Island ${index} was never founded`);
    return island.advance(migrants);
  });
}
