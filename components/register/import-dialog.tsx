import { Download, Upload } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { ImportResult } from '@/lib/server/register';
import { callApi } from '../api';
import { Button, ButtonLink } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { FaultList, useAttempt } from '../ui/faults';
import { Notice } from '../ui/notice';

export type Subject = 'orders' | 'coils';

const EXAMPLES: Record<Subject, string[]> = {
  orders: [
    'Order,Customer,Shape,Size,Thickness (mm),Grade,Strip width (mm),Quantity,Unit,Piece length (m),Due date,Priority',
    'SO-1,,round,48.3,3.2,S235,147.5,25,t,,2027-03-15,high',
    'SO-2,,square,40x40,3.2,S235,144.7,900,pcs,6,2027-03-22,',
    'SO-3,,,,3.2,S235,98.5,4000,m,,,',
  ],
  coils: [
    'Coil ID,Heat number,Grade,Thickness (mm),Width (mm),Weight (kg),Price per tonne,Date received,Count,Purchasable',
    'C-1,H40211,S235,3.2,1250,19840,690,2027-02-01,1,no',
    'C-2,H40212,S235,3.2,1000,12000,690,2027-02-01,3,no',
    'BUY-1500,,S235,3.2,1500,22000,715,,,yes',
  ],
};

export function ImportDialog({
  subject,
  pasted,
  onClose,
}: {
  subject: Subject;
  pasted?: { cells: string };
  onClose(): void;
}): ReactNode {
  const t = useTranslations();
  const router = useRouter();
  const { busy, faults, run } = useAttempt();
  const [result, setResult] = useState<ImportResult>();

  const send = (body: Blob | string | undefined): void => {
    if (!body || busy) return;
    setResult(undefined);
    run(
      () => callApi<ImportResult>(`import/${subject}`, { method: 'POST', body }),
      (imported) => {
        setResult(imported);
        router.refresh();
      },
    );
  };

  const sendPasted = useEffectEvent(send);
  useEffect(() => sendPasted(pasted?.cells), [pasted]);

  return (
    <Dialog title={t(`${subject}.importTitle`)} onClose={onClose}>
      <label
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          send(event.dataTransfer.files[0]);
        }}
        className="flex cursor-pointer flex-col items-center gap-1 rounded-lg border border-edge border-dashed p-8 text-center outline-accent focus-within:outline-2 hover:bg-page"
      >
        <Upload className="size-5 text-muted" aria-hidden />
        <span className="font-medium text-accent">{t(busy ? 'import.reading' : 'import.choose')}</span>
        <span className="text-muted">{t('import.orDrop')}</span>
        <input
          type="file"
          accept=".csv,.tsv,.txt,text/csv"
          className="sr-only"
          onChange={(event) => {
            send(event.target.files?.[0]);
            // Otherwise choosing the same file again, once it is corrected, would do nothing.
            event.target.value = '';
          }}
        />
      </label>
      {!busy && <FaultList faults={faults} title={t('import.failed')} />}
      {result ? (
        <>
          <Notice tone="good">{t('import.done', { added: result.added, updated: result.updated })}</Notice>
          <FaultList faults={result.notices} tone="warn" />
        </>
      ) : (
        <p className="text-muted">
          {t(`${subject}.importColumns`)} {t('import.rules')}
        </p>
      )}
      <div className="flex justify-between gap-2">
        <ButtonLink
          look="quiet"
          icon={Download}
          download={`${subject}.csv`}
          href={`data:text/csv,${encodeURIComponent(`${EXAMPLES[subject].join('\r\n')}\r\n`)}`}
        >
          {t('import.example')}
        </ButtonLink>
        <Button look={result ? 'primary' : 'plain'} onClick={onClose}>
          {t(result ? 'common.done' : 'common.cancel')}
        </Button>
      </div>
    </Dialog>
  );
}
