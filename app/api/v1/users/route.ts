import { listRoute } from '@/app/api/handler';
import { userList } from '@/lib/server/users';

export const GET = listRoute(userList);
