import { clsx } from 'clsx';
import { useLocale } from 'next-intl';
import { type ComponentProps, createContext, type ReactNode, useContext, useEffect, useId, useRef } from 'react';
import type { Fault, InputError, Outcome } from '@/lib/faults';
import { parseNumber } from '@/lib/files/sheets/numbers';
import { Button } from './button';
import { FaultList, useAttempt, useDescribeFault } from './faults';

export interface FormValues {
  text(name: string): string;
  /** Text that is no number is passed on as it is, for the server to name in its fault. */
  number(name: string): number | string | undefined;
  checked(name: string): boolean;
}

export function valuesOf(form: HTMLFormElement): FormValues {
  const data = new FormData(form);
  const text = (name: string): string => String(data.get(name) ?? '');
  return {
    text,
    checked: (name) => data.has(name),
    number: (name) => {
      try {
        return parseNumber(text(name).trim(), '.');
      } catch {
        return text(name).trim() || undefined;
      }
    },
  };
}

/** `1,250` is 1.25 to one planner and 1250 to the next, so it is asked about rather than guessed. */
function ambiguousNumbers(form: HTMLFormElement, locale: string): Fault[] {
  return [...form.querySelectorAll<HTMLInputElement>('input[inputmode=decimal]:enabled')].flatMap(
    ({ name, value, defaultValue }) => {
      try {
        if (value !== defaultValue) parseNumber(value.trim(), markOfTyped(value, locale));
        return [];
      } catch (error) {
        return (error as InputError).faults
          .filter(({ code }) => code === 'ambiguousNumber')
          .map((fault) => ({ ...fault, field: name }));
      }
    },
  );
}

/** A typed point is a decimal point, except in a language that groups thousands with it. A comma is always in doubt. */
export function markOfTyped(text: string, locale: string): '.' | undefined {
  return text.includes(',') || (10_000).toLocaleString(locale).includes('.') ? undefined : '.';
}

const FormFaults = createContext<Fault[]>([]);

interface FormProps<T> {
  submit(values: FormValues): Promise<Outcome<T>>;
  onDone?(value: T): void;
  onEdit?(values: FormValues): void;
  /** No button without it. */
  label?: string;
  /** Beside the submit button. */
  extra?: ReactNode;
  children: ReactNode;
}

/** Shows each fault at its field, and moves to the first. */
export function Form<T>({ submit, onDone, onEdit, label, extra, children }: FormProps<T>): ReactNode {
  const { busy, faults, run } = useAttempt();
  const locale = useLocale();
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (faults.length > 0) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [faults]);
  return (
    <form
      ref={form}
      // Should the script not have loaded yet, a password must not end up in the address.
      method="post"
      noValidate
      className="flex flex-col gap-4"
      onChange={(event) => onEdit?.(valuesOf(event.currentTarget))}
      onSubmit={(event) => {
        event.preventDefault();
        const values = valuesOf(event.currentTarget);
        const unclear = ambiguousNumbers(event.currentTarget, locale);
        run<T>(async () => (unclear.length > 0 ? { ok: false, faults: unclear } : submit(values)), onDone);
      }}
    >
      <FormFaults value={faults}>{children}</FormFaults>
      <FaultList
        faults={faults.filter(
          ({ field, record }) => !field || record !== undefined || !form.current?.elements.namedItem(field),
        )}
      />
      {label && (
        <div className="flex items-center justify-end gap-2">
          {extra}
          <Button type="submit" look="primary" busy={busy}>
            {label}
          </Button>
        </div>
      )}
    </form>
  );
}

export const CONTROL =
  'h-8 min-w-0 rounded-md border border-edge bg-surface px-2 placeholder:text-muted disabled:border-line disabled:bg-raised aria-invalid:border-bad';

const FILE_CONTROL =
  'file:mr-3 file:h-8 file:rounded-md file:border file:border-edge file:bg-surface file:px-3 file:font-medium';

interface Labelled {
  name: string;
  label: string;
  hint?: string;
  hideLabel?: boolean;
  className?: string;
}

type ControlProps = Pick<ComponentProps<'input'>, 'id' | 'name' | 'aria-invalid' | 'aria-describedby'>;

function Field({
  name,
  label,
  hint,
  hideLabel,
  className,
  control,
}: Labelled & { control(props: ControlProps): ReactNode }): ReactNode {
  const id = useId();
  const describe = useDescribeFault();
  const fault = useContext(FormFaults).find(({ field }) => field === name);
  const note = fault ? describe({ ...fault, field: undefined }) : hint;
  return (
    <div className={clsx('flex min-w-0 flex-col gap-1', className)}>
      <label htmlFor={id} className={hideLabel ? 'sr-only' : 'font-medium'}>
        {label}
      </label>
      {control({ id, name, 'aria-invalid': fault !== undefined, 'aria-describedby': note && `${id}-note` })}
      {note && (
        <p
          id={`${id}-note`}
          className={clsx(
            'text-xs',
            fault ? 'text-bad' : 'text-muted',
            /^\p{L}/u.test(note) && 'first-letter:uppercase',
          )}
        >
          {note}
        </p>
      )}
    </div>
  );
}

type TextFieldProps = Labelled & Omit<ComponentProps<'input'>, 'defaultValue'> & { initial?: string | number | null };

export function TextField({ name, label, hint, hideLabel, className, initial, ...input }: TextFieldProps): ReactNode {
  const control = (props: ControlProps): ReactNode => (
    <input
      className={input.type === 'file' ? FILE_CONTROL : CONTROL}
      autoComplete="off"
      defaultValue={input.type === 'file' ? undefined : (initial ?? '')}
      {...props}
      {...input}
    />
  );
  return <Field {...{ name, label, hint, hideLabel, className, control }} />;
}

export function NumberField(props: TextFieldProps): ReactNode {
  return <TextField inputMode="decimal" {...props} />;
}

export function SelectField({
  initial,
  options,
  disabled,
  ...field
}: Labelled & { initial?: string | null; disabled?: boolean; options: [value: string, label: string][] }): ReactNode {
  const control = (props: ControlProps): ReactNode => (
    <select className={CONTROL} defaultValue={initial ?? undefined} disabled={disabled} {...props}>
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
  return <Field {...field} control={control} />;
}

export function CheckField({
  name,
  label,
  hint,
  className,
  initial,
  disabled,
}: Labelled & { initial?: boolean; disabled?: boolean }): ReactNode {
  return (
    <label className={clsx('flex items-start gap-2', className)}>
      <input
        type="checkbox"
        name={name}
        defaultChecked={initial}
        disabled={disabled}
        className="mt-0.5 size-4 shrink-0 accent-accent"
      />
      <span>
        <span className="font-medium">{label}</span>
        {hint && <span className="block text-muted text-xs">{hint}</span>}
      </span>
    </label>
  );
}
