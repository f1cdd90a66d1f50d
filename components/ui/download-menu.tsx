import { ChevronDown, Download } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { DropdownMenu } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { download } from '../api';
import { Button } from './button';
import { Dialog } from './dialog';
import { FaultList, useAttempt } from './faults';

export interface Offer {
  label: string;
  /** Under /api/v1. */
  path: string;
  body?: object;
}

export function DownloadMenu({ label, offers, look }: { label: string; offers: Offer[]; look?: 'quiet' }): ReactNode {
  const t = useTranslations('common');
  const { busy, faults, run } = useAttempt();
  const [dismissed, setDismissed] = useState(faults);
  return (
    <>
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger asChild>
          <Button icon={Download} look={look} busy={busy}>
            {label}
            <ChevronDown className="size-3.5 text-muted" aria-hidden />
          </Button>
        </DropdownMenu.Trigger>
        <DropdownMenu.Content
          align="end"
          sideOffset={4}
          className="z-30 min-w-40 rounded-md border border-line bg-surface p-1 shadow-lg"
        >
          {offers.map(({ label: name, path, body }) => (
            <DropdownMenu.Item
              key={path}
              onSelect={() => run(() => download(path, body))}
              className="cursor-pointer rounded px-2 py-1.5 outline-none data-highlighted:bg-accent-soft"
            >
              {name}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Root>
      {faults.length > 0 && faults !== dismissed && (
        <Dialog title={t('notDownloaded')} onClose={() => setDismissed(faults)}>
          <FaultList faults={faults} />
        </Dialog>
      )}
    </>
  );
}
