import * as z from 'zod';
import { parseInput, refuse, shorten } from '@/lib/faults';
import type { OutputColumn } from '@/lib/files/sheets/output';
import type { Wording } from '@/lib/wording';
import { db } from '../db/client';
import type { Prisma } from '../db/generated/client';
import type { Permission } from '../permissions';
import { getMill } from '../settings';
import type { ListPage, ListQuery } from './page';
import { filterOn, type ListColumn, literal, matchingSearch, nested } from './query';

/** The part of a Prisma model that a list uses. Its conditions are built at run time, so they cannot be typed further. */
interface Model<Row> {
  findMany(query: object): Promise<Row[]>;
  aggregate(query: object): Promise<{ _count: number; _sum?: Record<string, number | null> }>;
}

export interface ListSpec<Row, Item> {
  model: Uncapitalize<Prisma.ModelName>;
  permission: Permission;
  columns: Record<string, ListColumn>;
  /** The order when none is asked for, and between equals. */
  order: object[];
  /** The text columns that a search looks in. Without it, the table's own `search` column. */
  searchIn?: string[];
  sums?: string[];
  /** `include`, `omit` or `select`. */
  shape?: object;
  /** Reads more names of the query, which `scope` turns into a condition. */
  scope?: { names: string[]; where(query: ListQuery): Promise<object> };
  itemOf(row: Row): Item;
  exported(wording: Wording): OutputColumn<Item>[];
}

const MOST_ITEMS = 10_000;
export const pagingSchema = z.object({
  offset: z.coerce.number().int().min(0).max(1e9).default(0),
  limit: z.coerce.number().int().min(0).max(MOST_ITEMS).default(1000),
});
const NOT_FILTERS = ['q', 'sort', 'offset', 'limit', 'select'];

/** A table as a list that is searched, filtered, sorted and paged in the database, so that its length does not matter. */
export class Listing<Row, Item extends { id: string }> {
  constructor(readonly spec: ListSpec<Row, Item>) {}

  async page(query: ListQuery): Promise<ListPage<Item>> {
    const { offset, limit } = parseInput(pagingSchema, query);
    const { sums = [], shape, itemOf } = this.spec;
    const where = await this.where(query);
    const orderBy = this.order(query);
    // Ids first, since Postgres would otherwise convert every column of every row before it sorts.
    const stretch =
      limit === 0 ? [] : await this.model.findMany({ where, orderBy, skip: offset, take: limit, select: { id: true } });
    const shown = { id: { in: (stretch as { id: unknown }[]).map(({ id }) => id) } };
    const isAll = offset === 0 && stretch.length < limit;
    const [rows, found] = await Promise.all([
      this.model.findMany({ ...shape, where: shown, orderBy }),
      this.model.aggregate({
        where: isAll ? shown : where,
        _count: true,
        ...(sums.length > 0 && { _sum: Object.fromEntries(sums.map((name) => [name, true])) }),
      }),
    ]);
    return {
      items: rows.map(itemOf),
      total: found._count,
      sums: Object.fromEntries(sums.map((name) => [name, found._sum?.[name] ?? 0])),
    };
  }

  async ids(query: ListQuery): Promise<string[]> {
    const rows = await this.model.findMany({ where: await this.where(query), select: { id: true } });
    return (rows as { id: string | number }[]).map(({ id }) => String(id));
  }

  async all(query: ListQuery = {}): Promise<Item[]> {
    const { shape, itemOf } = this.spec;
    return (await this.model.findMany({ ...shape, where: await this.where(query), orderBy: this.order(query) })).map(
      itemOf,
    );
  }

  private get model(): Model<Row> {
    return db()[this.spec.model] as unknown as Model<Row>;
  }

  private column(name: string): ListColumn {
    const { columns } = this.spec;
    return Object.hasOwn(columns, name)
      ? columns[name]
      : refuse('unknownColumn', { values: { given: shorten(name), options: Object.keys(columns).join(', ') } });
  }

  private async where(query: ListQuery): Promise<object> {
    const { scope, searchIn } = this.spec;
    const filters = Object.entries(query).filter(
      ([name, given]) => given !== '' && !NOT_FILTERS.includes(name) && !scope?.names.includes(name),
    );
    const timeZone = filters.some(([name]) => this.column(name).kind === 'moment') ? (await getMill()).timeZone : 'UTC';
    const words = (query.q ?? '').split(/\s+/).filter(Boolean).slice(0, 20);
    const matching = (word: string): object =>
      searchIn
        ? { OR: searchIn.map((field) => nested(field, { contains: literal(word), mode: 'insensitive' })) }
        : matchingSearch(word);
    return {
      AND: [
        (await scope?.where(query)) ?? {},
        ...words.map(matching),
        ...filters.map(([name, given]) => filterOn(name, this.column(name), given, timeZone)),
      ],
    };
  }

  private order({ sort }: ListQuery): object[] {
    if (!sort) return this.spec.order;
    const { field, sortBy = field } = this.column(sort.replace(/^-/, ''));
    return [nested(sortBy, sort.startsWith('-') ? 'desc' : 'asc'), ...this.spec.order];
  }
}
