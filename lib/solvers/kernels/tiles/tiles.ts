// Dense kernels on square tiles, stored column after column. Every argument of type usize is a byte address.

/** Two tiles of this side fit a 48 kB cache together, and their stride spreads over its sets. */
const SIDE: usize = 48;
const COLUMN: usize = SIDE * 8;
const TILE: usize = SIDE * COLUMN;
/** A pivot that rounding has eaten is replaced by this, which takes its row out of the solution. */
const HUGE_PIVOT: f64 = 1e128;

function addPair(at: usize, factor: v128, pair: v128): void {
  v128.store(at, f64x2.add(v128.load(at), f64x2.mul(factor, pair)));
}

/** C += sign · A Bᵀ, in 4 × 4 blocks that stay in registers. */
export function addProduct(c: usize, a: usize, b: usize, sign: f64): void {
  const factor = f64x2.splat(sign);
  for (let column: usize = 0; column < SIDE; column += 4) {
    for (let row: usize = 0; row < SIDE; row += 4) {
      let top0 = f64x2.splat(0);
      let top1 = top0;
      let top2 = top0;
      let top3 = top0;
      let bottom0 = top0;
      let bottom1 = top0;
      let bottom2 = top0;
      let bottom3 = top0;
      let left = a + row * 8;
      let right = b + column * 8;
      const end = left + TILE;
      do {
        const top = v128.load(left);
        const bottom = v128.load(left, 16);
        let entry = v128.load64_splat(right);
        top0 = f64x2.add(top0, f64x2.mul(top, entry));
        bottom0 = f64x2.add(bottom0, f64x2.mul(bottom, entry));
        entry = v128.load64_splat(right, 8);
        top1 = f64x2.add(top1, f64x2.mul(top, entry));
        bottom1 = f64x2.add(bottom1, f64x2.mul(bottom, entry));
        entry = v128.load64_splat(right, 16);
        top2 = f64x2.add(top2, f64x2.mul(top, entry));
        bottom2 = f64x2.add(bottom2, f64x2.mul(bottom, entry));
        entry = v128.load64_splat(right, 24);
        top3 = f64x2.add(top3, f64x2.mul(top, entry));
        bottom3 = f64x2.add(bottom3, f64x2.mul(bottom, entry));
        left += COLUMN;
        right += COLUMN;
      } while (left < end);
      const target = c + column * COLUMN + row * 8;
      addPair(target, factor, top0);
      addPair(target + 16, factor, bottom0);
      addPair(target + COLUMN, factor, top1);
      addPair(target + COLUMN + 16, factor, bottom1);
      addPair(target + 2 * COLUMN, factor, top2);
      addPair(target + 2 * COLUMN + 16, factor, bottom2);
      addPair(target + 3 * COLUMN, factor, top3);
      addPair(target + 3 * COLUMN + 16, factor, bottom3);
    }
  }
}

function addColumn(target: usize, source: usize, multiple: f64): void {
  const factor = f64x2.splat(multiple);
  for (let at: usize = 0; at < COLUMN; at += 32) {
    addPair(target + at, factor, v128.load(source + at));
    addPair(target + at + 16, factor, v128.load(source + at, 16));
  }
}

function divideColumn(target: usize, divisor: f64): void {
  const factor = f64x2.splat(1 / divisor);
  for (let at = target; at < target + COLUMN; at += 16) v128.store(at, f64x2.mul(v128.load(at), factor));
}

function dotColumns(first: usize, second: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (let at: usize = 0; at < COLUMN; at += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(first + at), v128.load(second + at)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(first + at, 16), v128.load(second + at, 16)));
  }
  const total = f64x2.add(even, odd);
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

function entryOf(tile: usize, row: usize, column: usize): f64 {
  return load<f64>(tile + column * COLUMN + row * 8);
}

/** A ← L with L Lᵀ = A, from the lower triangle, leaving zeros above it. `floors` has the least sound pivot of each row. */
export function factor(a: usize, floors: usize): void {
  for (let column: usize = 0; column < SIDE; column++) {
    const target = a + column * COLUMN;
    for (let earlier: usize = 0; earlier < column; earlier++)
      addColumn(target, a + earlier * COLUMN, -entryOf(a, column, earlier));
    const pivot = entryOf(a, column, column);
    const root = Math.sqrt(pivot > load<f64>(floors + column * 8) ? pivot : HUGE_PIVOT);
    divideColumn(target, root);
    memory.fill(target, 0, column * 8);
    store<f64>(target + column * 8, root);
  }
}

/** A ← A L⁻ᵀ */
export function divide(a: usize, l: usize): void {
  for (let column: usize = 0; column < SIDE; column++) {
    const target = a + column * COLUMN;
    for (let earlier: usize = 0; earlier < column; earlier++)
      addColumn(target, a + earlier * COLUMN, -entryOf(l, column, earlier));
    divideColumn(target, entryOf(l, column, column));
  }
}

/** y += sign · A x */
export function addTimes(y: usize, a: usize, x: usize, sign: f64): void {
  for (let column: usize = 0; column < SIDE; column++)
    addColumn(y, a + column * COLUMN, sign * load<f64>(x + column * 8));
}

/** y += sign · Aᵀx */
export function addTransposedTimes(y: usize, a: usize, x: usize, sign: f64): void {
  for (let column: usize = 0; column < SIDE; column++)
    store<f64>(y + column * 8, load<f64>(y + column * 8) + sign * dotColumns(a + column * COLUMN, x));
}

/** x ← L⁻¹x */
export function forward(x: usize, l: usize): void {
  for (let column: usize = 0; column < SIDE; column++) {
    const solved = load<f64>(x + column * 8) / entryOf(l, column, column);
    addColumn(x, l + column * COLUMN, -solved);
    store<f64>(x + column * 8, solved);
  }
}

/** x ← L⁻ᵀx */
export function backward(x: usize, l: usize): void {
  for (let column = SIDE; column-- > 0; ) {
    const given = load<f64>(x + column * 8);
    store<f64>(x + column * 8, 0);
    store<f64>(x + column * 8, (given - dotColumns(l + column * COLUMN, x)) / entryOf(l, column, column));
  }
}
