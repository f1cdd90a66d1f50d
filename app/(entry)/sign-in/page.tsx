import { redirect } from 'next/navigation';
import { getTranslations } from 'next-intl/server';
import type { ReactNode } from 'react';
import { currentActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { Notice } from '@/components/ui/notice';
import { SignInForm } from '@/components/users/sign-in-form';
import { hasUsers } from '@/lib/server/users';

export const generateMetadata = titled('signIn');

export default async function SignInPage(): Promise<ReactNode> {
  if (await currentActor()) redirect('/');
  const t = await getTranslations();
  return (
    <>
      <h1 className="font-semibold text-lg">{t('pages.signIn')}</h1>
      {(await hasUsers()) ? <SignInForm /> : <Notice tone="info">{t('signIn.noUsers')}</Notice>}
    </>
  );
}
