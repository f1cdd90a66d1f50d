import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { AccountScreen } from '@/components/users/account-screen';

export const generateMetadata = titled('account');

export default async function AccountPage(): Promise<ReactNode> {
  return <AccountScreen actor={await pageActor('changeOwnPassword')} />;
}
