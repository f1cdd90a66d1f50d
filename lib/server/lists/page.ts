/** The query of a list's address: `q`, `sort`, and a filter for any column. */
export type ListQuery = Record<string, string>;

/** A stretch of a list. `total` and `sums` cover all that the query finds. */
export interface ListPage<Item> {
  items: Item[];
  total: number;
  sums: Record<string, number>;
}
