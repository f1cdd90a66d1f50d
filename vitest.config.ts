import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@/': fileURLToPath(new URL('./', import.meta.url)) } },
  test: {
    include: ['{app,bench,components,lib,messages,scripts,workers}/**/*.test.ts'],
    // Generous, since no test measures speed and a shared machine can be slow.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // On two cores the default is one.
    maxWorkers: '100%',
    env: { SKELP_LOG_LEVEL: 'silent' },
  },
});
