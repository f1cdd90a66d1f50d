import * as z from 'zod';
import { type Changes, type Fault, InputError, parseInput, refuse } from '@/lib/faults';
import type { Subject } from '@/lib/files/sheets/choices';
import type { Records } from '@/lib/files/sheets/subjects';
import { identifier } from '@/lib/mill/fields';
import { changesBetween, type Deed, record } from '../audit';
import { changingMill, db, type Transaction } from '../db/client';
import { Listing } from '../lists/listing';
import type { Actor } from '../permissions';
import type { Items } from '../views/registers';
import type { RegisterSpec, StoredRow } from './spec';
import { Store, UNUSED } from './store';

export const idsSchema: z.ZodType<string[]> = z.array(identifier).min(1).max(200_000);
const fieldsSchema = z.record(z.string(), z.unknown());
const versionSchema = z.object({ version: z.number().int().optional() });
export const bulkSchema = z.strictObject({ ids: idsSchema, set: fieldsSchema });
const upsertSchema = z.strictObject({ items: z.array(fieldsSchema).max(20_000) });
const MOST_FAULTS = 100;

export interface Edit<Row, Value> {
  row?: Row;
  value: Value;
}

/** A list that the mill keeps under its own ids. Every change is checked against the plans that use it, and logged. */
export class Register<Name extends Subject, Row extends StoredRow> extends Store<Name, Row> {
  readonly listing: Listing<Row, Items[Name]>;

  constructor(spec: RegisterSpec<Name, Row>) {
    super(spec);
    const model = spec.table.toLowerCase() as 'order';
    this.listing = new Listing({ ...spec.list, model, order: [{ sortKey: 'asc' }, { id: 'asc' }] });
  }

  async hasAny(): Promise<boolean> {
    return (await this.model(db()).findMany({ where: {}, take: 1 })).length > 0;
  }

  async get(id: string, tx: Transaction = db()): Promise<Items[Name]> {
    return this.spec.list.itemOf(await this.row(tx, id));
  }

  add(actor: Actor, input: unknown): Promise<Items[Name]> {
    return changingMill(async (tx) => {
      const value = (await this.parser(tx))(parseInput(fieldsSchema, input));
      await this.requireFree(tx, value.id);
      await this.apply(tx, actor, [{ value }]);
      return this.get(value.id, tx);
    });
  }

  /**
   * Replaces a record, or with `partly` only the given fields; either may rename it. With a `version` in
   * the input, it is refused if the record has changed since that version was read.
   */
  update(actor: Actor, id: string, input: unknown, partly = false): Promise<Items[Name]> {
    return changingMill(async (tx) => {
      const row = await this.row(tx, id);
      const { version = row.version } = parseInput(versionSchema, input);
      if (version !== row.version) await this.refuseStale(tx, row);
      const before = this.spec.valueOf(row);
      const derived = Object.keys(this.spec.list.itemOf(row)).filter((name) => !Object.hasOwn(before, name));
      const given = Object.fromEntries(
        Object.entries(parseInput(fieldsSchema, input)).filter(([name]) => !derived.includes(name)),
      );
      const value = (await this.parser(tx))(partly ? this.patched(before, given) : { id: row.id, ...given });
      if (value.id !== row.id) await this.requireFree(tx, value.id);
      await this.apply(tx, actor, [{ row, value }]);
      return this.get(value.id, tx);
    });
  }

  /** Adds or replaces many records by id, or none if any is refused. */
  upsertMany(actor: Actor, request: unknown): Promise<{ added: number; updated: number; unchanged: number }> {
    const { items } = parseInput(upsertSchema, request);
    return changingMill(async (tx) => {
      const parse = await this.parser(tx);
      const seen = new Map<string, number>();
      const faults: Fault[] = [];
      const values = items.flatMap((item, at) => {
        try {
          const value = parse(item);
          const other = seen.get(value.id);
          if (other) refuse('repeatedId', { values: { id: value.id, other } });
          seen.set(value.id, at + 1);
          return [value];
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          faults.push(...error.faults.map((fault) => ({ ...fault, row: at + 1 })));
          return [];
        }
      });
      throwAny(faults);
      const rows = await this.rows(tx, [...seen.keys()]);
      const changed = await this.apply(
        tx,
        actor,
        values.map((value) => ({ row: rows.get(value.id), value })),
      );
      const added = values.length - rows.size;
      return { added, updated: changed - added, unchanged: values.length - changed };
    });
  }

  /** Sets the same fields in many records, or in none if any refuses. Returns how many changed. */
  updateMany(actor: Actor, request: unknown): Promise<number> {
    const { ids, set } = parseInput(bulkSchema, request);
    if (Object.hasOwn(set, 'id')) refuse('unknownFields', { values: { names: 'id' } });
    return changingMill(async (tx) => {
      const parse = await this.parser(tx);
      const edits = [...(await this.rows(tx, ids)).values()].map((row) => {
        try {
          return { row, value: parse(this.patched(this.spec.valueOf(row), set)) };
        } catch (error) {
          throw error instanceof InputError
            ? new InputError(error.faults.map((fault) => ({ ...fault, record: row.id })))
            : error;
        }
      });
      return this.apply(tx, actor, edits);
    });
  }

  /** Returns how many there were. */
  delete(actor: Actor, ids: unknown): Promise<number> {
    const { spec } = this;
    const wanted = parseInput(idsSchema, ids);
    return changingMill(async (tx) => {
      const rows = [...(await this.rows(tx, wanted)).values()];
      const usage = await this.usage(tx, wanted);
      const remains = rows.map((row) => spec.writtenOff?.(row, usage.get(row.id) ?? UNUSED));
      const going = rows.filter((_, at) => !remains[at]);
      throwAny(
        going.map((row) =>
          withRecord(row.id, usage.has(row.id) ? spec.objection(row, usage.get(row.id) ?? UNUSED) : undefined),
        ),
      );
      await this.apply(
        tx,
        actor,
        rows.flatMap((row, at) => (remains[at] ? { row, value: remains[at] } : [])),
      );
      await this.remove(
        tx,
        going.map(({ id }) => id),
      );
      const deedOf = (row: Row): Deed => ({
        subject: spec.subject,
        record: row.id,
        action: 'deleted',
        changes: changesBetween({ id: row.id }, spec.valueOf(row)),
        demo: row.demo,
      });
      await record(tx, actor, going.map(deedOf));
      return rows.length;
    });
  }

  /** For each edit, what a plan that uses the record has against it. */
  async objections(tx: Transaction, edits: Edit<Row, Records[Name]>[]): Promise<(Fault | undefined)[]> {
    const usage = await this.usage(
      tx,
      edits.flatMap(({ row }) => row?.id ?? []),
    );
    return edits.map(({ row, value }) =>
      row && usage.has(row.id) ? this.spec.objection(row, usage.get(row.id) ?? UNUSED, value) : undefined,
    );
  }

  changesOf({ row, value }: Edit<Row, Records[Name]>): Changes | undefined {
    const changes = row ? changesBetween(this.spec.valueOf(row), value) : {};
    return !row || Object.keys(changes).length > 0 ? changes : undefined;
  }

  /** Saves and logs the edits that change anything, and returns how many those were. */
  async apply(
    tx: Transaction,
    actor: Actor,
    all: Edit<Row, Records[Name]>[],
    added: 'added' | 'imported' = 'added',
  ): Promise<number> {
    const { spec } = this;
    const edits = all.flatMap((edit) => {
      const changes = this.changesOf(edit);
      // A demo row that is given a new id has become the mill's own, and must outlive the demo.
      return changes ? { ...edit, changes, demo: edit.row?.id === edit.value.id && edit.row.demo } : [];
    });
    const objections = await this.objections(tx, edits);
    throwAny(objections.map((fault, at) => (all.length > 1 ? withRecord(edits[at].value.id, fault) : fault)));
    for (const { row, value } of edits)
      if (row && row.id !== value.id)
        await this.model(tx).updateMany({ where: { id: row.id }, data: { id: value.id } });
    await this.put(
      tx,
      edits.map(({ row, value, demo }) => ({ value, demo, version: (row?.version ?? 0) + 1 })),
    );
    await record(
      tx,
      actor,
      edits.map(({ row, value, changes, demo }) => ({
        subject: spec.subject,
        record: value.id,
        action: row ? 'changed' : added,
        changes,
        demo,
      })),
    );
    await spec.afterChange?.(
      tx,
      actor,
      edits.map(({ row, value }) => ({ before: row && spec.valueOf(row), after: value })),
    );
    return edits.length;
  }

  private async row(tx: Transaction, id: string): Promise<Row> {
    const wanted = parseInput(identifier, id);
    return (await this.rows(tx, [wanted])).get(wanted) ?? refuse('notFound');
  }

  private patched(before: Records[Name], given: Record<string, unknown>): Record<string, unknown> {
    return { ...before, ...this.spec.outdatedBy?.(before, given), ...given };
  }

  private async parser(tx: Transaction): Promise<(input: Record<string, unknown>) => Records[Name]> {
    const complete = await this.spec.completer?.(tx);
    return (input) => parseInput(this.spec.schema, complete?.(input) ?? input);
  }

  private async requireFree(tx: Transaction, id: string): Promise<void> {
    if ((await this.rows(tx, [id])).size > 0) refuse('alreadyExists', { field: 'id', values: { given: id } });
  }

  private async refuseStale(tx: Transaction, row: Row): Promise<never> {
    const latest = await tx.auditEntry.findFirst({
      where: { subject: this.spec.subject, record: row.id },
      orderBy: { id: 'desc' },
    });
    const changes = (latest?.changes ?? {}) as Changes;
    return refuse('staleEdit', { values: { id: row.id, name: latest?.userName ?? '' }, changes });
  }
}

function withRecord(id: string, fault?: Fault): Fault | undefined {
  return fault && { ...fault, record: id };
}

function throwAny(faults: (Fault | undefined)[]): void {
  const found = faults.filter((fault) => fault !== undefined);
  if (found.length > 0) throw new InputError(found.slice(0, MOST_FAULTS));
}
