import { useLocale } from 'next-intl';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { type Fault, InputError, type Outcome } from '@/lib/faults';
import { parseNumber } from '@/lib/files/sheets/numbers';
import { useDescribeFault } from '../ui/faults';
import { markOfTyped } from '../ui/form';
import type { Entry } from './columns';

interface Props {
  label: string;
  entry: Entry;
  value: unknown;
  /** The key that opened the editor, which replaces the value as in a spreadsheet. */
  typed?: string;
  save(value: unknown): Promise<Outcome<unknown>>;
  /** `move` is where the cursor goes next. Absent when the focus has already gone elsewhere. */
  onClose(move?: [rows: number, columns: number]): void;
}

/** What was typed or picked, as the API takes it. Throws for a number that is none or could be two. */
export function entered(entry: Entry, text: string, locale: string): unknown {
  if (text.trim() === '') return null;
  if (entry === 'number') return parseNumber(text.trim(), markOfTyped(text, locale));
  return typeof entry === 'object' && entry[0][0] === 'yes' ? text === 'yes' : text;
}

/** Stays open with its fault until the value is saved or given up, so nothing typed is lost. */
export function CellEditor({ label, entry, value, typed, save, onClose }: Props): ReactNode {
  const initial = typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value ?? '');
  const [text, setText] = useState(typed !== undefined && (entry === 'text' || entry === 'number') ? typed : initial);
  const [faults, setFaults] = useState<Fault[]>([]);
  const describe = useDescribeFault();
  const locale = useLocale();
  const control = useRef<HTMLInputElement & HTMLSelectElement>(null);
  const settled = useRef(false);
  useEffect(() => {
    control.current?.focus();
    if (typed === undefined) control.current?.select?.();
  }, [typed]);

  const commit = async (move?: [number, number]): Promise<void> => {
    if (settled.current) return;
    settled.current = true;
    let outcome: Outcome<unknown>;
    try {
      outcome = text === initial ? { ok: true, value } : await save(entered(entry, text, locale));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcome = { ok: false, faults: error.faults };
    }
    if (outcome.ok) return onClose(move);
    settled.current = false;
    setFaults(outcome.faults);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (!['Enter', 'Tab', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    const step = event.shiftKey ? -1 : 1;
    if (event.key !== 'Escape') return void commit(event.key === 'Enter' ? [step, 0] : [0, step]);
    settled.current = true;
    onClose([0, 0]);
  };
  const props = {
    ref: control,
    'aria-label': label,
    'aria-invalid': faults.length > 0,
    value: text,
    onChange: (event: { target: { value: string } }) => setText(event.target.value),
    onKeyDown,
    // Leaving a refused value must not try it again, which after a stale edit would overwrite unasked.
    onBlur: () => faults.length === 0 && void commit(),
    className:
      'absolute inset-y-0 left-0 z-5 w-full min-w-fit bg-surface px-2 outline-2 outline-accent -outline-offset-2 aria-invalid:outline-bad',
  };
  return (
    <>
      {typeof entry === 'string' ? (
        <input
          {...props}
          size={1}
          type={entry === 'day' ? 'date' : 'text'}
          inputMode={entry === 'number' ? 'decimal' : undefined}
          autoComplete="off"
        />
      ) : (
        <select {...props}>
          {entry.map(([option, name]) => (
            <option key={option} value={option}>
              {name}
            </option>
          ))}
        </select>
      )}
      {faults.length > 0 && (
        <p
          role="alert"
          className="fixed bottom-24 left-1/2 z-30 w-max max-w-xl -translate-x-1/2 whitespace-normal rounded-md border border-bad bg-bad-soft px-3 py-2 text-left text-bad shadow-lg"
        >
          {faults.map(describe).join(' ')}
        </p>
      )}
    </>
  );
}
