import type { ListQuery } from '@/lib/server/lists/page';

export interface PageQuery {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** Of a name that is given twice, the last counts. */
export async function queryOf({ searchParams }: PageQuery): Promise<ListQuery> {
  return Object.fromEntries(
    Object.entries(await searchParams).map(([name, value]) => [name, [value].flat().at(-1) ?? '']),
  );
}
