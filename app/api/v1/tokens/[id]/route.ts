import { route } from '@/app/api/handler';
import { revokeToken } from '@/lib/server/tokens';

export const DELETE = route('manageUsers', ({ actor, id }) => revokeToken(actor, id));
