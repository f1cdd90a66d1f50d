import { useRouter } from 'next/navigation';
import { type ReactNode, useRef, useState } from 'react';
import type { Outcome } from '@/lib/faults';
import type { FormField, ResearchItem, SolverForm } from '@/lib/server/views/research';
import { sendApi } from '../api';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { CheckField, Form, type FormValues, NumberField, SelectField, TextField } from '../ui/form';
import { requestIn, sendFile } from './launch-request';
import { settingsOf, useResearchWording } from './wording';

interface Props {
  form: SolverForm;
  /** A run to take the settings from. */
  like?: ResearchItem;
  onClose(): void;
}

const ROW = 'grid gap-3 sm:grid-cols-3';

export function LaunchDialog({ form, like, onClose }: Props): ReactNode {
  const { t, fieldOf } = useResearchWording();
  const router = useRouter();
  const sources = ['sample', 'generate', ...(form.uploadIs === 'problem' ? ['upload'] : [])];
  const [source, setSource] = useState(
    like?.request.generate ? 'generate' : like && !like.request.sample ? 'upload' : 'sample',
  );
  // Kept, so that correcting a setting does not send a large file again.
  const upload = useRef<{ file?: File; id?: string }>({ id: like?.request.upload });
  const earlier = like ? settingsOf(like.request) : {};
  const { seed: seeds, ...swept } = like?.request.sweep ?? {};
  const [[sweptPath, sweptValues] = []] = Object.entries(swept);
  const takesFile = source === 'upload' || form.uploadIs === 'start';

  const launch = async (values: FormValues): Promise<Outcome<ResearchItem>> => {
    const chosen = upload.current;
    if (takesFile && chosen.file && !chosen.id) {
      const sent = await sendFile(chosen.file);
      if (!sent.ok) return sent;
      chosen.id = sent.value.id;
    }
    if (source === 'upload' && !chosen.id) return { ok: false, faults: [{ code: 'missing', field: 'upload' }] };
    return sendApi('POST', 'jobs', requestIn(form, values, takesFile ? chosen.id : undefined));
  };
  const control = ({ path, kind, choices = [], required, initial: usual }: FormField): ReactNode => {
    const initial = earlier[path] ?? usual;
    const common = { name: path, label: fieldOf(path) };
    if (kind === 'flag')
      return <CheckField key={path} {...common} initial={initial === true} className="self-end pb-1.5" />;
    if (kind === 'number')
      return (
        <NumberField
          key={path}
          {...common}
          initial={initial as number}
          placeholder={required || path.startsWith('generate.') ? undefined : t('common.optional')}
        />
      );
    const options = (usual === undefined ? ['', ...choices] : choices).map((choice): [string, string] => [
      choice,
      choice || t('research.automatic'),
    ]);
    return <SelectField key={path} {...common} initial={initial as string} options={options} />;
  };
  const number = (path: string, initial?: number): ReactNode =>
    control({ path, kind: 'number', required: initial !== undefined, initial });
  const sweepable = [...form.options, ...(source === 'generate' ? form.generate : [])];

  return (
    <Dialog title={t(`research.solvers.${form.name}`)} onClose={onClose}>
      <p className="text-muted">{t(`research.about.${form.name}`)}</p>
      <Form<ResearchItem>
        submit={launch}
        onEdit={({ text }) => setSource(text('source'))}
        onDone={({ id }) => router.push(`/research/${id}`)}
        label={t('research.launch')}
        extra={<Button onClick={onClose}>{t('common.cancel')}</Button>}
      >
        <div className={ROW}>
          <SelectField
            name="source"
            label={t('research.problem')}
            initial={source}
            options={sources.map((name) => [name, t(`research.sources.${name}`)])}
          />
          {source === 'sample' && (
            <SelectField
              name="sample"
              label={fieldOf('sample')}
              className="sm:col-span-2"
              initial={like?.request.sample}
              options={form.samples.map((name) => [name, t(`research.samples.${name}`)])}
            />
          )}
          {source === 'generate' && form.generate.map(control)}
          {takesFile && (
            <TextField
              name="upload"
              type="file"
              label={t(`research.files.${form.name}`)}
              hint={
                like?.uploadName
                  ? t('research.sameFile', { name: like.uploadName })
                  : t(`research.fileHints.${form.name}`)
              }
              className="sm:col-span-3"
              onChange={({ target }) => {
                upload.current = { file: target.files?.[0] };
              }}
            />
          )}
        </div>
        <div className={`${ROW} border-line border-t pt-4`}>
          {number('timeLimit', 60)}
          {number('seed', 1)}
          {form.options.map(control)}
        </div>
        <fieldset className={`${ROW} border-line border-t pt-2`}>
          <legend className="pr-2 text-muted">{t('research.sweep')}</legend>
          <NumberField name="sweep.seed" label={t('research.seeds')} initial={seeds?.length ?? 1} />
          <SelectField
            name="sweep.path"
            label={t('research.sweptField')}
            initial={sweptPath}
            options={[['', t('common.none')], ...sweepable.map(({ path }): [string, string] => [path, fieldOf(path)])]}
          />
          <TextField
            name="sweep.values"
            label={t('research.sweptValues')}
            hint={t('research.sweptHint')}
            initial={sweptValues?.join(' ')}
          />
        </fieldset>
        {form.hasIslands && (
          <fieldset className={`${ROW} border-line border-t pt-2`}>
            <legend className="pr-2 text-muted">{t('research.spread')}</legend>
            {number('spread.islands')}
            {number('spread.rounds', 5)}
          </fieldset>
        )}
      </Form>
    </Dialog>
  );
}
