import { Plus, Trash2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { largest, range } from '@/lib/numbers';
import { Button } from './button';
import { type FormValues, NumberField, TextField } from './form';

export interface RowPart {
  name: string;
  label: string;
  text?: boolean;
}

type Row = Record<string, string | number | null | undefined>;

export function rowsOf({ number, text }: FormValues, name: string, parts: Pick<RowPart, 'name' | 'text'>[]): unknown[] {
  return range(Number(number(`${name}Count`))).map((at) =>
    Object.fromEntries(parts.map((part) => [part.name, (part.text ? text : number)(`${name}.${at}.${part.name}`)])),
  );
}

interface Props {
  name: string;
  parts: RowPart[];
  initial: object[];
  editable?: boolean;
  addLabel: string;
  /** Takes the place of the first field of a last row that always stays. */
  fixedLast?(count: number): string;
  most?: number;
  onResize?(): void;
}

/** A short list of like rows inside a form. `rowsOf` reads it back. */
export function RowFields({
  name,
  parts,
  initial,
  editable = true,
  addLabel,
  fixedLast,
  most = Infinity,
  onResize,
}: Props): ReactNode {
  const t = useTranslations('common');
  // The key stays with a row when those above it go, and so does what was typed in it.
  const [rows, setRows] = useState(initial.map((values, key) => ({ values: values as Row, key })));
  const change = (next: typeof rows): void => {
    setRows(next);
    onResize?.();
  };
  const layout = {
    className: 'grid items-start gap-3',
    style: { gridTemplateColumns: `repeat(${parts.length}, 1fr) 2.5rem` },
  };
  const isFixed = (at: number): boolean => fixedLast !== undefined && at === rows.length - 1;
  const fresh = {
    values: fixedLast ? rows[rows.length - 1].values : {},
    key: 1 + largest([0, ...rows.map(({ key }) => key)]),
  };
  return (
    <div className="flex flex-col gap-2">
      <input type="hidden" name={`${name}Count`} value={rows.length} />
      {rows.length > 0 && (
        <div {...layout} aria-hidden>
          {parts.map((part) => (
            <span key={part.name} className="font-medium">
              {part.label}
            </span>
          ))}
        </div>
      )}
      {rows.map(({ values, key }, at) => (
        <div key={key} {...layout}>
          {parts.map((part, column) => {
            const Input = part.text ? TextField : NumberField;
            return column === 0 && isFixed(at) ? (
              <span key={part.name} className="px-2 py-1.5 text-muted">
                {fixedLast?.(rows.length)}
              </span>
            ) : (
              <Input
                key={part.name}
                name={`${name}.${at}.${part.name}`}
                label={t('inRow', { label: part.label, row: at + 1 })}
                hideLabel
                initial={values[part.name]}
                disabled={!editable}
              />
            );
          })}
          {editable && !isFixed(at) && (
            <Button
              look="quiet"
              icon={Trash2}
              aria-label={t('removeRow', { row: at + 1 })}
              onClick={() => change(rows.toSpliced(at, 1))}
            />
          )}
        </div>
      ))}
      {editable && rows.length < most && (
        <Button
          icon={Plus}
          className="self-start"
          onClick={() => change(rows.toSpliced(fixedLast ? -1 : rows.length, 0, fresh))}
        >
          {addLabel}
        </Button>
      )}
    </div>
  );
}
