import type { WidthsAdvice, WidthsInput } from '@/lib/mill/widths/advice';
import type { RunHeader } from './runs';

export interface WidthsJob extends RunHeader {
  request: Omit<WidthsInput, 'periods' | 'rules'> & { orderCount: number; currency: string };
  advice: WidthsAdvice | null;
}

export interface DemoState {
  /** While its year of history is being made. */
  history?: { weeks: number; of: number };
}

export interface HistoryInput {
  weeks: number;
  /** How many the solver runs for each week's plan. */
  generations: number;
}
