import { createHash } from 'node:crypto';
import { type Fault, InputError, parseInput } from '@/lib/faults';
import { type Choices, choicesSchema, type Mapping, type Subject } from '@/lib/files/sheets/choices';
import { signatureOf } from '@/lib/files/sheets/headers';
import type { Records } from '@/lib/files/sheets/subjects';
import type { Reading } from '@/lib/files/sheets/table';
import { asJson, changingMill, db, type Transaction } from '../db/client';
import { inFileThread } from '../files/file-thread';
import type { Actor } from '../permissions';
import type { ImportPreview, ImportResult } from '../views/registers';
import { allProducts } from './product-rows';
import type { Edit, Register } from './register';
import type { StoredRow } from './spec';

const SAMPLE = 5;

/** Says what importing the file would do, and changes nothing. */
export async function previewImport<Name extends Subject, Row extends StoredRow>(
  register: Register<Name, Row>,
  bytes: Uint8Array,
  given: unknown = {},
): Promise<ImportPreview<Records[Name]>> {
  const reading = await examine(register.spec.subject, bytes, parseInput(choicesSchema, given));
  const { edits, faults, counts } = await compare(db(), register, reading);
  const { records: _records, rows: _rows, ...shown } = reading;
  return {
    ...shown,
    ...counts,
    faults: [...reading.faults, ...faults],
    sample: edits.slice(0, SAMPLE).map(({ value }) => value),
  };
}

/** All of the file or none of it. A known id is updated, so importing again doubles nothing. */
export async function importFile<Name extends Subject, Row extends StoredRow>(
  actor: Actor,
  register: Register<Name, Row>,
  bytes: Uint8Array,
  given: unknown = {},
): Promise<ImportResult> {
  const { subject } = register.spec;
  const choices = parseInput(choicesSchema, given);
  const reading = await examine(subject, bytes, choices);
  if (reading.faults.length > 0) throw new InputError(reading.faults);
  return changingMill(async (tx) => {
    const { edits, faults, counts } = await compare(tx, register, reading);
    if (faults.length > 0) throw new InputError(faults);
    await register.apply(tx, actor, edits, 'imported');
    if (choices.columns)
      await remember(
        tx,
        subject,
        reading.columns.map(({ header, field, unit }) => ({ header, field, unit })),
      );
    return { ...counts, notices: reading.notices };
  });
}

async function examine<Name extends Subject>(
  subject: Name,
  bytes: Uint8Array,
  choices: Choices,
): Promise<Reading<Records[Name]>> {
  const kept = await db().importMapping.findMany({ where: { subject } });
  const remembered = new Map(kept.map(({ signature, columns }) => [signature, columns as Mapping]));
  const products = subject === 'orders' ? await allProducts(db()) : [];
  return (await inFileThread('examine', { subject, bytes, products, options: { choices, remembered } })) as Reading<
    Records[Name]
  >;
}

async function compare<Name extends Subject, Row extends StoredRow>(
  tx: Transaction,
  register: Register<Name, Row>,
  { records, rows, columns }: Reading<Records[Name]>,
): Promise<{ edits: Edit<Row, Records[Name]>[]; faults: Fault[]; counts: Omit<ImportResult, 'notices'> }> {
  const { spec } = register;
  const stored = await register.rows(
    tx,
    records.map(({ id }) => id),
  );
  const inFile = new Set(columns.map(({ field }) => field));
  const edits = records.map((value) => {
    const row = stored.get(value.id);
    if (!row) return { value };
    const before = spec.valueOf(row);
    const kept = spec.keptOnImport(before, value).filter((name) => !inFile.has(name));
    return { row, value: { ...value, ...Object.fromEntries(kept.map((name) => [name, before[name]])) } };
  });
  const changed = edits.filter((edit) => edit.row && register.changesOf(edit));
  const faults = (await register.objections(tx, changed)).flatMap((fault, at) =>
    fault ? { ...fault, row: rows.get(changed[at].value.id) } : [],
  );
  const counts = {
    added: records.length - stored.size,
    updated: changed.length,
    unchanged: stored.size - changed.length,
  };
  return { edits, faults: faults.slice(0, 500), counts };
}

async function remember(tx: Transaction, subject: Subject, mapping: Mapping): Promise<void> {
  const signature = signatureOf(mapping);
  const key = { subject, digest: createHash('sha256').update(signature).digest('hex') };
  const columns = asJson(mapping);
  await tx.importMapping.upsert({
    where: { subject_digest: key },
    create: { ...key, signature, columns },
    update: { columns },
  });
}
