import { lennardJones, morse } from './potentials';
import { AXIS_BYTES, atoms, axis, extent, GRADIENT, laneSum, POSITION } from './vectors';

/** An odd cluster is padded with an atom that is too far away to be felt. */
const FAR: f64 = 1e12;
const PAIRS: usize = memory.data(2 * AXIS_BYTES, 16);

/** 0 stands for Lennard-Jones. */
let rho: f64 = 0;
export let evaluations: f64 = 0;

export function setPotential(range: f64): void {
  rho = range;
}

/** Returns the energy at POSITION, and leaves its gradient in GRADIENT. */
export function evaluate(): f64 {
  evaluations += 1;
  const padding = usize(atoms) * 8;
  if (padding < axis) for (let at = padding; at < extent; at += axis) store<f64>(POSITION + at, FAR);
  memory.fill(GRADIENT, 0, extent);
  let energy = f64x2.splat(0);
  // Two atoms at a time meet each other and all later atoms.
  for (let block: usize = 0; block < axis; block += 16) {
    const bytes = measurePairs(block);
    energy = f64x2.add(energy, rho > 0 ? morse(PAIRS, bytes, rho) : lennardJones(PAIRS, bytes));
    addForces(block);
  }
  if (padding < axis) for (let at = padding; at < extent; at += axis) store<f64>(GRADIENT + at, 0);
  return laneSum(energy);
}

function swapped(lanes: v128): v128 {
  return v128.shuffle<f64>(lanes, lanes, 1, 0);
}

function squaredLength(x: v128, y: v128, z: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z));
}

/** Fills PAIRS with squared distances: within the block, then lane to lane and crosswise for each later block. */
function measurePairs(block: usize): usize {
  const stride = axis;
  const x = v128.load(block, POSITION);
  const y = v128.load(block + stride, POSITION);
  const z = v128.load(block + 2 * stride, POSITION);
  const crossX = swapped(x);
  const crossY = swapped(y);
  const crossZ = swapped(z);
  const within = squaredLength(f64x2.sub(x, crossX), f64x2.sub(y, crossY), f64x2.sub(z, crossZ));
  // Both lanes hold the same pair, which must count once.
  v128.store(PAIRS, f64x2.replace_lane(within, 1, FAR * FAR));
  let pair: usize = 16;
  for (let other = block + 16; other < stride; other += 16, pair += 32) {
    const otherX = v128.load(other, POSITION);
    const otherY = v128.load(other + stride, POSITION);
    const otherZ = v128.load(other + 2 * stride, POSITION);
    v128.store(pair, squaredLength(f64x2.sub(x, otherX), f64x2.sub(y, otherY), f64x2.sub(z, otherZ)), PAIRS);
    const crosswise = squaredLength(f64x2.sub(crossX, otherX), f64x2.sub(crossY, otherY), f64x2.sub(crossZ, otherZ));
    v128.store(pair + 16, crosswise, PAIRS);
  }
  return pair;
}

/** Adds each factor in PAIRS times its pair's separation to one atom's gradient, and takes it from the other's. */
function addForces(block: usize): void {
  const stride = axis;
  for (let start: usize = 0; start < extent; start += stride) {
    const own = v128.load(start + block, POSITION);
    const cross = swapped(own);
    let ownSum = f64x2.mul(v128.load64_splat(PAIRS), f64x2.sub(own, cross));
    let crossSum = f64x2.splat(0);
    let pair: usize = 16;
    for (let other = start + block + 16, end = start + stride; other < end; other += 16, pair += 32) {
      const position = v128.load(other, POSITION);
      const straight = f64x2.mul(v128.load(pair, PAIRS), f64x2.sub(own, position));
      const crosswise = f64x2.mul(v128.load(pair, PAIRS + 16), f64x2.sub(cross, position));
      ownSum = f64x2.add(ownSum, straight);
      crossSum = f64x2.add(crossSum, crosswise);
      v128.store(other, f64x2.sub(v128.load(other, GRADIENT), f64x2.add(straight, crosswise)), GRADIENT);
    }
    const total = f64x2.add(ownSum, swapped(crossSum));
    v128.store(start + block, f64x2.add(v128.load(start + block, GRADIENT), total), GRADIENT);
  }
}
