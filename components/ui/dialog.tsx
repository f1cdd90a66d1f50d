import { X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Dialog as Primitive } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import type { Outcome } from '@/lib/faults';
import { Button } from './button';
import { FaultList, useAttempt } from './faults';

/** Open for as long as it is rendered. A stray click outside does not close it, so nothing typed is lost. */
export function Dialog({
  title,
  wide,
  onClose,
  children,
}: {
  title: string;
  wide?: boolean;
  onClose(): void;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations('common');
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-20 grid items-start justify-items-center overflow-y-auto bg-black/40 p-4 pt-[8vh]">
          <Primitive.Content
            aria-describedby={undefined}
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => opener?.focus()}
            className={`relative flex w-full min-w-0 flex-col gap-4 rounded-lg border border-line bg-surface p-5 shadow-xl ${wide ? 'max-w-6xl' : 'max-w-2xl'}`}
          >
            <Primitive.Title className="break-words pr-10 font-semibold text-base">{title}</Primitive.Title>
            {children}
            <Button
              look="quiet"
              icon={X}
              aria-label={t('close')}
              onClick={onClose}
              className="absolute top-3 right-3 px-2!"
            />
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

interface ConfirmProps<T> {
  title: string;
  text: string;
  label: string;
  look?: 'danger' | 'primary';
  /** In place of "Cancel", where that would read as the action. */
  backLabel?: string;
  /** Offered beside a refusal. */
  remedy?: ReactNode;
  action(): Promise<Outcome<T>>;
  onDone(value: T): void;
  onClose(): void;
}

/** Asks before something that is hard to undo. */
export function Confirm<T>({
  title,
  text,
  label,
  look = 'danger',
  backLabel,
  remedy,
  action,
  onDone,
  onClose,
}: ConfirmProps<T>): ReactNode {
  const t = useTranslations('common');
  const { busy, faults, run } = useAttempt();
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{text}</p>
      <FaultList faults={faults} />
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>{backLabel ?? t('cancel')}</Button>
        {faults.length > 0 && remedy}
        <Button look={look} busy={busy} onClick={() => run(action, onDone)}>
          {label}
        </Button>
      </div>
    </Dialog>
  );
}
