/** Recharts' parts in the page's colours, light or dark. */
export const AXIS = {
  stroke: 'var(--color-edge)',
  tick: { fill: 'var(--color-muted)', fontSize: 12 },
  tickLine: false,
};
export const TOOLTIP = {
  contentStyle: { background: 'var(--color-surface)', border: '1px solid var(--color-line)', borderRadius: 6 },
  cursor: { stroke: 'var(--color-edge)', fill: 'var(--color-raised)' },
  isAnimationActive: false,
};
