import { Ban, Check, Pencil, RefreshCw, Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { PlanView } from '@/lib/server/views/plans';
import { sendApi } from '../api';
import { Button } from '../ui/button';
import { Confirm } from '../ui/dialog';
import { DownloadMenu } from '../ui/download-menu';
import { FaultList, useAttempt } from '../ui/faults';
import { useQuantities } from '../ui/quantities';

interface Props {
  plan: PlanView;
  /** Both absent for a user who may only read. */
  onChange?(plan: PlanView): void;
  onEdit?(): void;
}

/** What can be done with a plan whose search has ended. */
export function PlanActions({ plan, onChange, onEdit }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const router = useRouter();
  const again = useAttempt();
  const [asking, setAsking] = useState<'approve' | 'cancel' | 'delete'>();
  const { id, number, revision, status, result, excluded } = plan;
  const close = (): void => setAsking(undefined);
  const changed = (next: PlanView): void => {
    onChange?.(next);
    close();
  };
  const cutsCoils = result !== null && result.coilCount > 0;
  const serves = result?.groups.some(({ orders }) =>
    orders.some((order) => order.plannedMetres + order.stockMetres > 0),
  );
  const files = [
    ...(cutsCoils ? ['slitter.pdf' as const] : []),
    ...(cutsCoils && status !== 'draft' ? ['labels.pdf' as const] : []),
    'plan.xlsx' as const,
  ];
  const fileNames = {
    'slitter.pdf': t('papers.slitterSheets'),
    'labels.pdf': t('papers.labels'),
    'plan.xlsx': t('grid.formats.xlsx'),
  };
  const planAgain = (
    <Button
      icon={RefreshCw}
      busy={again.busy}
      onClick={() =>
        again.run(
          () => sendApi<{ id: string }>('POST', 'plans', { basedOn: id, excluded }),
          (next) => router.push(`/plans/${next.id}`),
        )
      }
    >
      {t('plan.again')}
    </Button>
  );
  return (
    <>
      {result && (
        <DownloadMenu
          label={t('plan.download')}
          offers={files.map((file) => ({ label: fileNames[file], path: `plans/${id}/files/${file}` }))}
        />
      )}
      {onChange && status === 'draft' && (
        <Button icon={Trash2} onClick={() => setAsking('delete')}>
          {t('common.delete')}
        </Button>
      )}
      {onChange && (status === 'cancelled' || (status === 'draft' && result?.shortfalls.length !== 0)) && planAgain}
      {onChange && (status === 'approved' || (status === 'slit' && !cutsCoils)) && (
        <Button icon={Ban} onClick={() => setAsking('cancel')}>
          {t('plan.cancel')}
        </Button>
      )}
      {onChange && status === 'draft' && result && (
        <Button icon={Pencil} onClick={onEdit}>
          {t('plan.edit')}
        </Button>
      )}
      {onChange && status === 'draft' && serves && (
        <Button icon={Check} look="primary" onClick={() => setAsking('approve')}>
          {t('plan.approve')}
        </Button>
      )}
      <div className="w-full empty:hidden">
        <FaultList faults={again.faults} />
      </div>

      {asking === 'approve' && result && (
        <Confirm<PlanView>
          title={t('plan.approveTitle', { number })}
          text={t('plan.approveText', {
            coils: result.coilCount,
            weight: q.tonnes(result.steel.consumedKg),
            short: result.shortfalls.length,
          })}
          label={t('plan.approve')}
          look="primary"
          remedy={planAgain}
          action={() => sendApi('POST', `plans/${id}/approve`, { revision })}
          onDone={changed}
          onClose={close}
        />
      )}
      {asking === 'cancel' && (
        <Confirm<PlanView>
          title={t('plan.cancelTitle', { number })}
          text={t('plan.cancelText')}
          label={t('plan.cancel')}
          backLabel={t('plan.keep')}
          action={() => sendApi('POST', `plans/${id}/cancel`)}
          onDone={changed}
          onClose={close}
        />
      )}
      {asking === 'delete' && (
        <Confirm
          title={t('plan.deleteTitle', { number })}
          text={t('plan.deleteText')}
          label={t('common.delete')}
          action={() => sendApi('DELETE', `plans/${id}`)}
          onDone={() => router.push('/plans')}
          onClose={close}
        />
      )}
    </>
  );
}
