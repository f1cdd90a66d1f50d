import { getTranslations } from 'next-intl/server';
import type { ReactNode } from 'react';
import { titled } from '@/app/titles';
import { ButtonLink } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { SetupForm } from '@/components/users/setup-form';
import { isSetupToken } from '@/lib/server/users';
import { createAdmin } from './actions';

export const generateMetadata = titled('setup');

export default async function SetupPage({
  searchParams,
}: {
  searchParams: Promise<{ token?: string }>;
}): Promise<ReactNode> {
  const token = String((await searchParams).token);
  const t = await getTranslations();
  return (
    <>
      <h1 className="font-semibold text-lg">{t('pages.setup')}</h1>
      {(await isSetupToken(token)) ? (
        <SetupForm create={createAdmin.bind(null, token)} />
      ) : (
        <>
          <Notice tone="warn">{t('faults.setupLinkUsed')}</Notice>
          <ButtonLink href="/sign-in">{t('pages.signIn')}</ButtonLink>
        </>
      )}
    </>
  );
}
