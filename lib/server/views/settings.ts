import type { Rules } from '@/lib/mill/rules';

/** Settings that no plan depends on. */
export interface MillFacts {
  timeZone: string;
  /** What the mill lost before Skelp, for the report to show beside its own figures. */
  historicalScrapPercent: number | null;
}

export interface Settings {
  rules: Rules;
  mill: MillFacts;
  version: number;
}
