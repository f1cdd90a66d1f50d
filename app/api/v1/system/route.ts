import { route } from '@/app/api/handler';
import { systemView } from '@/lib/server/system';

export const GET = route('watchSystem', systemView);
