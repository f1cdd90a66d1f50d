import { useTranslations } from 'next-intl';
import { type ReactNode, useState, useTransition } from 'react';
import { describeFault, type Fault, type Outcome, type Translate } from '@/lib/faults';
import { Notice, type Tone } from './notice';

export function useDescribeFault(): (fault: Fault) => string {
  const t = useTranslations() as unknown as Translate;
  return (fault) => describeFault(fault, t);
}

export function FaultList({
  faults,
  title,
  tone = 'bad',
}: {
  faults: Fault[];
  title?: string;
  tone?: Tone;
}): ReactNode {
  const describe = useDescribeFault();
  if (faults.length === 0) return null;
  return (
    <Notice tone={tone}>
      {title && <p className="font-semibold">{title}</p>}
      <ul
        tabIndex={faults.length > 8 ? 0 : undefined}
        className={faults.length > 8 ? 'max-h-44 overflow-y-auto' : undefined}
      >
        {[...new Set(faults.map(describe))].map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </Notice>
  );
}

export interface Attempt {
  busy: boolean;
  faults: Fault[];
  run<T>(work: () => Promise<Outcome<T>>, onDone?: (value: T) => void): void;
}

/** The state of a call to the server. A lost connection is one more fault, so that what was typed stays on screen. */
export function useAttempt(): Attempt {
  const [busy, startTransition] = useTransition();
  const [faults, setFaults] = useState<Fault[]>([]);
  return {
    busy,
    faults,
    run: (work, onDone) =>
      startTransition(async () => {
        const outcome = await work().catch(() => ({ ok: false as const, faults: [{ code: 'offline' as const }] }));
        startTransition(() => {
          setFaults(outcome.ok ? [] : outcome.faults);
          if (outcome.ok) onDone?.(outcome.value);
        });
      }),
  };
}
