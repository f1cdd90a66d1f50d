import * as z from 'zod';
import { type Fault, parseInput, refuse } from '@/lib/faults';
import type { Table } from '@/lib/files/sheets/table';
import { identifier } from '@/lib/mill/fields';
import { db, exclusively, inBatches, type Transaction } from './db/client';

export interface ImportResult {
  added: number;
  updated: number;
  notices: Fault[];
}

/** What orders and coils have in common as tables. */
interface Rows<Row> {
  findMany(query: { where?: { id: { in: string[] } }; orderBy: { id: 'asc' } }): Promise<Row[]>;
  findFirst(): Promise<Row | null>;
  count(query: { where: { id: { in: string[] } } }): Promise<number>;
  create(query: { data: Row }): Promise<unknown>;
  updateMany(query: { where: { id: string }; data: Row & { demo?: false } }): Promise<{ count: number }>;
  deleteMany(query: { where: { id: { in: string[] } } }): Promise<{ count: number }>;
}

export interface RegisterSpec<Value, Row> {
  table: 'Order' | 'Coil';
  rows(tx: Transaction): Rows<Row>;
  schema: z.ZodType<Value>;
  read(bytes: Uint8Array): Table<Value>;
  toRow(value: Value): Row;
  fromRow(row: Row): Value;
}

export const idsSchema: z.ZodType<string[]> = z.array(identifier).min(1).max(200_000);

/** A list that the mill keeps under its own ids: entered, edited, deleted and imported. */
export class Register<Value extends { id: string }, Row extends { id: string }> {
  constructor(private readonly spec: RegisterSpec<Value, Row>) {}

  async list(): Promise<Value[]> {
    return (await this.spec.rows(db()).findMany({ orderBy: { id: 'asc' } })).map(this.spec.fromRow);
  }

  async hasAny(): Promise<boolean> {
    return (await this.spec.rows(db()).findFirst()) !== null;
  }

  async get(id: string): Promise<Value> {
    const [row] = await this.spec
      .rows(db())
      .findMany({ where: { id: { in: [parseInput(identifier, id)] } }, orderBy: { id: 'asc' } });
    return this.spec.fromRow(row ?? refuse('notFound'));
  }

  /** Adds a record, or with `id` replaces that one, which may also rename it. */
  async save(input: unknown, id?: string): Promise<Value> {
    const { spec } = this;
    const value = parseInput(spec.schema, input);
    await exclusively(spec.table, async (tx) => {
      const rows = spec.rows(tx);
      const taken = value.id !== id && (await rows.count({ where: { id: { in: [value.id] } } })) > 0;
      if (taken) refuse('alreadyExists', { field: 'id', values: { given: value.id } });
      // A demo row that is given a new id has become the mill's own, and must outlive the demo.
      const data = { ...spec.toRow(value), ...(value.id !== id && { demo: false as const }) };
      if (id === undefined) await rows.create({ data });
      else if ((await rows.updateMany({ where: { id: parseInput(identifier, id) }, data })).count === 0)
        refuse('notFound');
    });
    return value;
  }

  /** Returns how many there were. */
  delete(ids: unknown): Promise<number> {
    const batches = inBatches(parseInput(idsSchema, ids));
    return exclusively(this.spec.table, async (tx) => {
      let deleted = 0;
      for (const batch of batches)
        deleted += (await this.spec.rows(tx).deleteMany({ where: { id: { in: batch } } })).count;
      return deleted;
    });
  }

  async deleteOne(id: string): Promise<void> {
    if ((await this.delete([id])) === 0) refuse('notFound');
  }

  /** All of the file or none of it. A known id is updated, so importing again doubles nothing. */
  async import(bytes: Uint8Array): Promise<ImportResult> {
    const { records, notices } = this.spec.read(bytes);
    const added = await exclusively(this.spec.table, (tx) => this.upsert(tx, records));
    return { added, updated: records.length - added, notices };
  }

  /** Returns how many were new. Prisma has no bulk upsert, and row by row a large file would take minutes. */
  async upsert(tx: Transaction, values: Value[], demo = false): Promise<number> {
    const { table, toRow } = this.spec;
    let added = 0;
    for (const batch of inBatches(values)) {
      const rows = batch.map((value) => ({ ...toRow(value), demo }));
      // Only names from our own code go into the statement. The values travel as one parameter.
      const columns = Object.keys(rows[0]).map((name) => `"${name}"`);
      const results = await tx.$queryRawUnsafe<{ added: boolean }[]>(
        `INSERT INTO "${table}" (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::"${table}", $1::json)
         ON CONFLICT (id) DO UPDATE SET ${columns.map((name) => `${name} = excluded.${name}`)} RETURNING xmax = 0 AS added`,
        JSON.stringify(rows),
      );
      added += results.filter((result) => result.added).length;
    }
    return added;
  }
}

export const toDate = (day: string | null): Date | null => (day === null ? null : new Date(day));
export const toDay = (date: Date | null): string | null => date?.toISOString().slice(0, 10) ?? null;
