#!/usr/bin/env node
import { existsSync } from 'node:fs';

const built = new URL('../dist/cli.js', import.meta.url);
if (!existsSync(built)) {
  console.error('Skelp is not built yet. Run: npm ci && npm run build');
  process.exit(1);
}
await import(built.href);
