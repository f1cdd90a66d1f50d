import type { Effort } from './effort';

export interface Operator {
  /** Its part of the work while nothing is known, relative to the others. */
  share: number;
  /** Returns how much it gained, on any scale that all operators share. */
  run(): number;
}

/** How much of the work follows the measured gains. The rest follows the shares, so that no operator starves. */
const ADAPTIVE_PART = 0.65;
/** What an operator's record is still worth after one more of its runs. */
const MEMORY = 0.98;

/** Divides work among operators by what each has lately gained for it. */
export class Portfolio {
  private readonly records: { operator: Operator; gain: number; work: number; credit: number }[];

  constructor(
    operators: Operator[],
    private readonly effort: Effort,
  ) {
    this.records = operators.map((operator) => ({ operator, gain: 0, work: 0, credit: 0 }));
  }

  /** Runs the operator that is owed the most work. */
  runNext(): void {
    const { records, effort } = this;
    const next = records.reduce((most, record) => (record.credit > most.credit ? record : most));
    const before = effort.spent;
    next.gain = MEMORY * next.gain + next.operator.run();
    const work = Math.max(1, effort.spent - before);
    next.work = MEMORY * next.work + work;
    next.credit -= work;

    const shares = normalised(records.map(({ operator }) => operator.share));
    const rates = normalised(
      records.map((record) => (record.operator.share * (record.gain + 1e-3)) / (record.work || Infinity)),
    );
    records.forEach((record, at) => {
      record.credit += work * (ADAPTIVE_PART * rates[at] + (1 - ADAPTIVE_PART) * shares[at]);
    });
  }
}

function normalised(values: number[]): number[] {
  const total = values.reduce((a, b) => a + b);
  return values.map((value) => value / total);
}
