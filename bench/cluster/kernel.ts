import { randomBall } from '@/lib/solvers/clusters/geometry';
import { Kernel } from '@/lib/solvers/clusters/kernel';
import { pairLaw } from '@/lib/solvers/clusters/potential';
import type { Potential } from '@/lib/solvers/clusters/problem';
import { Random } from '@/lib/solvers/search/random';
import { printTable } from '../report';

const SIZES = [38, 90, 150, 500];
const ROUNDS = 15;
const PAIRS_A_ROUND = 4e6;

/** The peer: typed arrays, each pair once, no allocation. A `rho` of 0 is Lennard-Jones. */
function plainLoop(position: Float64Array, gradient: Float64Array, rho: number): number {
  gradient.fill(0);
  let energy = 0;
  for (let i = 0; i < position.length; i += 3) {
    const x = position[i];
    const y = position[i + 1];
    const z = position[i + 2];
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    for (let j = i + 3; j < position.length; j += 3) {
      const dx = x - position[j];
      const dy = y - position[j + 1];
      const dz = z - position[j + 2];
      const squared = dx * dx + dy * dy + dz * dz;
      let factor: number;
      if (rho === 0) {
        const inverse2 = 1 / squared;
        const inverse6 = inverse2 * inverse2 * inverse2;
        energy += 4 * inverse6 * (inverse6 - 1);
        factor = 48 * inverse6 * (0.5 - inverse6) * inverse2;
      } else {
        const distance = Math.sqrt(squared);
        const e = Math.exp(rho * (1 - distance));
        energy += e * (e - 2);
        factor = (2 * rho * e * (1 - e)) / distance;
      }
      sumX += factor * dx;
      sumY += factor * dy;
      sumZ += factor * dz;
      gradient[j] -= factor * dx;
      gradient[j + 1] -= factor * dy;
      gradient[j + 2] -= factor * dz;
    }
    gradient[i] += sumX;
    gradient[i + 1] += sumY;
    gradient[i + 2] += sumZ;
  }
  return energy;
}

/** The best of several rounds, since a disturbance can only slow one down. */
function microseconds(evaluate: () => number, repeats: number): number {
  let best = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const started = performance.now();
    for (let repeat = 0; repeat < repeats; repeat++) evaluate();
    best = Math.min(best, (1000 * (performance.now() - started)) / repeats);
  }
  return best;
}

export function compareKernel(): void {
  const potentials: Potential[] = [{ potential: 'lj' }, { potential: 'morse', rho: 6 }];
  const rows = potentials.flatMap((potential) =>
    SIZES.map((size) => {
      const law = pairLaw(potential);
      const kernel = new Kernel(law);
      const { atoms } = kernel.relax(randomBall(size, law.bond, new Random(1)), 'lbfgs');
      const position = Float64Array.from(atoms.flat());
      const gradient = new Float64Array(position.length);
      if (Math.abs(plainLoop(position, gradient, law.rho) - kernel.evaluate()) > 1e-8)
        throw new Error('The kernel and the plain loop disagree');
      const repeats = Math.ceil(PAIRS_A_ROUND / size ** 2);
      const plain = microseconds(() => plainLoop(position, gradient, law.rho), repeats);
      const simd = microseconds(() => kernel.evaluate(), repeats);
      const name = law.rho ? `Morse, ρ = ${law.rho}` : 'Lennard-Jones';
      return [name, size, plain.toFixed(1), simd.toFixed(1), (plain / simd).toFixed(2)];
    }),
  );
  printTable(['Potential', 'Atoms', 'TypeScript, µs', 'WebAssembly SIMD, µs', 'Times as fast'], rows);
}
