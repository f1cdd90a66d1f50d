import { describe, expect, test } from 'vitest';
import { Random } from '../search/random';
import { randomBall } from './geometry';
import { Kernel } from './kernel';
import { pairLaw } from './potential';
import type { Point, Potential } from './problem';
import { verifyCluster } from './verify';

const potentials: Potential[] = [
  { potential: 'lj' },
  ...[0.5, 3, 6, 14, 40].map((rho): Potential => ({ potential: 'morse', rho })),
];

describe.each(potentials)('%o', (potential) => {
  const law = pairLaw(potential);
  const kernel = new Kernel(law);
  const energyOf = (atoms: Point[]) => {
    kernel.load(atoms);
    return kernel.evaluate();
  };

  test('a pair has the energy of the formula, to rounding, at any distance', () => {
    for (let distance = 0.3; distance < 60; distance *= 1.013) {
      const expected = law.energyAt(distance);
      const error =
        energyOf([
          [0, 0, 0],
          [0, distance, 0],
        ]) - expected;
      expect(Math.abs(error)).toBeLessThan(1e-13 * (1 + Math.abs(expected)));
    }
  });

  test.each([2, 3, 4, 13, 38, 499, 500])('%i atoms have the energy that the verifier finds', (size) => {
    const atoms = randomBall(size, law.bond, new Random(size));
    const energy = energyOf(atoms);
    expect(verifyCluster({ ...potential, atoms: size }, atoms, energy).energy / energy).toBeCloseTo(1, 10);
  });

  test.each([2, 3, 8, 21])('the gradient of %i atoms matches central differences', (size) => {
    const atoms = randomBall(size, 1.25 * law.bond, new Random(size));
    energyOf(atoms);
    const gradient = kernel.gradient();
    const largest = Math.max(...gradient.flat().map(Math.abs));
    const step = 1e-6;
    atoms.forEach((atom, index) => {
      for (const axis of [0, 1, 2]) {
        const at = (shift: number) => energyOf(atoms.with(index, atom.with(axis, atom[axis] + shift) as Point));
        expect(Math.abs((at(step) - at(-step)) / (2 * step) - gradient[index][axis])).toBeLessThan(
          1e-6 * (1 + largest),
        );
      }
    });
  });

  test.each(['lbfgs', 'conjugate-gradients'] as const)('%s descends to where no force is left', (minimiser) => {
    const start = randomBall(25, law.bond, new Random(2));
    const { energy, atoms, converged } = kernel.relax(start, minimiser);
    expect(converged).toBe(true);
    expect(energy).toBeLessThan(energyOf(start));
    expect(verifyCluster({ ...potential, atoms: 25 }, atoms, energy).largestForce).toBeLessThan(1e-3);
  });
});

test('a relaxation gives up above its cutoff, and when it is stopped', () => {
  const law = pairLaw({ potential: 'lj' });
  const run = (stopped: boolean, cutoff: number) => {
    const kernel = new Kernel(law, () => stopped);
    return {
      ...kernel.relax(randomBall(40, law.bond, new Random(1)), 'lbfgs', cutoff),
      evaluations: kernel.evaluations,
    };
  };
  const [full, cut, stopped] = [run(false, Infinity), run(false, -1000), run(true, Infinity)];
  expect([full.converged, cut.converged, stopped.converged]).toEqual([true, false, false]);
  expect(cut.evaluations).toBeLessThan(full.evaluations);
  expect(stopped.evaluations).toBeLessThan(cut.evaluations);
});
