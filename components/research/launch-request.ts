import type { Outcome } from '@/lib/faults';
import { range } from '@/lib/numbers';
import { type FormField, MOST_UPLOAD_BYTES, type Setting, type SolverForm } from '@/lib/server/views/research';
import { callApi, withQuery } from '../api';
import type { FormValues } from '../ui/form';

function valuesIn(fields: FormField[], { text, number, checked }: FormValues): object {
  const entered = ({ kind, path }: FormField): unknown =>
    kind === 'flag' ? checked(path) : kind === 'number' ? number(path) : text(path) || undefined;
  return Object.fromEntries(fields.map((field) => [field.path.split('.')[1], entered(field)]));
}

function settingIn(word: string): Setting {
  if (word === 'true' || word === 'false') return word === 'true';
  const number = Number(word.replace(',', '.'));
  return Number.isNaN(number) ? word : number;
}

function sweepIn({ text, number }: FormValues): object | undefined {
  const [first, count] = [Number(number('seed') ?? 1), Number(number('sweep.seed') ?? 1)];
  const words = text('sweep.values')
    .split(/,?\s+|;\s*/)
    .filter(Boolean);
  const sweep = {
    ...(text('sweep.path') && { [text('sweep.path')]: words.map(settingIn) }),
    // One too many is enough for the server to refuse a count that is too large.
    ...(count !== 1 && { seed: range(Math.max(0, Math.min(201, Math.floor(count) || 0))).map((at) => first + at) }),
  };
  return Object.keys(sweep).length > 0 ? sweep : undefined;
}

/** What the form asks for, as the API takes it. The server checks it. */
export function requestIn(form: SolverForm, values: FormValues, upload?: string): object {
  const { text, number } = values;
  const islands = number('spread.islands');
  return {
    solver: form.name,
    sample: text('sample') || undefined,
    generate: text('source') === 'generate' ? valuesIn(form.generate, values) : undefined,
    upload,
    options: valuesIn(form.options, values),
    seed: number('seed'),
    timeLimit: number('timeLimit'),
    sweep: sweepIn(values),
    spread: islands === undefined || islands === 1 ? undefined : { islands, rounds: number('spread.rounds') },
  };
}

export async function sendFile(file: File): Promise<Outcome<{ id: string }>> {
  if (file.size > MOST_UPLOAD_BYTES)
    return { ok: false, faults: [{ code: 'fileTooLarge', values: { megabytes: MOST_UPLOAD_BYTES / 2 ** 20 } }] };
  return callApi(withQuery('uploads', { name: file.name }), { method: 'POST', body: file });
}
