import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { PairLaw } from './potential';
import { MOST_ATOMS, type Point } from './problem';

type Minimise = (stiffness: number, longestStep: number, cutoff: number) => number;

interface Exports {
  memory: WebAssembly.Memory;
  POSITION: WebAssembly.Global;
  GRADIENT: WebAssembly.Global;
  evaluations: WebAssembly.Global;
  converged: WebAssembly.Global;
  setAtoms(count: number): void;
  setPotential(rho: number): void;
  evaluate(): number;
  relaxByLbfgs: Minimise;
  relaxByConjugateGradients: Minimise;
}

export type Minimiser = 'lbfgs' | 'conjugate-gradients';

export interface Relaxed {
  energy: number;
  atoms: Point[];
  converged: boolean;
}

let compiled: WebAssembly.Module | undefined;

/** Energy, gradient and relaxation in WebAssembly SIMD. The source is in lib/solvers/kernels/clusters. */
export class Kernel {
  private readonly wasm: Exports;
  private readonly position: Float64Array;
  private readonly slopes: Float64Array;
  private count = 0;

  constructor(
    private readonly law: PairLaw,
    isStopped: () => boolean = () => false,
  ) {
    compiled ??= new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve('#kernels/clusters')));
    this.wasm = new WebAssembly.Instance(compiled, { relax: { isStopped } }).exports as unknown as Exports;
    this.position = new Float64Array(this.wasm.memory.buffer, this.wasm.POSITION.value, 3 * MOST_ATOMS);
    this.slopes = new Float64Array(this.wasm.memory.buffer, this.wasm.GRADIENT.value, 3 * MOST_ATOMS);
    this.wasm.setPotential(law.rho);
  }

  get evaluations(): number {
    return this.wasm.evaluations.value;
  }

  load(atoms: Point[]): void {
    if (atoms.length > MOST_ATOMS) throw new RangeError(`The kernel holds at most ${MOST_ATOMS} atoms`);
    this.count = atoms.length;
    this.wasm.setAtoms(this.count);
    const axis = this.count + (this.count % 2);
    atoms.forEach((atom, index) => {
      for (let dimension = 0; dimension < 3; dimension++) this.position[dimension * axis + index] = atom[dimension];
    });
  }

  /** The energy of the loaded atoms. It also computes their gradient. */
  evaluate(): number {
    return this.wasm.evaluate();
  }

  gradient(): Point[] {
    return this.read(this.slopes);
  }

  /** Descends to the nearest minimum, or gives up once that is clearly above `cutoff`. */
  relax(atoms: Point[], minimiser: Minimiser, cutoff = Infinity): Relaxed {
    this.load(atoms);
    const { rho, stiffness } = this.law;
    const minimise = minimiser === 'lbfgs' ? this.wasm.relaxByLbfgs : this.wasm.relaxByConjugateGradients;
    // A longer step could carry an atom through the whole width of a narrow well.
    const energy = minimise(stiffness, Math.min(0.25, 2 / rho), cutoff);
    return { energy, atoms: this.read(this.position), converged: this.wasm.converged.value !== 0 };
  }

  private read(vector: Float64Array): Point[] {
    const axis = this.count + (this.count % 2);
    const points: Point[] = [];
    for (let atom = 0; atom < this.count; atom++)
      points.push([vector[atom], vector[axis + atom], vector[2 * axis + atom]]);
    return points;
  }
}
