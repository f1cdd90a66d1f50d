// Each potential turns a run of squared distances r² into the factors V′(r) / r, in place, and returns the sum of V(r).
import { AXIS_BYTES } from './vectors';

const EXPONENTS: usize = memory.data(2 * AXIS_BYTES, 16);

/** V = 4(r⁻¹² − r⁻⁶) */
export function lennardJones(pairs: usize, bytes: usize): v128 {
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  const slope = f64x2.splat(48);
  let energy = f64x2.splat(0);
  for (let at = pairs, end = pairs + bytes; at < end; at += 16) {
    const inverse2 = f64x2.div(one, v128.load(at));
    const inverse6 = f64x2.mul(f64x2.mul(inverse2, inverse2), inverse2);
    energy = f64x2.add(energy, f64x2.mul(inverse6, f64x2.sub(inverse6, one)));
    v128.store(at, f64x2.mul(f64x2.mul(inverse6, f64x2.sub(half, inverse6)), f64x2.mul(inverse2, slope)));
  }
  return f64x2.mul(energy, f64x2.splat(4));
}

/** V = e(e − 2), with e = exp(ρ(1 − r)). Three short loops overlap better in the processor than one long one. */
export function morse(pairs: usize, bytes: usize, rho: f64): v128 {
  const one = f64x2.splat(1);
  const range = f64x2.splat(rho * Math.LOG2E);
  const slope = f64x2.splat(2 * rho);
  // Far below rounding error, yet far above the subnormal numbers, which are slow.
  const lowest = f64x2.splat(-100);
  for (let at: usize = 0; at < bytes; at += 16) {
    const distance = f64x2.sqrt(v128.load(pairs + at));
    v128.store(EXPONENTS + at, f64x2.pmax(f64x2.mul(range, f64x2.sub(one, distance)), lowest));
    v128.store(pairs + at, f64x2.div(slope, distance));
  }
  raiseTwo(EXPONENTS, bytes);
  let energy = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const e = v128.load(EXPONENTS + at);
    const pull = f64x2.mul(e, f64x2.sub(one, e));
    energy = f64x2.sub(energy, f64x2.add(pull, e));
    v128.store(pairs + at, f64x2.mul(pull, v128.load(pairs + at)));
  }
  return energy;
}

const TABLE_BITS = 8;
const TABLE_SIZE = 1 << TABLE_BITS;
/** 2^(j / 256), less j in the bits where `raiseTwo` adds it back along with the whole exponent. */
const POWERS: usize = memory.data(TABLE_SIZE * 8, 16);
for (let j = 0; j < TABLE_SIZE; j++) {
  const power = 2 ** (f64(j) / TABLE_SIZE);
  store<i64>(POWERS + j * 8, reinterpret<i64>(power) - (i64(j) << (52 - TABLE_BITS)));
}

/** Replaces each t with 2ᵗ = 2^(k / 256) × 2ᶠ, for the nearest whole k. |f| ≤ 1/512, so five Taylor terms do. */
function raiseTwo(values: usize, bytes: usize): void {
  // Adding 1.5 × 2⁴⁴ rounds to a multiple of 1/256, and leaves k in the low bits.
  const rounder = f64x2.splat(26388279066624);
  const term1 = f64x2.splat(Math.LN2);
  const term2 = f64x2.splat((Math.LN2 * Math.LN2) / 2);
  const term3 = f64x2.splat((Math.LN2 * Math.LN2 * Math.LN2) / 6);
  const term4 = f64x2.splat((Math.LN2 * Math.LN2 * Math.LN2 * Math.LN2) / 24);
  for (let at = values, end = values + bytes; at < end; at += 16) {
    const exponent = v128.load(at);
    const rounded = f64x2.add(exponent, rounder);
    const f = f64x2.sub(exponent, f64x2.sub(rounded, rounder));
    const first = v128.load64_zero(usize(i8x16.extract_lane_u(rounded, 0)) << 3, POWERS);
    const both = v128.load64_lane(usize(i8x16.extract_lane_u(rounded, 8)) << 3, first, 1, POWERS);
    const power = i64x2.add(both, i64x2.shl(rounded, 52 - TABLE_BITS));
    const low = f64x2.add(term1, f64x2.mul(f, term2));
    const high = f64x2.mul(f64x2.mul(f, f), f64x2.add(term3, f64x2.mul(f, term4)));
    v128.store(at, f64x2.add(power, f64x2.mul(f64x2.mul(power, f), f64x2.add(low, high))));
  }
}
