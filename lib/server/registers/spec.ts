import type * as z from 'zod';
import type { Fault } from '@/lib/faults';
import type { Subject } from '@/lib/files/sheets/choices';
import type { Records } from '@/lib/files/sheets/subjects';
import { type Section, suggestedStripWidth } from '@/lib/mill/geometry';
import type { Rules } from '@/lib/mill/rules';
import type { Transaction } from '../db/client';
import type { ListSpec } from '../lists/listing';
import type { ListColumn } from '../lists/query';
import type { Actor, Permission } from '../permissions';
import type { Items, Usage } from '../views/registers';

export interface StoredRow {
  id: string;
  version: number;
  demo: boolean;
}

export interface Change<Value> {
  before?: Value;
  after: Value;
}

/** What makes orders, coils, products or strips different from the other three. */
export interface RegisterSpec<Name extends Subject, Row extends StoredRow, Value = Records[Name]> {
  subject: Name;
  table: 'Order' | 'Coil' | 'Product' | 'Strip';
  editPermission: Permission;
  schema: z.ZodType<Value>;
  list: Pick<ListSpec<Row, Items[Name]>, 'permission' | 'columns' | 'sums' | 'itemOf' | 'exported'>;
  valueOf(row: Row): Value;
  /** Every column but `id`, `version`, `demo` and `sortKey`, derived ones included. */
  columnsOf(value: Value, usage: Usage, rules: Rules): object;
  /** Of the records that have any, from the allocations and plan coils. */
  usageOf(tx: Transaction, ids: string[]): Promise<Map<string, Usage>>;
  /** Why a record that plans have taken from cannot become `after`, or with none be deleted. */
  objection(before: Row, usage: Usage, after?: Value): Fault | undefined;
  /** The fields that an import leaves as they are when its file has no column for them. */
  keptOnImport(before: Value, after: Value): (keyof Value & string)[];
  /** Blanks the fields that were worked out from others, which an edit of some fields has changed. */
  outdatedBy?(before: Value, given: Record<string, unknown>): object | undefined;
  /** Fills in a record that is not yet checked. */
  completer?(tx: Transaction): Promise<(input: Record<string, unknown>) => unknown>;
  afterChange?(tx: Transaction, actor: Actor, changes: Change<Value>[]): Promise<void>;
  /** What deleting leaves of a record that must stay for the trace. */
  writtenOff?(row: Row, usage: Usage): Value | undefined;
}

export const MATERIAL_COLUMNS: Record<string, ListColumn> = {
  grade: { field: 'grade', kind: 'text' },
  thickness: { field: 'thicknessMicrons', kind: 'number', scale: 1000 },
};
export const ID_COLUMN: ListColumn = { field: 'id', sortBy: 'sortKey', kind: 'text' };

export const toMicrons = (thickness: number): number => Math.round(thickness * 1000);
export const toDay = (date: Date | null): string | null => date?.toISOString().slice(0, 10) ?? null;

/** The fault of the first of these fields that an edit changes. */
export function lockedField<Value>(
  before: Value,
  after: Value,
  fields: (keyof Value & string)[],
  code: Fault['code'],
): Fault | undefined {
  const field = fields.find((name) => before[name] !== after[name]);
  return field && { code, field };
}

/** A strip width that was only ever the suggested one follows the pipe's shape, size and thickness. */
export function outdatedWidth(
  before: Section & { stripWidth: number },
  given: Record<string, unknown>,
): { stripWidth: null } | undefined {
  const changed = (['shape', 'size', 'thickness'] as const).some(
    (name) => name in given && given[name] !== before[name],
  );
  return changed && before.stripWidth === suggestedStripWidth(before) ? { stripWidth: null } : undefined;
}

/** Reserved and used amounts by record, from rows grouped by both. */
export function usageFrom(sums: [id: string | null, used: boolean, amount: number][]): Map<string, Usage> {
  const usage = new Map<string, Usage>();
  for (const [id, used, amount] of sums) {
    const entry = usage.get(id ?? '') ?? { reserved: 0, used: 0 };
    entry[used ? 'used' : 'reserved'] += amount;
    usage.set(id ?? '', entry);
  }
  return usage;
}
