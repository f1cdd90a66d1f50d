import type { ReactNode } from 'react';

/** Beside a figure in a table, which says the same in text. */
export function ShareBar({ share }: { share: number }): ReactNode {
  return (
    <div className="h-2.5 w-40 max-w-full" aria-hidden>
      <div className="h-full min-w-px rounded-sm bg-accent" style={{ width: `${100 * share}%` }} />
    </div>
  );
}
