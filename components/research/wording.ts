import { useLocale } from 'next-intl';
import type { ResearchItem, ResearchRequest } from '@/lib/server/views/research';
import type { Wording } from '@/lib/wording';
import { useWording } from '../ui/quantities';

export interface ResearchWording extends Wording {
  /** To nine digits, whatever its size. */
  precise(value: number | null | undefined): string;
  small(value: number): string;
  fieldOf(path: string): string;
  problemOf(run: ResearchItem): string;
}

export function useResearchWording(): ResearchWording {
  const { t, q } = useWording();
  const locale = useLocale();
  const scientific = (value: number, digits: number): string =>
    value === 0
      ? '0'
      : value.toLocaleString(locale, { notation: 'scientific', maximumSignificantDigits: digits }).toLowerCase();
  const precise: ResearchWording['precise'] = (value) => {
    if (value === null || value === undefined) return '–';
    const isPlain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12;
    return isPlain ? value.toLocaleString(locale, { maximumSignificantDigits: 9 }) : scientific(value, 9);
  };
  const fieldOf = (path: string): string =>
    t(`research.fields.${path === 'generate.seed' ? 'problemSeed' : path.split('.').at(-1)}`);
  const problemOf = ({ request: { sample, generate }, uploadName }: ResearchItem): string => {
    const sizes = Object.entries(generate ?? {})
      .filter(([name]) => name !== 'seed' && name !== 'maxCost')
      .sort(([a], [b]) => SIZE_ORDER.indexOf(a) - SIZE_ORDER.indexOf(b))
      .map(([name, value]) => `${fieldOf(name)} ${typeof value === 'number' ? precise(value) : value}`);
    return [sample && t(`research.samples.${sample}`), ...sizes, uploadName].filter(Boolean).join(' · ');
  };
  return { t, q, precise, small: (value) => scientific(value, 2), fieldOf, problemOf };
}

/** Postgres keeps no order of keys. */
const SIZE_ORDER = ['potential', 'rho', 'atoms', 'rows', 'columns', 'density'];

/** A request's plain settings, by the paths that the form and a sweep name them by. */
export function settingsOf({
  generate,
  options,
  spread,
  sample,
  seed,
  timeLimit,
}: ResearchRequest): Record<string, string | number | boolean> {
  const nested = Object.entries({ generate, options, spread }).flatMap(([part, values]) =>
    Object.entries(values ?? {}).map(([name, value]) => [`${part}.${name}`, value]),
  );
  const all = [...nested, ...Object.entries({ sample, seed, timeLimit })];
  return Object.fromEntries(all.filter(([, value]) => value !== undefined && typeof value !== 'object'));
}
