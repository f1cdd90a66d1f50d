import type { NewtonSystem } from '../linear/newton-system';
import { addMultiple, dot, maxNorm, weightedNorm } from '../linear/vectors';
import type { Monitor } from '../monitor';
import type { Share } from '../ranks/share';
import type { Form, Iterate } from './form';
import { LineSearch } from './line-search';
import type { Evaluation, Lines } from './lines';
import { type LineState, type Pass, stateAtStart } from './pass';
import type { Metric } from './scaling';
import { WorkingSet } from './working-set';

const MOST_STEPS = 300;
const LONGEST_STEP = 1e6;
/** The gradient is rounding error at about this share of the values. */
const NOISE = 1e-14;
/** Below this share of the values, the gradient is summed without rounding. */
const NEARLY_ZERO = 1e-10;
/** How far conjugate gradients reduce the residual while the active lines are changing, and once they have settled. */
const FORCING = { changing: 0.05, settled: 1e-4 };

/**
 * The generalised Newton method for one maximisation. The unknown is move = penalty · (p − p̂), the thesis's p or −y.
 *
 *   gradient   g = rhs − M · values − δ · move
 *   Hessian    H = δI + M D Mᵀ, where D has the weights of the active lines
 *
 * The thesis adds δ to the Hessian alone. Here it is a proximal term, so that the maximum always exists.
 */
export class Maximiser {
  private readonly working: WorkingSet;
  private readonly search: LineSearch;
  private readonly spare: Pick<LineState, 'low' | 'high'>;
  private readonly dots: Float64Array;
  private readonly list: Int32Array;
  private readonly move: Float64Array;
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly inverseWeights: Float64Array;
  private latest?: { pass: Pass; lines: Lines };

  constructor(
    private readonly form: Form,
    share: Share,
    private readonly metric: Metric,
    private readonly system: NewtonSystem,
    private readonly monitor: Monitor,
  ) {
    const count = share.all.length;
    const [low, high] = [0, 1].map(() => new Float64Array(form.isPrimal ? 0 : count));
    this.spare = { low, high };
    this.dots = new Float64Array(count);
    this.list = new Int32Array(count);
    this.working = new WorkingSet(form.isPrimal, share);
    this.search = new LineSearch(share);
    [this.move, this.gradient, this.direction] = [0, 1, 2].map(() => new Float64Array(share.order));
    this.inverseWeights = metric.rowWeights.map((weight) => 1 / weight);
  }

  /** Where the last maximisation ended, or was stopped. */
  lastIterate(): Iterate | undefined {
    if (!this.latest) return undefined;
    const { start, values, penalty } = this.latest.pass;
    const { numbers, state } = this.latest.lines;
    if (state.values !== values)
      for (let place = 0; place < numbers.length; place++) values[numbers[place]] = state.values[place];
    return { p: start.p.map((p, row) => p + this.move[row] / penalty), values };
  }

  /** Says whether the maximum was reached. */
  maximise(pass: Pass): boolean {
    const { monitor, move, system } = this;
    const { damping } = pass;
    monitor.beginPass();
    monitor.enter('search');
    const lines = this.working.choose(stateAtStart(this.form, this.metric.weights, pass, this.spare), this.list);
    this.latest = { pass, lines };
    move.fill(0);
    let before = Infinity;
    for (let step = 0; ; step++) {
      monitor.enter('search');
      const state = lines.evaluate(this.list);
      const norm = this.findGradient(pass, lines, state, before);
      const isSettled = step > 0 && state.changes === 0;
      const isStuck = norm > before / 2 && (isSettled || norm <= NOISE * state.size);
      const moved = Math.hypot(state.distance, Math.sqrt(damping) * weightedNorm(move, this.inverseWeights));
      if (norm === 0 || isStuck || (step > 0 && norm <= pass.accuracy * moved)) return true;
      if (step === MOST_STEPS || !Number.isFinite(norm)) return false;
      before = norm;

      monitor.checkStop();
      monitor.effort.newtonSteps++;
      if (!isSettled) system.setActive(state.active);
      const needed = Math.max(pass.accuracy * moved, (NOISE / 100) * state.size) / norm / 3;
      const forcing = Math.min(FORCING.changing, isSettled ? Math.max(FORCING.settled, needed) : 1);
      system.solve(this.gradient, damping, forcing, this.direction);
      this.advance(lines, damping);
    }
  }

  /** Returns its scaled norm. `before` is the one a step earlier. */
  private findGradient({ start, penalty, damping }: Pass, lines: Lines, state: Evaluation, before: number): number {
    const { gradient, move, working, form } = this;
    const { rowWeights } = this.metric;
    this.monitor.enter('products');
    const fill = (entries: 'plain' | 'precise'): number => {
      lines.share.combine(lines.share.all, lines.state.values, gradient, entries);
      for (let row = 0; row < gradient.length; row++)
        gradient[row] = form.rhs[row] - working.resting[row] - gradient[row];
      return weightedNorm(gradient, rowWeights);
    };
    if (before < NEARLY_ZERO * state.size || fill('plain') < NEARLY_ZERO * state.size) fill('precise');

    const [ofRows, ofLines] = [maxNorm(gradient), state.drift / penalty];
    this.monitor.report({
      primal: form.isPrimal ? ofRows : ofLines,
      gap: Math.abs((state.overlap + dot(move, gradient)) / penalty + dot(start.p, gradient)),
      dual: form.isPrimal ? ofLines : ofRows,
      penalty,
      active: state.activeCount,
    });
    for (let row = 0; row < gradient.length; row++) gradient[row] -= (damping * move[row]) / rowWeights[row];
    return weightedNorm(gradient, rowWeights);
  }

  private advance(lines: Lines, damping: number): void {
    const { direction, search, dots, monitor } = this;
    const slope = dot(this.gradient, direction);
    if (!(slope > 0)) return;
    monitor.enter('products');
    lines.share.dot(lines.share.all, direction, dots);
    monitor.enter('search');
    search.begin(LONGEST_STEP);
    lines.describe(dots, search);
    const step = search.bestStep(slope, damping * weightedNorm(direction, this.inverseWeights) ** 2);
    lines.advance(dots, step);
    addMultiple(this.move, step, direction);
  }
}
