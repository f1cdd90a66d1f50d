import { clsx } from 'clsx';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { fieldLabel } from '@/lib/faults';
import {
  type Choices,
  CODE_PAGES,
  type CodePage,
  type Mapping,
  type Question,
  type Subject,
} from '@/lib/files/sheets/choices';
import type { OutputCell } from '@/lib/files/sheets/output';
import { recordColumns } from '@/lib/files/sheets/record-columns';
import type { Records } from '@/lib/files/sheets/subjects';
import type { ImportPreview } from '@/lib/server/views/registers';
import { FaultList } from '../ui/faults';
import { CONTROL } from '../ui/form';
import { Notice } from '../ui/notice';
import { useWording } from '../ui/quantities';
import { Table } from '../ui/table';

interface Props {
  subject: Subject;
  preview: ImportPreview<Records[Subject]>;
  choices: Choices;
  onChoices(choices: Choices): void;
}

const ASKED_ABOVE = ['ambiguousNumber', 'ambiguousDate', 'ambiguousEncoding'];

/** How the file is read, with a way to correct each part of that. */
export function ImportReview(props: Props): ReactNode {
  const { subject, preview, choices, onChoices } = props;
  const t = useTranslations();
  const wording = useWording();
  const { q } = wording;
  const unanswered = preview.questions.some(({ answer }) => answer === undefined);
  const faults = preview.faults.filter(({ code }) => !unanswered || !ASKED_ABOVE.includes(code));
  const shown = (cell: OutputCell): string | null =>
    typeof cell === 'number' ? q.width(cell) : typeof cell === 'object' && cell ? q.day(cell.day) : cell;
  const toggleSheet = (name: string): void =>
    onChoices({
      ...choices,
      sheets: preview.sheets.filter((sheet) => sheet.used !== (sheet.name === name)).map((sheet) => sheet.name),
    });
  return (
    <>
      {(preview.sheets.length > 1 || preview.encoding) && (
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
          {preview.sheets.length > 1 && <span className="font-medium">{t('import.sheets')}</span>}
          {preview.sheets.length > 1 &&
            preview.sheets.map(({ name, used }) => (
              <label key={name} className="flex items-center gap-1.5">
                <input
                  type="checkbox"
                  checked={choices.sheets?.includes(name) ?? used}
                  onChange={() => toggleSheet(name)}
                  className="size-4 accent-accent"
                />
                {name}
              </label>
            ))}
          {preview.encoding && (
            <label className="flex items-center gap-2 font-medium">
              {t('import.encoding')}
              <select
                value={preview.encoding}
                onChange={(event) => onChoices({ encoding: event.target.value as CodePage })}
                className={clsx(CONTROL, 'font-normal')}
              >
                {CODE_PAGES.map((codePage) => (
                  <option key={codePage} value={codePage}>
                    {t(`import.codePages.${codePage}`)}
                  </option>
                ))}
              </select>
            </label>
          )}
        </div>
      )}
      {preview.questions.map((question) => (
        <Ask key={question.field} question={question} choices={choices} onChoices={onChoices} />
      ))}
      {preview.remembered && <Notice tone="info">{t('import.remembered')}</Notice>}
      <ColumnMapping {...props} />
      <FaultList faults={faults} title={t('import.correct')} />
      <FaultList faults={preview.notices} tone="warn" />
      {preview.sample.length > 0 && (
        <section className="whitespace-nowrap">
          <h3 className="font-medium">{t('import.sample')}</h3>
          <Table
            label={t('import.sample')}
            rows={preview.sample}
            rowKey={({ id }) => id}
            columns={recordColumns(subject, wording)
              .filter(([, cell]) => preview.sample.some((record) => cell(record) !== null))
              .map(([header, cell]) => ({ header, cell: (record: Records[Subject]) => shown(cell(record)) }))}
          />
        </section>
      )}
    </>
  );
}

function Ask({
  question: { about, field, example, readings, answer },
  choices,
  onChoices,
}: Pick<Props, 'choices' | 'onChoices'> & { question: Question }): ReactNode {
  const { t, q } = useWording();
  const choose = (value: string): void =>
    onChoices(
      about === 'encoding'
        ? { encoding: value as CodePage }
        : { ...choices, [about]: { ...choices[about], [field]: value } },
    );
  const given = about === 'encoding' ? undefined : choices[about]?.[field];
  const shown = (value: string, reading: string): string =>
    about === 'dateOrders'
      ? q.day(reading)
      : about === 'encoding'
        ? `${reading} (${t(`import.codePages.${value}`)})`
        : reading;
  return (
    <Notice tone={answer === undefined ? 'warn' : 'info'}>
      <fieldset className="flex flex-wrap items-center gap-x-4">
        <legend className="float-left font-medium">
          {t(`import.questions.${about}`, { field: fieldLabel(field, t), example })}
        </legend>
        {readings.map(([value, reading]) => (
          <label key={value} className="flex items-center gap-1.5">
            <input
              type="radio"
              name={`${about} ${field}`}
              checked={(given ?? answer) === value}
              onChange={() => choose(value)}
              className="size-4 accent-accent"
            />
            {shown(value, reading)}
          </label>
        ))}
      </fieldset>
    </Notice>
  );
}

function ColumnMapping({ preview, choices, onChoices }: Props): ReactNode {
  const { t } = useWording();
  // The choices are ahead of the preview while the file is being read again.
  const mapping: Mapping = preview.columns.map(
    ({ header, field, unit }) => choices.columns?.find((chosen) => chosen.header === header) ?? { header, field, unit },
  );
  const set = (at: number, field: string | null, unit: string): void => {
    const others = mapping.map((column) =>
      field !== null && column.field === field && preview.sheets.filter(({ used }) => used).length === 1
        ? { ...column, field: null }
        : column,
    );
    onChoices({ ...choices, columns: others.with(at, { ...mapping[at], field, unit }) });
  };
  return (
    <ul aria-label={t('import.columns')} className="grid gap-2 sm:grid-cols-2 lg:grid-cols-4">
      {mapping.map(({ header, field, unit }, at) => {
        const units = preview.fields.find(({ name }) => name === field)?.units ?? [];
        const { samples } = preview.columns[at];
        return (
          <li
            key={header}
            className={clsx('flex min-w-0 flex-col gap-1 rounded-md border border-line p-2', !field && 'bg-page')}
          >
            <span className="truncate font-medium" title={header}>
              {header}
            </span>
            <span className="h-4 truncate text-muted text-xs" title={samples.join('\n')}>
              {samples.join(' · ')}
            </span>
            <span className="flex gap-1">
              <select
                aria-label={t('import.readAs', { header })}
                value={field ?? ''}
                onChange={(event) => set(at, event.target.value || null, '')}
                className={clsx(CONTROL, 'flex-1')}
              >
                <option value="">{t('import.notUsed')}</option>
                {preview.fields.map(({ name, required }) => (
                  <option key={name} value={name}>
                    {fieldLabel(name, t)}
                    {required && ' *'}
                  </option>
                ))}
              </select>
              {units.length > 1 && (
                <select
                  aria-label={t('import.unitOf', { header })}
                  value={unit}
                  onChange={(event) => set(at, field, event.target.value)}
                  className={CONTROL}
                >
                  <option value="">{field === 'quantity' ? t('import.perRow') : t(`units.${units[0]}`)}</option>
                  {[...new Set([...units, unit])]
                    .filter(
                      (option) => option !== '' && (option !== units[0] || option === unit || field === 'quantity'),
                    )
                    .map((option) => (
                      <option key={option} value={option}>
                        {units.includes(option) ? t(`units.${option}`) : option}
                      </option>
                    ))}
                </select>
              )}
            </span>
          </li>
        );
      })}
    </ul>
  );
}
