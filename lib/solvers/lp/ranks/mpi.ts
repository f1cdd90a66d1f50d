import { refuse } from '@/lib/faults';
import type { Collective, Reduction } from './collective';

/** MPICH's handles, which are the same in every library of its ABI. */
const COMM_WORLD = 0x44000000;
const DOUBLE = 0x4c00080b;
const OPERATIONS = { max: 0x58000001, sum: 0x58000003 };
const IN_PLACE = -1;
const LIBRARY = process.platform === 'darwin' ? 'libmpi.12.dylib' : 'libmpich.so.12';

const SIGNATURES = {
  init: 'int MPI_Init(void *, void *)',
  finalize: 'int MPI_Finalize()',
  rank: 'int MPI_Comm_rank(int, void *)',
  size: 'int MPI_Comm_size(int, void *)',
  split: 'int MPI_Comm_split(int, int, int, void *)',
  allReduce: 'int MPI_Allreduce(intptr_t, void *, int, int, int, int)',
  allGather: 'int MPI_Allgatherv(intptr_t, int, int, void *, void *, void *, int, int)',
  broadcast: 'int MPI_Bcast(void *, int, int, int, int)',
};

/** MPI's default handler ends the whole job on an error, so the codes returned need no checking. */
type Calls = Record<keyof typeof SIGNATURES, (...args: unknown[]) => number>;

/** Joins the ranks that mpiexec started. `SKELP_MPI_LIBRARY` names another library with MPICH's ABI. */
export async function joinMpi(): Promise<{ world: Collective; leave: () => void }> {
  let calls: Calls;
  try {
    const { load } = (await import('koffi')).default;
    const library = load(process.env.SKELP_MPI_LIBRARY ?? LIBRARY, { global: true });
    calls = Object.fromEntries(
      Object.entries(SIGNATURES).map(([name, signature]) => [name, library.func(signature)]),
    ) as unknown as Calls;
  } catch (error) {
    return refuse('lpNoMpi', { values: { given: (error as Error).message.split('\n')[0] } });
  }
  calls.init(null, null);
  return { world: new MpiGroup(calls, COMM_WORLD), leave: () => calls.finalize() };
}

class MpiGroup implements Collective {
  readonly rank: number;
  readonly size: number;

  constructor(
    private readonly calls: Calls,
    private readonly communicator: number,
  ) {
    this.rank = resultOf((out) => calls.rank(communicator, out));
    this.size = resultOf((out) => calls.size(communicator, out));
  }

  allReduce(values: Float64Array, reduction: Reduction): void {
    if (this.isNeededFor(values))
      this.calls.allReduce(IN_PLACE, values, values.length, DOUBLE, OPERATIONS[reduction], this.communicator);
  }

  allGather(values: Float64Array, bounds: number[]): void {
    if (!this.isNeededFor(values)) return;
    const places = Int32Array.from(bounds.slice(0, -1));
    const counts = places.map((place, rank) => bounds[rank + 1] - place);
    this.calls.allGather(IN_PLACE, 0, DOUBLE, values, counts, places, DOUBLE, this.communicator);
  }

  broadcast(values: Float64Array, root: number): void {
    if (this.isNeededFor(values)) this.calls.broadcast(values, values.length, DOUBLE, root, this.communicator);
  }

  split(colourOf: (rank: number) => number): Collective {
    const { calls, communicator, rank } = this;
    return new MpiGroup(
      calls,
      resultOf((out) => calls.split(communicator, colourOf(rank), rank, out)),
    );
  }

  private isNeededFor(values: Float64Array): boolean {
    return this.size > 1 && values.length > 0;
  }
}

function resultOf(call: (out: Int32Array) => void): number {
  const out = new Int32Array(1);
  call(out);
  return out[0];
}
