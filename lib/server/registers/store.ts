import type { Subject } from '@/lib/files/sheets/choices';
import type { Records } from '@/lib/files/sheets/subjects';
import { inBatches, type Transaction } from '../db/client';
import { naturalKey } from '../lists/query';
import { getRules } from '../settings';
import type { Usage } from '../views/registers';
import type { RegisterSpec, StoredRow } from './spec';

export const UNUSED: Usage = { reserved: 0, used: 0 };

/** What the four tables have in common. */
interface Model<Row> {
  findMany(query: { where: object; take?: number }): Promise<Row[]>;
  updateMany(query: { where: { id: string }; data: { id: string } }): Promise<unknown>;
  deleteMany(query: { where: object }): Promise<unknown>;
}

export interface Entry<Value> {
  value: Value;
  version: number;
  demo: boolean;
  /** Columns that only the shop floor sets. */
  origin?: { parentId: number; parentCoil: string };
}

export function asDemo<Value>(value: Value): Entry<Value> {
  return { value, version: 1, demo: true };
}

/** Reads and writes a register's rows in bulk, and keeps their derived columns true. It checks nothing. */
export class Store<Name extends Subject, Row extends StoredRow> {
  constructor(readonly spec: RegisterSpec<Name, Row>) {}

  model(tx: Transaction): Model<Row> {
    return tx[this.spec.table.toLowerCase() as 'order'] as unknown as Model<Row>;
  }

  async rows(tx: Transaction, ids: string[]): Promise<Map<string, Row>> {
    const rows = new Map<string, Row>();
    for (const batch of inBatches(ids))
      for (const row of await this.model(tx).findMany({ where: { id: { in: batch } } })) rows.set(row.id, row);
    return rows;
  }

  async usage(tx: Transaction, ids: string[]): Promise<Map<string, Usage>> {
    const usage = new Map<string, Usage>();
    for (const batch of inBatches(ids))
      for (const [id, amounts] of await this.spec.usageOf(tx, batch)) usage.set(id, amounts);
    return usage;
  }

  /** Adds or replaces. Prisma has no bulk upsert, and row by row a large file would take minutes. */
  async put(tx: Transaction, entries: Entry<Records[Name]>[]): Promise<void> {
    const { table, columnsOf } = this.spec;
    const rules = await getRules(tx);
    for (const batch of inBatches(entries)) {
      const usage = await this.spec.usageOf(
        tx,
        batch.map(({ value }) => value.id),
      );
      const rows = batch.map(({ value, version, demo, origin }) => ({
        id: value.id,
        sortKey: naturalKey(value.id),
        version,
        demo,
        ...origin,
        ...columnsOf(value, usage.get(value.id) ?? UNUSED, rules),
      }));
      // Only names from our own code go into the statement. The values travel as one parameter.
      const columns = Object.keys(rows[0]).map((name) => `"${name}"`);
      await tx.$executeRawUnsafe(
        `INSERT INTO "${table}" (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::"${table}", $1::json)
         ON CONFLICT (id) DO UPDATE SET ${columns.map((name) => `${name} = excluded.${name}`)}`,
        JSON.stringify(rows),
      );
    }
  }

  async remove(tx: Transaction, ids: string[]): Promise<void> {
    for (const batch of inBatches(ids)) await this.model(tx).deleteMany({ where: { id: { in: batch } } });
  }

  /** Works out anew what plans hold of these records. That is no edit, so their versions stay. */
  async settle(tx: Transaction, ids: (string | null)[]): Promise<void> {
    const rows = await this.rows(
      tx,
      [...new Set(ids)].filter((id) => id !== null),
    );
    await this.put(
      tx,
      [...rows.values()].map((row) => ({ value: this.spec.valueOf(row), version: row.version, demo: row.demo })),
    );
  }

  /** Fills in rows whose derived columns a migration has emptied. */
  async settleBlank(tx: Transaction): Promise<void> {
    const blank = await this.model(tx).findMany({ where: { sortKey: '' } });
    await this.settle(
      tx,
      blank.map(({ id }) => id),
    );
  }
}
