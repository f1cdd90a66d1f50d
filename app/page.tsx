import { redirect } from 'next/navigation';
import { can } from '@/lib/server/permissions';
import { pageActor } from './guards';

export default async function Home(): Promise<never> {
  redirect(can(await pageActor('readPlans'), 'editPlans') ? '/orders' : '/report');
}
