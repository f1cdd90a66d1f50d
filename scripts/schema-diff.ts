// Compares prisma/schema.prisma with what the migrations build.
//   npm run db:check          fails if they differ
//   npm run db:migration NAME writes the difference as a new migration
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as engine from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';
import { migrate } from '@/lib/server/db/migrate';
import { startEmbeddedPostgres } from '@/lib/server/runtime/embedded-postgres';

/** Prisma's adapter rejects the catalogue's own types, "char" and name and their arrays, so they are presented as text. */
const AS_TEXT: Record<number, number> = { 18: 25, 19: 25, 1002: 1009, 1003: 1009 };

function presentCatalogueTypesAsText(client: pg.PoolClient): void {
  const { connection } = client as unknown as pg.Client;
  connection.prependListener('rowDescription', ({ fields }: { fields: pg.FieldDef[] }) => {
    for (const field of fields) field.dataTypeID = AS_TEXT[field.dataTypeID] ?? field.dataTypeID;
  });
}

/** Postgres 18 lists NOT NULL among a table's constraints, and the engine insists on reading a constraint's type as a character. */
class CatalogueAdapter extends PrismaPg {
  override async connect(): ReturnType<PrismaPg['connect']> {
    const adapter = await super.connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (query) => {
      const result = await queryRaw(query);
      const columnTypes = result.columnTypes.map((type, at) =>
        result.columnNames[at] === 'constraint_type' ? ColumnTypeEnum.Character : type,
      );
      return { ...result, columnTypes };
    };
    return adapter;
  }
}

/** The WebAssembly engine needs no download, unlike the native one. */
function loadEngine(): void {
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  const folder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
  const module = new WebAssembly.Module(readFileSync(join(folder, 'schema_engine_bg.wasm')));
  const { exports } = new WebAssembly.Instance(module, {
    './schema_engine_bg.js': engine as unknown as WebAssembly.ModuleImports,
  });
  (engine as unknown as { __wbg_set_wasm(wasm: unknown): void }).__wbg_set_wasm(exports);
  (exports.__wbindgen_start as () => void)();
}

/** The SQL that takes a freshly migrated database to the schema; empty when they agree. */
async function missingSql(url: string): Promise<string> {
  await migrate(url);
  loadEngine();
  const path = 'prisma/schema.prisma';
  const content = readFileSync(path, 'utf8');
  const pool = new pg.Pool({ connectionString: url }).on('connect', presentCatalogueTypesAsText);
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(new CatalogueAdapter(pool));
    const schemaEngine = await engine.SchemaEngine.new({ datamodels: [[path, content]] }, () => {}, adapter);
    // Never diff "from migrations" here: this engine would replay them onto the connected database.
    const { exitCode, stdout } = await schemaEngine.diff({
      from: { tag: 'schemaDatasource', files: [{ path, content }], configDir: 'prisma' },
      to: { tag: 'schemaDatamodel', files: [{ path, content }] },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? '' : (stdout ?? '');
  } finally {
    await pool.end();
  }
}

const [mode, name] = process.argv.slice(2);
if (mode === '--write' && !/^\w+$/.test(name ?? ''))
  throw new Error('Name the migration: npm run db:migration add_something');
const folder = mkdtempSync(join(tmpdir(), 'skelp-schema-'));
const postgres = await startEmbeddedPostgres(folder);
const sql = await missingSql(postgres.url).finally(async () => {
  await postgres.stop();
  rmSync(folder, { recursive: true });
});

if (sql === '') {
  console.log('The schema and the migrations agree.');
} else if (mode === '--write') {
  const target = join('prisma', 'migrations', `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`);
  mkdirSync(target);
  writeFileSync(join(target, 'migration.sql'), sql);
  console.log(`Wrote ${target}`);
} else {
  console.error(`The migrations lack these changes to the schema. Run: npm run db:migration NAME\n\n${sql}`);
  process.exitCode = 1;
}
