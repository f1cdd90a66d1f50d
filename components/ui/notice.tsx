import { clsx } from 'clsx';
import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const TONES = {
  info: { colours: 'bg-accent-soft text-accent', Icon: Info },
  good: { colours: 'bg-good-soft text-good', Icon: CircleCheck },
  warn: { colours: 'bg-warn-soft text-warn', Icon: TriangleAlert },
  bad: { colours: 'bg-bad-soft text-bad', Icon: CircleAlert },
};

export type Tone = keyof typeof TONES;

export function Notice({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  const { colours, Icon } = TONES[tone];
  return (
    <div role={tone === 'bad' ? 'alert' : 'status'} className={clsx('flex gap-2 rounded-md px-3 py-2', colours)}>
      <Icon className="mt-0.5 size-4 shrink-0" aria-hidden />
      <div className="min-w-0 flex-1 break-words">{children}</div>
    </div>
  );
}

export function Badge({ tone, children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span
      className={clsx(
        'inline-block whitespace-nowrap rounded px-1.5 py-0.5 font-medium text-xs',
        tone ? TONES[tone].colours : 'bg-raised text-muted',
      )}
    >
      {children}
    </span>
  );
}
