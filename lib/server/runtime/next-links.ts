import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { StartupError } from '../startup-error';

/** The built app finds some packages through links with hashed names, which `npm pack` drops. The build lists them. */
export function restoreLinks(root: string): void {
  const links: string[] = JSON.parse(readFileSync(join(root, '.next', 'links.json'), 'utf8'));
  for (const link of links) {
    const path = join(root, '.next', 'node_modules', link);
    if (existsSync(path)) continue;
    const name = link.replace(/-[\da-f]{16}$/, '');
    const folders = createRequire(join(root, 'package.json')).resolve.paths(name) ?? [];
    const target = folders.map((folder) => join(folder, name)).find((folder) => existsSync(folder));
    try {
      mkdirSync(dirname(path), { recursive: true });
      rmSync(path, { force: true });
      symlinkSync(target ?? name, path, 'junction');
    } catch (error) {
      throw new StartupError(
        `Cannot finish the installation: ${(error as Error).message}. Start Skelp once as the user who installed it.`,
      );
    }
  }
}
