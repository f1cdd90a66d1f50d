// Installs and builds whatever is missing or out of date. It runs before any package is there, so it uses none.
// usage: node scripts/setup.js [--force] [--no-web] [--for-package]
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = [
  'app',
  'components',
  'lib',
  'messages',
  'prisma',
  'workers',
  'next.config.js',
  'postcss.config.json',
  'package.json',
  'package-lock.json',
  'scripts/bundle.js',
  'scripts/kernels.js',
];
const force = process.argv.includes('--force');
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// npm runs `prepare` for a package and for an install from git, but also after every install in a checkout.
const isOwnInstall =
  ['ci', 'install'].includes(process.env.npm_command ?? '') && process.env.INIT_CWD === process.cwd();
if (process.argv.includes('--for-package') && isOwnInstall) process.exit(0);

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesIn(path) {
  if (/generated$|\.test(-support)?\.ts$/.test(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/**
 * Does `work` unless the stamp shows that it was last done on these very inputs.
 * @param {string} stamp
 * @param {string[]} inputs
 * @param {boolean} always
 * @param {() => void} work
 * @returns {void}
 */
function refresh(stamp, inputs, always, work) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  if (!always && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  work();
  writeFileSync(stamp, digest);
}

/**
 * @param {string[]} args for Node
 * @returns {void}
 */
function run(...args) {
  const env = {
    ...process.env,
    NEXT_TELEMETRY_DISABLED: '1',
    CHECKPOINT_DISABLE: '1',
    // `prisma generate` never runs its schema engine, but would download one if it found none.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  };
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit', env });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {boolean} whether node_modules holds the lock file's version of every package that this platform needs */
function isInstalled() {
  /** @type {(path: string) => Record<string, { version: string, optional?: boolean }>} */
  const packagesOf = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});
  const installed = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

if (!isInstalled()) {
  if (!process.env.npm_execpath) throw new Error('Packages are missing. Run: npm ci');
  console.log('Installing packages. This happens once and takes a minute or two.');
  run(process.env.npm_execpath, 'ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error');
}
refresh('lib/server/db/generated/.stamp', ['prisma/schema.prisma', 'package-lock.json'], force, () =>
  run('node_modules/prisma/build/index.js', 'generate', '--no-hints'),
);
refresh('dist/.stamp', SOURCES, force, () => run('scripts/bundle.js'));
if (!process.argv.includes('--no-web'))
  refresh('.next/.stamp', SOURCES, force, () => {
    run('node_modules/next/dist/bin/next', 'build');
    // For lib/server/runtime/next-links.ts.
    const links = readdirSync('.next/node_modules').flatMap((name) =>
      name.startsWith('@') ? readdirSync(`.next/node_modules/${name}`).map((inner) => `${name}/${inner}`) : name,
    );
    writeFileSync('.next/links.json', JSON.stringify(links));
  });
