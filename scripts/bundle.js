// Builds the parts that run outside Next: the command line, the sandboxed processor, and the solvers' threads and kernels.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { compileKernels } from './kernels.js';

/** Bundled rather than loaded file by file, which would add a tenth of a second to every command. */
const INLINED = /^(zod|use-intl)(\/|$)/;

const threads = readdirSync('lib/solvers')
  .map((solver) => [`threads/${solver}`, `lib/solvers/${solver}/solver-thread.ts`])
  .filter(([, source]) => existsSync(source));

rmSync('dist', { recursive: true, force: true });
await compileKernels();
await build({
  entryPoints: {
    cli: 'lib/cli/main.ts',
    processor: 'workers/processor.ts',
    'threads/files': 'lib/files/file-thread.ts',
    ...Object.fromEntries(threads),
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
  plugins: [
    {
      name: 'leave-packages-in-place',
      setup(bundler) {
        bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) => {
          const inlined =
            kind === 'entry-point' || path.startsWith('@/') || INLINED.test(path) || importer.includes('node_modules');
          return inlined ? undefined : { path, external: true };
        });
      },
    },
  ],
});
