import type { ReactNode } from 'react';
import { CartesianGrid, Legend, Line, LineChart, Tooltip, XAxis, YAxis } from 'recharts';
import { AXIS, TOOLTIP } from '../ui/chart-style';
import { useResearchWording } from './wording';

export interface Series {
  name: string;
  points: [x: number, y: number][];
}

const COLOURS = ['accent', 'bad', 'good', 'warn', 'ink'].map((name) => `var(--color-${name})`);
const DASHES = [undefined, '6 3', '2 3'];
/** A logarithmic axis has no place for zero. */
const FLOOR = 1e-16;

/** A best-so-far holds until the next point, so it is drawn in steps. Residuals are drawn on a logarithmic axis. */
export function ConvergenceChart({
  series,
  across,
  logarithmic,
}: {
  series: Series[];
  across: string;
  logarithmic?: boolean;
}): ReactNode {
  const { q, precise, small } = useResearchWording();
  const plotted = (y: number): number => (logarithmic ? Math.log10(Math.max(FLOOR, y)) : y);
  const shown = (y: number): string => (logarithmic ? small(10 ** y) : precise(y));
  return (
    <LineChart
      responsive
      style={{ width: '100%', height: 300 }}
      margin={{ top: 8, right: 16, bottom: 8 }}
      accessibilityLayer={false}
    >
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis
        type="number"
        dataKey="x"
        {...AXIS}
        height={44}
        tickFormatter={(x) => q.number(x, 3)}
        label={{ value: across, position: 'insideBottom', fill: 'var(--color-muted)' }}
      />
      <YAxis
        dataKey="y"
        {...AXIS}
        width={80}
        domain={['auto', 'auto']}
        allowDecimals={!logarithmic}
        tickFormatter={shown}
      />
      <Tooltip {...TOOLTIP} formatter={(y) => shown(Number(y))} labelFormatter={(x) => q.number(Number(x), 3)} />
      {series.length > 1 && <Legend verticalAlign="top" iconType="plainline" itemSorter={null} />}
      {series.map(({ name, points }, at) => (
        <Line
          key={name}
          name={name}
          data={points.map(([x, y]) => ({ x, y: plotted(y) }))}
          dataKey="y"
          type={logarithmic ? 'linear' : 'stepAfter'}
          stroke={COLOURS[at % COLOURS.length]}
          strokeDasharray={DASHES[at % DASHES.length]}
          strokeWidth={2}
          dot={points.length < 3}
          isAnimationActive={false}
        />
      ))}
    </LineChart>
  );
}
