import loadHighs from 'highs';
import { Effort } from '../search/effort';
import { Random } from '../search/random';
import { serve } from '../search/thread';
import type { Candidate } from './anneal/local-search';
import { ThesisIsland } from './genetic/thesis';
import { Incumbent, type Standing } from './incumbent';
import { type Aim, EngineIsland, type Island } from './island';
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

const highs = await loadHighs();
const islands = new Map<number, { island: Island; incumbent: Incumbent; effort: Effort }>();

serve<GenerationRequest, GenerationReport, Standing>((request, send) => {
  for (const id of request.retired) {
    islands.get(id)?.island.dispose();
    islands.delete(id);
  }
  if (request.setup) {
    const { model, method, seed, stream, deadline, stopFlag } = request.setup;
    const incumbent = new Incumbent(model);
    const effort = new Effort(deadline, stopFlag);
    const tools = { highs, model, incumbent, effort, random: new Random(seed, stream) };
    const island = method === 'thesis' ? new ThesisIsland(tools) : new EngineIsland(tools, method === 'ga-cg');
    islands.set(request.island, { island, incumbent, effort });
  }
  const hosted = islands.get(request.island);
  if (!hosted) throw new Error(`Island ${request.island} was never set up`);
  const { island, incumbent, effort } = hosted;
  incumbent.onChange = undefined;
  incumbent.adopt(request.standing);
  incumbent.onChange = () => send(incumbent.standing);
  const before = effort.spent;
  const emigrant = island.advance(request.aim, request.migrants);
  return { standing: incumbent.standing, emigrant, work: effort.spent - before };
});
