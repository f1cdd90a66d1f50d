import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { LP_SAMPLES } from '@/lib/files/mps/samples';

const folder = mkdtempSync(join(tmpdir(), 'skelp-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

const files = {
  'many.mps.gz': gzipSync(LP_SAMPLES['many-solutions']),
  'whole.mps': LP_SAMPLES['product-mix'].replace('UP orders', 'UI orders'),
  'broken.mps': LP_SAMPLES.transport.replace('freight 6', 'freight six'),
  'point.json': '{ "u": [1, 2, 3, 4] }',
};
for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

const lp = (...args: string[]) =>
  spawnSync(process.execPath, [join(process.cwd(), 'bin/skelp.js'), 'lp', ...args], { encoding: 'utf8', cwd: folder });

test('a gzipped file and a point to project give one JSON object', () => {
  const { status, stdout, stderr } = lp(
    'many.mps.gz',
    '--method',
    'dual-projection',
    '--project',
    'point.json',
    '--json',
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'optimal',
    method: 'dual-projection',
    objective: expect.closeTo(8, 9),
    x: [1, 2, 0].map((value) => expect.closeTo(value, 9)),
    projection: { exact: true, thresholdBy: 'formula' },
  });
});

test('the summary names the solution, and relaxed integers get a notice', () => {
  const { stdout, stderr } = lp('whole.mps');
  expect(stdout).toMatch(/^optimal: objective \d+.* \(primal-projection\)\nΔ₁ [\s\S]*\n {2}square {2}\d/);
  expect(stderr).toBe('whole.mps: 1 integer column is treated as continuous.\n');
});

test('a generated problem has its known objective and no x', () => {
  const result = JSON.parse(lp('--generate', '20x3e2x0.5', '--seed', '7', '--json').stdout);
  expect(result.objective).toBeCloseTo(result.knownObjective, 7);
  expect(result).not.toHaveProperty('x');
});

test.each([
  [['broken.mps'], 'broken.mps: Line 12: “six” is not a number.'],
  [['absent.mps'], 'Cannot read absent.mps: there is no such file.'],
  [[], 'Give either an MPS file or --generate.'],
  [['--generate', '5x5x2'], 'density: must be at most 1, not 2.'],
])('bad input %j exits with 2 and its cause', (args, message) => {
  expect(lp(...args)).toMatchObject({ status: 2, stdout: '', stderr: `${message}\n` });
});
