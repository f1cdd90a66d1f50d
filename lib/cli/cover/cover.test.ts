import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';

const path = join(mkdtempSync(join(tmpdir(), 'skelp-cover-')), 'problem');
afterAll(() => rmSync(join(path, '..'), { recursive: true }));

function cover(content: string | Buffer | undefined, ...flags: string[]) {
  if (content === undefined) rmSync(path, { force: true });
  else writeFileSync(path, content);
  const args = ['bin/skelp.js', 'cover', path, '--generations', '5', '--islands', '1', ...flags];
  return spawnSync(process.execPath, args, { encoding: 'utf8' });
}

test('prints one JSON object, with columns from 1', () => {
  const { stdout } = cover(gzipSync('3 3\n2 2 1 2\n9 3 1 2 3\n4 1 3\n'), '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'optimal',
    method: 'ga',
    cost: 6,
    lowerBound: 6,
    columns: [1, 3],
  });
});

test('prints named sets', () => {
  expect(cover('Set,Cost,Members\nNorth,2.5,a;b\nSouth,4,b\n').stdout).toMatch(
    /^optimal: cost 2.5,.*\n +2.5 {2}North\n$/,
  );
});

test('an infeasible problem is an answer, and names the row', () => {
  expect(cover('3 1\n2 2 1 3\n')).toMatchObject({ status: 0, stdout: 'infeasible: no set covers row 2\n' });
});

test('a broken or missing file is bad input', () => {
  expect(cover('3 3\n2 2 1 2\n9 3 1 2 3\n4 1')).toMatchObject({
    status: 2,
    stderr: `${path}: Line 4: the file is cut off after 2 of its 3 columns.\n`,
  });
  expect(cover(undefined)).toMatchObject({ status: 2, stderr: `Cannot read ${path}: there is no such file.\n` });
});
