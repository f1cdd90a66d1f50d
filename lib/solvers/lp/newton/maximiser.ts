import type { NewtonSystem } from '../linear/newton-system';
import { addMultiple, dot, maxNorm, weightedNorm } from '../linear/vectors';
import type { Monitor } from '../monitor';
import type { Share } from '../ranks/share';
import type { Form, Iterate } from './form';
import { LineSearch } from './line-search';
import { type Evaluation, Lines } from './lines';
import type { Metric } from './scaling';
import { Screen } from './screen';

export const K = (name: string, value: number): number => Number(process.env[name] ?? value);
const MOST_STEPS = 300;
const LONGEST_STEP = 1e6;
/** The gradient is rounding error at about this share of the values. */
const NOISE = 1e-14;
/** Below this share of the values, the gradient is summed without rounding. */
const NEARLY_ZERO = 1e-10;
/** How far conjugate gradients reduce the residual while the active lines are changing, and once they have settled. */
const FORCING = { changing: 0.05, settled: 1e-4 };

export interface Pass {
  /** The point that is projected. */
  centre: Float64Array;
  /** The multipliers to start from, and ℓᵀp for every line. */
  p: Float64Array;
  dots: Float64Array;
  /** α or β. */
  penalty: number;
  /** δ, as a share of the scaled Hessian. */
  damping: number;
  /** Stop once the gradient is this share of the distance moved. With 0, go on to the limit of rounding. */
  accuracy: number;
}

/**
 * The generalised Newton method for one maximisation. The unknown is move = penalty · (p − p̂), the thesis's p or −y.
 *
 *   gradient   g = rhs − M · values − δ · move
 *   Hessian    H = δI + M D Mᵀ, where D has the weights of the active lines
 *
 * The thesis adds δ to the Hessian alone. Here it is a proximal term, so that the maximum always exists.
 */
export class Maximiser {
  private readonly lines: Lines;
  private readonly screen: Screen;
  private readonly search: LineSearch;
  private readonly scratch: Float64Array;
  private readonly move: Float64Array;
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly inverseWeights: Float64Array;
  private pass?: Pass;
  private isSystemCurrent = false;

  constructor(
    private readonly form: Form,
    private readonly share: Share,
    private readonly metric: Metric,
    private readonly system: NewtonSystem,
    private readonly monitor: Monitor,
  ) {
    this.scratch = new Float64Array(share.all.length);
    this.lines = new Lines(form, share, metric.weights);
    this.screen = new Screen(share, this.lines, metric, this.scratch);
    this.search = new LineSearch(share);
    [this.move, this.gradient, this.direction] = [0, 1, 2].map(() => new Float64Array(share.order));
    this.inverseWeights = metric.rowWeights.map((weight) => 1 / weight);
  }

  /** Where the last maximisation ended, or was stopped. */
  get iterate(): Iterate | undefined {
    const { pass, move } = this;
    return pass && { p: pass.p.map((p, row) => p + move[row] / pass.penalty), values: this.lines.values.slice() };
  }

  /** Says whether the maximum was reached. */
  maximise(pass: Pass): boolean {
    const { monitor, move, gradient, inverseWeights } = this;
    const { damping } = pass;
    monitor.beginPass();
    monitor.enter('search');
    this.pass = pass;
    this.lines.begin(pass.centre, pass.dots, pass.penalty);
    this.screen.reset();
    move.fill(0);
    let before = Infinity;
    for (let step = 0; ; step++) {
      monitor.enter('search');
      const state = this.lines.evaluate(this.screen.awake, this.scratch);
      if (state.changes > 0) this.isSystemCurrent = false;
      const norm = this.findGradient(pass, state);
      const isSettled = step > 0 && state.changes === 0;
      const isStuck = norm > before / 2 && (isSettled || norm <= NOISE * state.size);
      const moved = Math.hypot(state.distance, Math.sqrt(damping) * weightedNorm(move, inverseWeights));
      const isEnough = step > 0 && norm <= pass.accuracy * moved;
      if (norm === 0 || isStuck || isEnough) return true;
      if (step === MOST_STEPS || !Number.isFinite(norm)) return false;
      before = norm;

      monitor.checkStop();
      monitor.effort.newtonSteps++;
      if (!this.isSystemCurrent) this.system.setActive(state.active.slice());
      this.isSystemCurrent = true;
      this.system.solve(gradient, damping, isSettled ? FORCING.settled : FORCING.changing, this.direction);
      this.advance(damping);
    }
  }

  private findGradient({ p, penalty, damping }: Pass, state: Evaluation): number {
    const { gradient, move, screen, form, share } = this;
    const { rowWeights } = this.metric;
    this.monitor.enter('products');
    const fill = (entries: 'plain' | 'precise'): number => {
      share.combine(screen.awake, this.scratch, gradient, entries);
      for (let row = 0; row < gradient.length; row++)
        gradient[row] = form.rhs[row] - screen.resting[row] - gradient[row];
      return weightedNorm(gradient, rowWeights);
    };
    if (fill('plain') < NEARLY_ZERO * state.size) fill('precise');

    const [ofRows, ofLines] = [maxNorm(gradient), state.drift / penalty];
    this.monitor.report({
      primal: form.isPrimal ? ofRows : ofLines,
      gap: Math.abs((state.overlap + dot(move, gradient)) / penalty + dot(p, gradient)),
      dual: form.isPrimal ? ofLines : ofRows,
      penalty,
      active: state.activeCount,
    });
    for (let row = 0; row < gradient.length; row++) gradient[row] -= (damping * move[row]) / rowWeights[row];
    return weightedNorm(gradient, rowWeights);
  }

  private advance(damping: number): void {
    const { direction, screen, search, scratch, lines, monitor } = this;
    const slope = dot(this.gradient, direction);
    if (!(slope > 0)) return;
    monitor.enter('products');
    search.begin(Math.min(LONGEST_STEP, screen.admit(direction, this.move)));
    this.share.dot(screen.awake, direction, scratch);
    monitor.enter('search');
    lines.describe(screen.awake, scratch, search);
    const step = search.bestStep(slope, damping * weightedNorm(direction, this.inverseWeights) ** 2);
    lines.advance(screen.awake, scratch, step);
    screen.spend(direction, step);
    addMultiple(this.move, step, direction);
  }
}
