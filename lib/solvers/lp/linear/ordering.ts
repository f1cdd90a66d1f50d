/** Once every row left touches this share of the others, their order no longer matters. */
const NEARLY_FULL = 0.7;

/** Rows by degree, in doubly linked lists. */
class DegreeLists {
  readonly degrees: Int32Array;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(count: number) {
    [this.degrees, this.heads, this.next, this.previous] = [0, 1, 2, 3].map(() => new Int32Array(count + 1).fill(-1));
  }

  insert(row: number, degree: number): void {
    const head = this.heads[degree];
    this.degrees[row] = degree;
    this.next[row] = head;
    this.previous[row] = -1;
    if (head >= 0) this.previous[head] = row;
    this.heads[degree] = row;
    this.least = Math.min(this.least, degree);
  }

  remove(row: number): void {
    const [before, after] = [this.previous[row], this.next[row]];
    if (before >= 0) this.next[before] = after;
    else this.heads[this.degrees[row]] = after;
    if (after >= 0) this.previous[after] = before;
  }

  takeLeast(): number {
    while (this.heads[this.least] < 0) this.least++;
    const row = this.heads[this.least];
    this.remove(row);
    return row;
  }
}

/**
 * An order of elimination with little fill, by approximate minimum degree (Amestoy, Davis and Duff).
 * An eliminated row stays as a clique of the rows that it joined. `neighbours` is used up.
 */
export function minimumDegreeOrder(neighbours: number[][], checkStop: () => void): Int32Array {
  const count = neighbours.length;
  const order = new Int32Array(count);
  const lists = new DegreeLists(count);
  const cliquesOf = neighbours.map((): number[] => []);
  const members = new Array<number[] | undefined>(count).fill(undefined);
  /** The step at which a row last joined a clique, and at which a clique was last measured. */
  const [joinedAt, measuredAt] = [0, 1].map(() => new Int32Array(count).fill(-1));
  /** How many of a clique's members are outside the newest one. */
  const outside = new Int32Array(count);
  for (let row = count - 1; row >= 0; row--) lists.insert(row, neighbours[row].length);

  for (let step = 0; step < count; step++) {
    if (step % 256 === 0) checkStop();
    const pivot = lists.takeLeast();
    const left = count - step - 1;
    order[step] = pivot;
    if (lists.degrees[pivot] >= NEARLY_FULL * left) {
      for (let rest = step + 1; rest < count; rest++) order[rest] = lists.takeLeast();
      break;
    }

    const clique: number[] = [];
    joinedAt[pivot] = step;
    for (const rows of [neighbours[pivot], ...cliquesOf[pivot].map((old) => members[old] ?? [])]) {
      for (const row of rows) {
        if (joinedAt[row] !== step) clique.push(row);
        joinedAt[row] = step;
      }
    }
    for (const old of cliquesOf[pivot]) members[old] = undefined;

    for (const row of clique) {
      for (const old of cliquesOf[row]) {
        if (measuredAt[old] !== step) outside[old] = members[old]?.length ?? 0;
        measuredAt[old] = step;
        outside[old]--;
      }
    }
    for (const row of clique) {
      const [cliques, adjacent] = [cliquesOf[row], neighbours[row]];
      let [degree, kept] = [clique.length - 1, 0];
      for (const old of cliques) {
        if (outside[old] > 0) {
          degree += outside[old];
          cliques[kept++] = old;
        } else {
          members[old] = undefined;
        }
      }
      cliques.length = kept;
      cliques.push(pivot);
      kept = 0;
      for (const other of adjacent) if (joinedAt[other] !== step) adjacent[kept++] = other;
      adjacent.length = kept;
      lists.remove(row);
      lists.insert(row, Math.min(degree + kept, left - 1, lists.degrees[row] + clique.length - 1));
    }
    members[pivot] = clique;
  }
  return order;
}
