import { createAuthClient } from 'better-auth/client';
import type { Fault, Outcome } from '@/lib/faults';
import { PASSWORD_LENGTH } from '@/lib/server/permissions';

const client = createAuthClient();

const FAULTS: Record<string, Fault> = {
  INVALID_EMAIL: { code: 'wrongPassword' },
  INVALID_EMAIL_OR_PASSWORD: { code: 'wrongPassword' },
  VALIDATION_ERROR: { code: 'wrongPassword' },
  USER_DISABLED: { code: 'userDisabled' },
  UNAUTHORIZED: { code: 'signedOut' },
  INVALID_PASSWORD: { code: 'notYourPassword', field: 'currentPassword' },
  PASSWORD_TOO_SHORT: { code: 'tooShort', field: 'password', values: { limit: PASSWORD_LENGTH.least } },
  PASSWORD_TOO_LONG: { code: 'tooLong', field: 'password', values: { limit: PASSWORD_LENGTH.most } },
};

const BY_STATUS: Record<number, Fault['code']> = { 403: 'foreignOrigin', 429: 'tooManyTries', 503: 'databaseDown' };

function outcomeOf({ error }: { error: { status: number; code?: string } | null }): Outcome {
  if (!error) return { ok: true, value: undefined };
  return {
    ok: false,
    faults: [FAULTS[error.code ?? ''] ?? { code: BY_STATUS[error.status] ?? 'unexpected' }],
  };
}

// Signing in and out load a fresh page, so that nothing cached for one user is shown to the next.

export async function signIn(email: string, password: string): Promise<Outcome> {
  const outcome = outcomeOf(await client.signIn.email({ email: email.trim(), password }));
  if (outcome.ok) location.assign('/');
  return outcome;
}

export async function signOut(): Promise<void> {
  await client.signOut();
  location.assign('/sign-in');
}

export async function changePassword(currentPassword: string, newPassword: string): Promise<Outcome> {
  return outcomeOf(await client.changePassword({ currentPassword, newPassword, revokeOtherSessions: true }));
}
