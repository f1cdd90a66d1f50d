// Compiles each AssemblyScript kernel, a folder of lib/solvers/kernels with an asconfig.json, into dist/kernels.
import { existsSync, readdirSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const ROOT = 'lib/solvers/kernels';

/** @returns {Promise<void>} */
export async function compileKernels() {
  if (!existsSync(ROOT)) return;
  for (const name of readdirSync(ROOT).filter((name) => existsSync(`${ROOT}/${name}/asconfig.json`))) {
    const args = ['--config', `${ROOT}/${name}/asconfig.json`, '--outFile', `dist/kernels/${name}.wasm`];
    const { error } = await asc.main(args, { stderr: process.stderr });
    if (error) throw error;
  }
}
