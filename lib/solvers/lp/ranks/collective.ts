export type Reduction = 'sum' | 'max';

/** All that ranks do together. Every rank of the group makes each call, with the same length, and gets the same bits. */
export interface Collective {
  readonly rank: number;
  readonly size: number;
  allReduce(values: Float64Array, reduction: Reduction): void;
  /** Rank r supplies the values from `bounds[r]` up to `bounds[r + 1]`, and receives the rest. */
  allGather(values: Float64Array, bounds: number[]): void;
  broadcast(values: Float64Array, root: number): void;
  /** The ranks of the same colour as this one, in their present order. */
  split(colourOf: (rank: number) => number): Collective;
}

export const alone: Collective = {
  rank: 0,
  size: 1,
  allReduce: () => {},
  allGather: () => {},
  broadcast: () => {},
  split: () => alone,
};

/** Where each of `parts` nearly equal parts of `length` begins, and where the last ends. */
export function evenBounds(length: number, parts: number): number[] {
  return Array.from({ length: parts + 1 }, (_, part) => Math.floor((length * part) / parts));
}
