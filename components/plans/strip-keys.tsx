import type { ReactNode } from 'react';
import type { GroupPlan } from '@/lib/mill/plan';
import type { Millimetres } from '@/lib/mill/units';
import { letterOf } from '@/lib/numbers';

/** How a strip width is marked. The letter carries the meaning, so the chart reads without colour. */
export interface StripKey {
  letter: string;
  colour: string;
  /** The products made from this width. */
  products: string[];
}

/** Light enough for dark text, with neighbours apart in both hue and lightness. */
const COLOURS = [
  '#9ecae9',
  '#fdd9a0',
  '#8fd0b8',
  '#f6cfe0',
  '#c3b3e6',
  '#f3eda4',
  '#f2a98c',
  '#cfe8f5',
  '#b9cf82',
  '#e3dcd2',
  '#d9a6c9',
  '#c8efdc',
];

export function stripKeysOf({ orders, stockStrips }: GroupPlan): Map<Millimetres, StripKey> {
  const widths = [
    ...new Set([...orders.map((order) => order.stripWidth), ...stockStrips.map(({ width }) => width)]),
  ].sort((a, b) => b - a);
  return new Map(
    widths.map((width, index) => {
      const products = new Set(
        orders.filter((order) => order.stripWidth === width && order.product).map((order) => order.product),
      );
      return [width, { letter: letterOf(index), colour: COLOURS[index % COLOURS.length], products: [...products] }];
    }),
  );
}

export function StripChip({ stripKey }: { stripKey?: StripKey }): ReactNode {
  return (
    <span
      className="inline-block min-w-5 rounded-sm border border-black/40 px-0.5 text-center font-semibold text-[#17212c] text-xs"
      style={{ background: stripKey?.colour }}
    >
      {stripKey?.letter}
    </span>
  );
}
