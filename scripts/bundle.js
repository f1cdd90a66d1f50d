// Builds the parts that run outside Next: the command line, the sandboxed processor and the solver's thread.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

/** Bundled rather than loaded file by file, which would add a tenth of a second to every command. */
const INLINED = /^(zod|use-intl)(\/|$)/;

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    cli: 'lib/cli/main.ts',
    'plan-processor': 'workers/plan-processor.ts',
    'cutting-thread': 'lib/solvers/cutting/island-thread.ts',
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
