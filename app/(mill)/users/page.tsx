import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { UsersScreen } from '@/components/users/users-screen';
import { saveUser } from './actions';

export const generateMetadata = titled('users');

export default async function UsersPage(): Promise<ReactNode> {
  await pageActor('manageUsers');
  return <UsersScreen save={saveUser} />;
}
