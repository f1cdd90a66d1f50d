// Both minimisers move POSITION downhill and return its energy. `stiffness` is the curvature of one bond at rest, and
// no coordinate moves further than `longestStep` at once. They give up on a minimum that is settling above `cutoff`.
import { evaluate } from './energy';
import { addScaled, dot, extent, GRADIENT, largestMagnitude, POSITION, scale, VECTOR_BYTES } from './vectors';

/** Supplied by the host, and polled now and then. */
declare function isStopped(): bool;

const MOST_STEPS = 20000;
/** Squared lengths of the gradient, for a bond of unit stiffness: at a minimum, and where its energy is all but known. */
const AT_REST: f64 = 1e-10;
const SETTLING: f64 = 2e-4;
const SETTLING_DROP: f64 = 0.03;
const HISTORY = 6;

const DIRECTION: usize = memory.data(VECTOR_BYTES, 16);
const OLD_POSITION: usize = memory.data(VECTOR_BYTES, 16);
const OLD_GRADIENT: usize = memory.data(VECTOR_BYTES, 16);
const STEPS: usize = memory.data(HISTORY * VECTOR_BYTES, 16);
const CHANGES: usize = memory.data(HISTORY * VECTOR_BYTES, 16);
const CURVATURES: usize = memory.data(HISTORY * 8, 16);
const SHARES: usize = memory.data(HISTORY * 8, 16);

/** Whether the last relaxation ended at a minimum. */
export let converged: bool = false;
let energy: f64 = 0;

function isOver(step: i32, stiffness: f64, cutoff: f64): bool {
  const steepness = dot(GRADIENT, GRADIENT) / stiffness;
  converged = steepness < AT_REST;
  if (converged || (steepness < SETTLING && energy - SETTLING_DROP > cutoff)) return true;
  return step >= MOST_STEPS || ((step & 15) === 15 && isStopped());
}

function moveTo(length: f64): void {
  addScaled(POSITION, OLD_POSITION, length, DIRECTION);
  energy = evaluate();
}

/** Armijo's condition, with room for the rounding of the sum. */
function isDescent(before: f64, length: f64, slope: f64): bool {
  return energy <= before + 1e-4 * length * slope + 1e-14 * abs(before);
}

/** Steps along DIRECTION, shortening the step until the energy falls. Returns its length, or 0 if it never does. */
function backtrack(firstLength: f64, slope: f64): f64 {
  const before = energy;
  memory.copy(OLD_POSITION, POSITION, extent);
  memory.copy(OLD_GRADIENT, GRADIENT, extent);
  for (let length = firstLength, tries = 0; tries < 20; length *= 0.3, tries++) {
    moveTo(length);
    if (isDescent(before, length, slope)) return length;
  }
  moveTo(0);
  return 0;
}

/** Nocedal's two-loop recursion: DIRECTION = −H × GRADIENT, from the last `kept` of `made` steps. */
function aimByHistory(made: i32, kept: i32, inverseCurvature: f64): void {
  scale(DIRECTION, -1, GRADIENT);
  for (let age = 1; age <= kept; age++) {
    const slot = (made - age) % HISTORY;
    const share = dot(STEPS + slot * VECTOR_BYTES, DIRECTION) / load<f64>(CURVATURES + slot * 8);
    store<f64>(SHARES + slot * 8, share);
    addScaled(DIRECTION, DIRECTION, -share, CHANGES + slot * VECTOR_BYTES);
  }
  scale(DIRECTION, inverseCurvature, DIRECTION);
  for (let age = kept; age >= 1; age--) {
    const slot = (made - age) % HISTORY;
    const excess = dot(CHANGES + slot * VECTOR_BYTES, DIRECTION) / load<f64>(CURVATURES + slot * 8);
    addScaled(DIRECTION, DIRECTION, load<f64>(SHARES + slot * 8) - excess, STEPS + slot * VECTOR_BYTES);
  }
}

export function relaxByLbfgs(stiffness: f64, longestStep: f64, cutoff: f64): f64 {
  const firstGuess = 0.25 / stiffness;
  let inverseCurvature = firstGuess;
  let made = 0;
  let kept = 0;
  energy = evaluate();
  for (let step = 0; !isOver(step, stiffness, cutoff); step++) {
    aimByHistory(made, kept, inverseCurvature);
    const slope = dot(DIRECTION, GRADIENT);
    const length = slope < 0 ? backtrack(min(1, longestStep / largestMagnitude(DIRECTION)), slope) : 0;
    if (length === 0) {
      if (kept === 0) break;
      kept = 0;
      inverseCurvature = firstGuess;
      continue;
    }
    const slot = made % HISTORY;
    const change = CHANGES + slot * VECTOR_BYTES;
    scale(STEPS + slot * VECTOR_BYTES, length, DIRECTION);
    addScaled(change, GRADIENT, -1, OLD_GRADIENT);
    const curvature = dot(STEPS + slot * VECTOR_BYTES, change);
    if (curvature > 0) {
      store<f64>(CURVATURES + slot * 8, curvature);
      inverseCurvature = curvature / dot(change, change);
      made++;
      kept = min(kept + 1, HISTORY);
    } else {
      // The surface bends down here, so the history misleads and a longer step is safe.
      kept = 0;
      inverseCurvature = max(2 * inverseCurvature, firstGuess);
    }
  }
  return energy;
}

/** Polak and Ribière's method. Each line search is a trial step, and a secant step on the slope if that is needed. */
export function relaxByConjugateGradients(stiffness: f64, longestStep: f64, cutoff: f64): f64 {
  const firstGuess = 0.25 / stiffness;
  let length = firstGuess;
  energy = evaluate();
  scale(DIRECTION, -1, GRADIENT);
  for (let step = 0; !isOver(step, stiffness, cutoff); step++) {
    const slope = dot(DIRECTION, GRADIENT);
    const longest = longestStep / largestMagnitude(DIRECTION);
    length = backtrack(min(max(length, firstGuess), longest), slope);
    if (length === 0) break;
    const slopeThere = dot(DIRECTION, GRADIENT);
    if (abs(slopeThere) > -0.1 * slope && (slopeThere > 0 || length < longest)) {
      const reached = energy;
      const secant = min(longest, length * (slopeThere > slope ? min(10, slope / (slope - slopeThere)) : 10));
      moveTo(secant);
      if (isDescent(reached, 0, 0)) length = secant;
      else moveTo(length);
    }
    const steepness = dot(GRADIENT, GRADIENT);
    const carried = max(0, (steepness - dot(GRADIENT, OLD_GRADIENT)) / dot(OLD_GRADIENT, OLD_GRADIENT));
    scale(DIRECTION, carried * dot(DIRECTION, GRADIENT) < 0.9 * steepness ? carried : 0, DIRECTION);
    addScaled(DIRECTION, DIRECTION, -1, GRADIENT);
  }
  return energy;
}
