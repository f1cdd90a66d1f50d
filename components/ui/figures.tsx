import { clsx } from 'clsx';
import type { ReactNode } from 'react';

export interface FigureCard {
  label: string;
  value: ReactNode;
  notes: ReactNode[];
}

const COLUMNS = { 3: 'sm:grid-cols-3', 6: 'grid-cols-2 sm:grid-cols-3 xl:grid-cols-6 print:grid-cols-3' };

/** A row of headline figures. */
export function Figures({ cards, across = 6 }: { cards: FigureCard[]; across?: keyof typeof COLUMNS }): ReactNode {
  return (
    <dl className={clsx('grid shrink-0 gap-px overflow-hidden rounded-lg border border-line bg-line', COLUMNS[across])}>
      {cards.map(({ label, value, notes }) => (
        <div key={label} className="bg-surface px-4 py-3">
          <dt className="text-muted text-xs">{label}</dt>
          <dd className="font-semibold text-xl tabular-nums tracking-tight">{value}</dd>
          {notes.map((note, at) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a card's notes never change places
            <dd key={at} className={clsx('text-muted text-xs', at > 0 && 'mt-1.5')}>
              {note}
            </dd>
          ))}
        </div>
      ))}
    </dl>
  );
}
