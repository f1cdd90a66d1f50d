import type { Engine } from './engine';
import type { Reading } from './gauge';
import type { Pass } from './pass';
import { naturalPenalty } from './scaling';

const FIRST_DAMPING = 1e-3;
/** Below this, rounding in the Hessian is larger than the damping. */
const LEAST_DAMPING = 1e-14;
const FIRST_ACCURACY = 0.01;
/** The penalty stays within this factor of its natural size. */
const PENALTY_RANGE = 1e13;
/** One residual lags when it is this many times the other. */
const LAGGING = 100;
/** The fewer Newton steps a pass took, the further the next one reaches. */
const GROWTH = [
  { mostSteps: 5, factor: 30 },
  { mostSteps: 10, factor: 10 },
  { mostSteps: 40, factor: 3 },
  { mostSteps: Infinity, factor: 1.5 },
];

/**
 * Chooses each pass's penalty and damping. The values take a proximal step of length `penalty`, and the multipliers
 * one of 1 / (penalty · damping). Both grow until the damping reaches its floor, and are traded off after that.
 */
export class Schedule {
  readonly next: Pick<Pass, 'penalty' | 'damping' | 'accuracy'>;
  private readonly natural: number;

  constructor(
    private readonly engine: Engine,
    private readonly fixedPenalty?: number,
  ) {
    this.natural = naturalPenalty(engine.form, engine.share, engine.metric);
    this.next = {
      penalty: fixedPenalty ?? this.natural,
      damping: FIRST_DAMPING,
      accuracy: FIRST_ACCURACY,
    };
  }

  adapt({ errors }: Reading, steps: number): void {
    const { next, natural } = this;
    const growth = GROWTH.find(({ mostSteps }) => steps <= mostSteps)?.factor ?? 1;
    const [ofRows, ofLines] = this.engine.form.isPrimal ? [errors.primal, errors.dual] : [errors.dual, errors.primal];
    const isAtFloor = next.damping === LEAST_DAMPING;
    const change = !isAtFloor ? growth : ofRows > LAGGING * ofLines ? 1 / Math.sqrt(growth) : Math.min(10, growth);
    next.penalty =
      this.fixedPenalty ?? Math.max(natural / PENALTY_RANGE, Math.min(natural * PENALTY_RANGE, next.penalty * change));
    next.damping = Math.max(LEAST_DAMPING, next.damping / growth ** 2);
    // The proximal method converges if its errors have a finite sum.
    if (isAtFloor) next.accuracy /= 2;
  }
}
