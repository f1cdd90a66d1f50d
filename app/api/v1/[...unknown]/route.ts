import { errorReply } from '@/app/api/handler';
import { InputError } from '@/lib/faults';

const notFound = (): Response => errorReply(new InputError([{ code: 'notFound' }]));

export { notFound as DELETE, notFound as GET, notFound as PATCH, notFound as POST, notFound as PUT };
