import type { Engine } from './engine';
import type { Reading } from './gauge';
import { K, type Pass } from './maximiser';
import { naturalPenalty } from './scaling';

export class Schedule {
  next: Pick<Pass, 'penalty' | 'damping' | 'mostSteps'>;
  private readonly natural: number;

  constructor(
    private readonly engine: Engine,
    private readonly fixedPenalty?: number,
  ) {
    this.natural = naturalPenalty(engine.form, engine.share, engine.metric);
    this.next = { penalty: fixedPenalty ?? K('S0', 1) * this.natural, damping: K('D0', 1e-3), mostSteps: K('MS', 300) };
  }

  adapt(before: Reading, after: Reading, steps: number, reached: boolean): void {
    if (!reached) return;
    const growth = steps <= K('EASY', 10) ? K('G1', 10) : steps <= K('HARD', 40) ? K('G2', 3) : K('G3', 1.5);
    const [ofRows, ofLines] = this.engine.form.isPrimal ? [after.errors.primal, after.errors.dual] : [after.errors.dual, after.errors.primal];
    const B = K('BAL', 100);
    let { penalty, damping } = this.next;
    if (ofRows < B * ofLines) {
      penalty *= growth;
      damping /= growth;
    }
    if (ofLines < B * ofRows) damping /= growth;
    const floor = K('DMIN', 1e-14);
    if (damping < floor && ofRows > B * ofLines) penalty /= floor / damping;
    this.next.penalty = this.fixedPenalty ?? Math.min(penalty, K('SMAX', 1e12) * this.natural);
    this.next.damping = Math.max(floor, damping);
  }
}
