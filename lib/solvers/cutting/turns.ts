/** How much of the work follows recent success. The rest follows the given shares, so that no operator starves. */
const FOLLOWS_SUCCESS = 0.75;
/** What is remembered of the past at each new success. */
const MEMORY = 0.85;

export interface Turn<Operator> {
  operator: Operator;
  share: number;
  /** Work spent, over the share at the time. The operator with the least goes next. */
  clock: number;
  recentWork: number;
  recentWins: number;
}

/** Shares work among operators, favouring those that have lately improved the best plan. */
export class Turns<Operator> {
  private readonly turns: Turn<Operator>[];

  constructor(shares: [share: number, operator: Operator][]) {
    const total = shares.reduce((sum, [share]) => sum + share, 0);
    this.turns = shares
      .filter(([share]) => share > 0)
      // Rare operators are the slow ones, so they wait a little for their first turn.
      .map(([share, operator]) => ({
        operator,
        share: share / total,
        clock: (10_000 * total) / share,
        recentWork: 0,
        recentWins: 0,
      }));
  }

  next(): Turn<Operator> {
    return this.turns.reduce((a, b) => (b.clock < a.clock ? b : a));
  }

  record(turn: Turn<Operator>, work: number, won: boolean): void {
    if (won) {
      for (const other of this.turns) {
        other.recentWork *= MEMORY;
        other.recentWins *= MEMORY;
      }
      turn.recentWins++;
    }
    turn.recentWork += work;
    const rateOf = ({ recentWins, recentWork }: Turn<Operator>): number => recentWins / (100_000 + recentWork);
    const rates = this.turns.reduce((sum, other) => sum + rateOf(other), 0);
    const earned = rates > 0 ? rateOf(turn) / rates : turn.share;
    turn.clock += work / ((1 - FOLLOWS_SUCCESS) * turn.share + FOLLOWS_SUCCESS * earned);
  }
}
