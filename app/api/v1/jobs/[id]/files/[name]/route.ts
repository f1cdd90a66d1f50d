import { downloadRoute } from '@/app/api/handler';
import { researchDownload } from '@/lib/server/research/jobs';

export const GET = downloadRoute('research', ({ id, name }) => researchDownload(id, name));
