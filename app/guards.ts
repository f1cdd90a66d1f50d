import { revalidatePath } from 'next/cache';
import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import { type Fault, InputError, type Outcome } from '@/lib/faults';
import { actorOf, authorise } from '@/lib/server/auth';
import { isOutage } from '@/lib/server/db/client';
import { log } from '@/lib/server/log';
import { type Actor, can, type Permission } from '@/lib/server/permissions';

export const currentActor: () => Promise<Actor | undefined> = cache(async () => actorOf(await headers()));

/** Every page calls this itself: a layout is not run again on navigation, and so guards nothing. */
export async function pageActor(permission: Permission): Promise<Actor> {
  const actor = (await currentActor()) ?? redirect('/sign-in');
  return can(actor, permission) ? actor : redirect('/no-access');
}

/** What to tell the user. The detail of an unexpected error goes to the log alone. */
export function faultsOf(error: unknown): Fault[] {
  if (error instanceof InputError) return error.faults;
  if (isOutage(error)) return [{ code: 'databaseDown' }];
  log.error({ err: error }, 'request failed');
  return [{ code: 'unexpected' }];
}

export async function attempt<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, faults: faultsOf(error) };
  }
}

/** The body of every server action: authorise, do the work, and refresh the screen. */
export function act<T>(permission: Permission, work: (actor: Actor) => Promise<T>): Promise<Outcome<T>> {
  return attempt(async () => {
    const value = await work(await authorise(await headers(), permission));
    revalidatePath('/', 'layout');
    return value;
  });
}
