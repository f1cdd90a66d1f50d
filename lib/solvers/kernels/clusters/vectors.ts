// A vector holds every x, then every y, then every z. Each axis is padded to an even length, for two lanes.

export const AXIS_BYTES: i32 = 512 * 8;
export const VECTOR_BYTES: i32 = 3 * AXIS_BYTES;

export const POSITION: usize = memory.data(VECTOR_BYTES, 16);
export const GRADIENT: usize = memory.data(VECTOR_BYTES, 16);

export let atoms: i32 = 0;
/** The bytes in use for one axis, and for a whole vector. */
export let axis: usize = 0;
export let extent: usize = 0;

export function setAtoms(count: i32): void {
  atoms = count;
  axis = usize((count + 1) & ~1) * 8;
  extent = 3 * axis;
}

export function laneSum(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

export function dot(a: usize, b: usize): f64 {
  // One sum for each axis, so that no addition waits for the one before it.
  let x = f64x2.splat(0);
  let y = x;
  let z = x;
  const stride = axis;
  for (let at: usize = 0; at < stride; at += 16) {
    x = f64x2.add(x, f64x2.mul(v128.load(a + at), v128.load(b + at)));
    y = f64x2.add(y, f64x2.mul(v128.load(a + at + stride), v128.load(b + at + stride)));
    z = f64x2.add(z, f64x2.mul(v128.load(a + at + 2 * stride), v128.load(b + at + 2 * stride)));
  }
  return laneSum(f64x2.add(x, f64x2.add(y, z)));
}

/** result = a + factor × b */
export function addScaled(result: usize, a: usize, factor: f64, b: usize): void {
  const factors = f64x2.splat(factor);
  for (let at: usize = 0, end = extent; at < end; at += 16)
    v128.store(result + at, f64x2.add(v128.load(a + at), f64x2.mul(factors, v128.load(b + at))));
}

export function scale(result: usize, factor: f64, a: usize): void {
  const factors = f64x2.splat(factor);
  for (let at: usize = 0, end = extent; at < end; at += 16)
    v128.store(result + at, f64x2.mul(factors, v128.load(a + at)));
}

export function largestMagnitude(a: usize): f64 {
  let largest = f64x2.splat(0);
  for (let at: usize = 0, end = extent; at < end; at += 16) largest = f64x2.pmax(largest, f64x2.abs(v128.load(a + at)));
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}
