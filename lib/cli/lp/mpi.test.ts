import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { LP_SAMPLES } from '@/lib/files/mps/samples';
import type { LpResult } from '@/lib/solvers/lp/result';

const MPIEXEC = ['mpiexec.mpich', 'mpiexec'].find((command) => !spawnSync(command, ['--version']).error);

describe.skipIf(!MPIEXEC && process.env.CI !== 'true')('under MPI', () => {
  const folder = mkdtempSync(join(tmpdir(), 'skelp-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  function mpi(ranks: number, ...args: string[]) {
    expect(MPIEXEC, 'mpiexec is not installed').toBeDefined();
    const loopback = ['-launcher', 'fork', '-localhost', '127.0.0.1', '-hosts', '127.0.0.1', '-n', String(ranks)];
    const command = [process.execPath, 'bin/skelp.js', 'lp', '--mpi', '--json', '--time-limit', '100', ...args];
    const env = { ...process.env, UCX_TLS: 'self,sm' };
    return spawnSync(MPIEXEC ?? '', [...loopback, ...command], { encoding: 'utf8', env, timeout: 110_000 });
  }

  // MPICH waits by spinning, so more ranks than cores make every exchange slow. Only the grid needs four.
  test.each([
    ['column', 2, '60x300x0.3'],
    ['row', 2, '300x60x0.3'],
    ['cell', 4, '60x20x0.5'],
    ['matrix-free', 2, '20x100x0.3'],
  ])('the %s scheme on %i ranks finds the known optimum', (scheme, ranks, size) => {
    const result: LpResult = JSON.parse(mpi(ranks, '--generate', size, '--scheme', scheme).stdout);
    expect(result).toMatchObject({ status: 'optimal', layout: { scheme, ranks, transport: 'mpi' } });
    expect(result.objective).toBeCloseTo(result.knownObjective ?? NaN, 7);
  });

  test('a file is shared out, and its certificate gathered', () => {
    writeFileSync(join(folder, 'p.mps'), LP_SAMPLES.infeasible);
    const result: LpResult = JSON.parse(mpi(2, join(folder, 'p.mps'), '--scheme', 'column').stdout);
    expect(result).toMatchObject({ status: 'infeasible', certificate: { kind: 'farkas' } });
  });
});
