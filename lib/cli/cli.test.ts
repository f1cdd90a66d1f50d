import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'skelp-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const skelp = (...args: string[]) => spawnSync(process.execPath, ['bin/skelp.js', ...args], { encoding: 'utf8' });

const problem = JSON.stringify({
  stock: [{ width: 1250, cost: 20_000, length: 676.4, trim: 10, available: 3 }],
  items: [{ width: 147.5, demand: 12_000 }],
  maxStrips: 6,
});
const orders = file(
  'orders.csv',
  'Order,Grade,Thickness,Strip width,Quantity,Unit\nA,S235,2,100,7000,m\nB,S355,2,100,50,m\n',
);
const coils = file('coils.csv', 'Coil ID,Grade,Thickness,Width,Weight,Count\nC,S235,2,1000,15700,4\n');

test('cut prints one JSON object, and reads gzip', () => {
  const { status, stdout, stderr } = skelp('cut', file('p.json.gz', gzipSync(problem)), '--json');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'optimal',
    method: 'ga-cg',
    cost: 60_000,
    lowerBound: 60_000,
    patterns: [{ stock: 0, count: 3, strips: [6] }],
  });
});

test('cut prints a readable summary', () => {
  expect(skelp('cut', file('p.json', problem)).stdout).toMatch(
    /^optimal: cost 60,000.*\n +3 of stock 0 \(1250 wide\): 6 × 147.5\n$/,
  );
});

test('cut names the fields that it does not use', () => {
  expect(skelp('cut', file('typo.json', problem.replace('available', 'availble'))).stderr).toContain(
    'not used: availble',
  );
});

test('infeasible is an answer, with its reason', () => {
  const { status, stdout } = skelp('cut', file('wide.json', problem.replace('147.5', '1241')), '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'infeasible',
    reason: expect.stringContaining('item 0 (1241 wide) is wider'),
  });
});

test('plan follows its flags, and names the row of a shortfall', () => {
  const flags = [
    '--goal',
    'steel',
    '--edge-trim',
    '10',
    '--end-crop',
    '0',
    '--max-strips',
    '1.5:9,2:4',
    '--generations',
    '2',
  ];
  const plan = JSON.parse(skelp('plan', '--orders', orders, '--coils', coils, ...flags, '--json').stdout);
  expect(plan.coils).toMatchObject(Array(2).fill({ id: 'C', strips: [100, 100, 100, 100] }));
  expect(plan.totals).toMatchObject({ consumedKg: 31_400, orderedKg: 10_990, edgeTrimKg: 628, endCropKg: 0 });
  expect(plan.shortfalls).toMatchObject([
    { order: 'B', row: 3, metres: 50, reason: 'There are no coils of grade S355.' },
  ]);
  expect(skelp('plan', '--orders', orders, '--coils', coils, ...flags).stdout).toMatch(
    /NOT PLANNED\n {2}B \(row 3\): 50 m missing/,
  );
});

test.each([
  [['cut', file('broken.json', '{"stock": [')], /broken.json: Not valid JSON, at line 1/],
  [['cut', join(folder, 'absent.json')], /there is no such file/],
  [['cut', 'p.json', '--time-limit', 'soon'], /--time-limit.*must be a number/],
  [['cut', 'p.json', '--method', 'magic'], /Allowed choices are ga-cg, cg, thesis/],
  [['plan', '--orders', coils, '--coils', coils], /coils.csv: Row 1, Order: the header has no such column/],
  [['plan', '--orders', orders, '--coils', coils, '--max-strips', '2-11'], /--max-strips: “2-11” must be/],
  [['plan', '--orders', orders], /--coils/],
])('bad input exits with 2 and its cause: %#', (args, cause) => {
  const { status, stdout, stderr } = skelp(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});
