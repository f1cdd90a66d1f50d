import { type LpProgress, type LpResult, PHASES, type Residuals } from '@/lib/solvers/lp/result';
import { formatted } from '../io';

const MOST_VALUES_SHOWN = 20;

export function progressLine(progress: LpProgress): string {
  return `pass ${progress.pass}, step ${progress.iteration}: ${residualsIn(progress)}`;
}

export function summary(result: LpResult): string[] {
  const { status, method, objective, knownObjective, residuals, shape, layout, effort, time, projection } = result;
  const phases = PHASES.filter((phase) => time[phase] >= 0.005).map((phase) => `${phase} ${formatted(time[phase])}`);
  const lines = [
    `${status}${objective === null ? '' : `: objective ${precise(objective)}`} (${method})`,
    knownObjective !== undefined && `known objective ${precise(knownObjective)}`,
    residuals && status !== 'unbounded' && residualsIn(residuals),
    `${formatted(shape.rows)} rows, ${formatted(shape.columns)} columns, ${formatted(shape.nonzeros)} nonzeros`,
    layout &&
      `scheme ${layout.scheme}, ranks ${layout.ranks} (${layout.transport}), passes ${effort.passes}, Newton steps ${effort.newtonSteps}`,
    `${formatted(result.solveSeconds)} s: ${phases.join(', ')}`,
    projection &&
      `${projection.exact ? 'projection' : 'no projection'} at penalty ${precise(projection.penalty)}, distance ${precise(projection.distance)}`,
    projection?.threshold != null &&
      `threshold ${method === 'dual-projection' ? 'α*' : 'β*'} = ${precise(projection.threshold)}, by ${projection.thresholdBy}`,
    ...proof(result),
    ...(status === 'optimal' ? nonzeros(result.x, result.columnNames) : []),
  ];
  return lines.filter((line) => typeof line === 'string');
}

function proof({ certificate, rowNames, columnNames }: LpResult): string[] {
  switch (certificate?.kind) {
    case 'crossed-bounds': {
      const name = (certificate.of === 'row' ? rowNames : columnNames)?.[certificate.index] ?? certificate.index;
      return [`the lower bound of ${certificate.of} ${name} is above its upper bound`];
    }
    case 'farkas':
      return ['these multiples of the rows add up to one that cannot be met:', ...nonzeros(certificate.ray, rowNames)];
    case 'ray':
      return ['the objective improves without end in this direction:', ...nonzeros(certificate.ray, columnNames)];
    default:
      return [];
  }
}

function nonzeros(values: number[] = [], names?: string[]): string[] {
  const places = values.flatMap((value, at) => (value === 0 ? [] : [at]));
  const shown = places.slice(0, MOST_VALUES_SHOWN).map((at) => `  ${names?.[at] ?? at}  ${precise(values[at])}`);
  const more = places.length - shown.length;
  return more > 0 ? [...shown, `  and ${formatted(more)} more that are not zero; --json lists all`] : shown;
}

function residualsIn({ primal, gap, dual }: Residuals): string {
  return `Δ₁ ${primal.toExponential(1)}, Δ₂ ${gap.toExponential(1)}, Δ₃ ${dual.toExponential(1)}`;
}

function precise(value: number): number {
  return Number(value.toPrecision(12));
}
