import loadHighs from 'highs';
import { Effort } from '../search/effort';
import { Random } from '../search/random';
import { serve } from '../search/thread';
import type { Candidate } from './anneal/local-search';
import { ThesisIsland } from './genetic/thesis';
import { Incumbent, type Standing } from './incumbent';
import { type Aim, annealFirstPlan, EngineIsland, type Island } from './island';
import type { Model } from './model';
import type { CuttingMethod } from './problem';

export interface IslandSetup {
  model: Model;
  method: CuttingMethod;
  seed: number;
  stream: number;
  deadline: number;
  stopFlag: Int32Array;
}

export interface GenerationRequest {
  island: number;
  /** Sent with an island's first request. */
  setup?: IslandSetup;
  aim: Aim;
  standing: Standing;
  migrants: Candidate[];
  /** Islands whose search is over, so that their memory can go. */
  retired: number[];
}

export interface GenerationReport {
  standing: Standing;
  emigrant?: Candidate;
  work: number;
}

const loadingHighs = loadHighs();
const islands = new Map<number, { island: Island; incumbent: Incumbent; effort: Effort }>();

serve<GenerationRequest, GenerationReport, Standing>(async (request, send) => {
  for (const id of request.retired) {
    islands.get(id)?.island.dispose();
    islands.delete(id);
  }
  const catchUp = (incumbent: Incumbent): void => {
    incumbent.onChange = undefined;
    incumbent.adopt(request.standing);
    incumbent.onChange = () => send(incumbent.standing);
  };
  const migrants = [...request.migrants];
  const before = islands.get(request.island)?.effort.spent ?? 0;
  if (request.setup) {
    const { model, method, seed, stream, deadline, stopFlag } = request.setup;
    const effort = new Effort(deadline, stopFlag);
    const means = { model, effort, incumbent: new Incumbent(model), random: new Random(seed, stream) };
    catchUp(means.incumbent);
    if (method !== 'thesis') migrants.push(...annealFirstPlan(means));
    const tools = { ...means, highs: await loadingHighs };
    const island = method === 'thesis' ? new ThesisIsland(tools) : new EngineIsland(tools, method === 'ga-cg');
    islands.set(request.island, { ...means, island });
  }
  const hosted = islands.get(request.island);
  if (!hosted) throw new Error(`Island ${request.island} was never set up`);
  const { island, incumbent, effort } = hosted;
  catchUp(incumbent);
  const emigrant = island.advance(request.aim, migrants);
  return { standing: incumbent.standing, emigrant, work: effort.spent - before };
});
