import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const cluster = (flags: string, ...more: string[]) =>
  spawnSync(process.execPath, ['bin/skelp.js', 'cluster', '--threads', '1', ...flags.split(' '), ...more], {
    encoding: 'utf8',
  });

test('writes a family that another run can start from', () => {
  const folder = mkdtempSync(join(tmpdir(), 'skelp-cluster-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'family.xyz');
  const first = cluster(
    '--potential morse --rho 14 --atoms 38 --target -144.321 --generations 20 --islands 1 --output',
    file,
  );
  expect(first.stdout).toMatch(/^energy -144.321054, .*\nThat matches the published -144.321054 /);

  const second = cluster(
    '--potential lj --atoms 38 --method basin-hopping --generations 1 --islands 1 --max-relaxations 1 --json --start',
    file,
  );
  const { method, energy, relaxations, coordinates, published } = JSON.parse(second.stdout);
  expect([method, relaxations, coordinates.length, published.gap]).toEqual(['basin-hopping', 1, 38, 0]);
  expect(energy).toBeCloseTo(-173.928427, 6);
});

test.each([
  ['--potential morse --atoms 5', 'rho: the Morse potential needs a value'],
  ['--potential lj --rho 6 --atoms 5', 'rho: only the Morse potential takes one.'],
  ['--potential lj --atoms 501', 'at most 500'],
])('%s is bad input', (flags, message) => {
  expect(cluster(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
