import { FileUp } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Fault, Outcome } from '@/lib/faults';
import { type Choices, MOST_BYTES, type Subject } from '@/lib/files/sheets/choices';
import { EXPORT_FORMATS } from '@/lib/files/sheets/output';
import type { Records } from '@/lib/files/sheets/subjects';
import type { ImportPreview, ImportResult } from '@/lib/server/views/registers';
import { callApi } from '../api';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { DownloadMenu } from '../ui/download-menu';
import { FaultList, useAttempt } from '../ui/faults';
import { Notice } from '../ui/notice';
import { ImportReview } from './import-review';

interface Props {
  subject: Subject;
  pasted?: Blob;
  onImported(): void;
  onClose(): void;
}

interface Upload {
  file: Blob;
  name: string;
  choices: Choices;
}

function send<T>(path: string, { file, choices }: Upload): Promise<Outcome<T>> {
  const body = new FormData();
  body.set('choices', JSON.stringify(choices));
  body.set('file', file);
  return callApi<T>(path, { method: 'POST', body });
}

/** Choose a file, see and correct how it is read, and then import all of it. */
export function ImportDialog({ subject, pasted, onImported, onClose }: Props): ReactNode {
  const t = useTranslations();
  const importing = useAttempt();
  const [upload, setUpload] = useState<Upload>();
  const [read, setRead] = useState<{ upload: Upload; preview?: ImportPreview<Records[Subject]>; faults: Fault[] }>();
  const [result, setResult] = useState<ImportResult>();
  const latest = useRef<Upload>(undefined);

  const examine = async (next: Upload): Promise<void> => {
    latest.current = next;
    setUpload(next);
    setResult(undefined);
    const outcome: Outcome<ImportPreview<Records[Subject]>> =
      next.file.size > MOST_BYTES
        ? { ok: false, faults: [{ code: 'fileTooLarge', values: { megabytes: MOST_BYTES / 2 ** 20 } }] }
        : await send(`import/${subject}?preview`, next);
    if (latest.current === next)
      setRead({
        upload: next,
        preview: outcome.ok ? outcome.value : undefined,
        faults: outcome.ok ? [] : outcome.faults,
      });
  };
  // A copy, so that what is imported is what was previewed, even if the file is saved again meanwhile.
  const choose = async (file?: File): Promise<void> =>
    file &&
    examine({
      file: file.size > MOST_BYTES ? file : new Blob([await file.arrayBuffer()]),
      name: file.name,
      choices: {},
    });
  const takePasted = useEffectEvent((file: Blob) => void examine({ file, name: t('import.pasted'), choices: {} }));
  useEffect(() => pasted && takePasted(pasted), [pasted]);

  const reading = upload !== undefined && read?.upload !== upload;
  const preview = result || read?.upload.file !== upload?.file ? undefined : read?.preview;
  const ready = upload && preview && !reading && preview.faults.length === 0;
  const done = (imported: ImportResult): void => {
    setResult(imported);
    onImported();
  };

  return (
    <Dialog title={t(`${subject}.importTitle`)} wide={preview !== undefined} onClose={onClose}>
      <label
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          void choose(event.dataTransfer.files[0]);
        }}
        className={`flex cursor-pointer items-center justify-center gap-x-2 gap-y-1 rounded-lg border border-edge border-dashed text-center outline-accent focus-within:outline-2 hover:bg-page ${upload ? 'flex-wrap p-2' : 'flex-col p-8'}`}
      >
        <FileUp className="size-5 text-muted" aria-hidden />
        {upload && <span className="break-all font-medium">{upload.name}</span>}
        <span className="font-medium text-accent">
          {t(reading ? 'import.reading' : upload ? 'import.chooseAnother' : 'import.choose')}
        </span>
        {!upload && <span className="text-muted">{t('import.orDrop')}</span>}
        <input
          type="file"
          accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"
          className="sr-only"
          onChange={async ({ target }) => {
            await choose(target.files?.[0]);
            // Otherwise choosing the same file again, once it is corrected, would do nothing.
            target.value = '';
          }}
        />
      </label>
      {!reading && <FaultList faults={read?.faults ?? []} title={t('import.failed')} />}
      {preview && upload && (
        <ImportReview
          subject={subject}
          preview={preview}
          choices={upload.choices}
          onChoices={(choices) => void examine({ ...upload, choices })}
        />
      )}
      {preview && <FaultList faults={importing.faults} title={t('import.failed')} />}
      {result && (
        <Notice tone="good">
          {t('import.done', { added: result.added, updated: result.updated, unchanged: result.unchanged })}
        </Notice>
      )}
      {!preview && !result && (
        <p className="text-muted">
          {t(`${subject}.importColumns`)} {t('import.rules')}
        </p>
      )}
      <div className="flex flex-wrap items-center gap-2">
        <DownloadMenu
          look="quiet"
          label={t('import.template')}
          offers={EXPORT_FORMATS.map((format) => ({
            label: t(`grid.formats.${format}`),
            path: `templates/${subject}?format=${format}`,
          }))}
        />
        <p className="flex-1 text-right text-muted">
          {ready && t('import.will', { added: preview.added, updated: preview.updated, unchanged: preview.unchanged })}
        </p>
        <Button look={result ? 'primary' : 'plain'} onClick={onClose}>
          {t(result ? 'common.done' : 'common.cancel')}
        </Button>
        {preview && upload && (
          <Button
            look="primary"
            disabled={!ready}
            busy={importing.busy || reading}
            onClick={() => importing.run(() => send<ImportResult>(`import/${subject}`, upload), done)}
          >
            {ready
              ? t('import.rows', { count: preview.added + preview.updated + preview.unchanged })
              : t('import.open')}
          </Button>
        )}
      </div>
    </Dialog>
  );
}
