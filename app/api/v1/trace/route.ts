import { route } from '@/app/api/handler';
import { trace } from '@/lib/server/trace';

export const GET = route('readTrace', ({ query }) => trace(query.q ?? ''));
