import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { StartupError } from '../startup-error';
import { projectRoot } from './paths';

export interface WebServer {
  /** Where a browser on this machine finds it. */
  address: string;
  /** Until this resolves, every request is answered 503. */
  serveApp(): Promise<void>;
  close(): void;
}

/** Next answers 500 to a path that it cannot decode. */
function isWellFormed(url = ''): boolean {
  try {
    decodeURIComponent(url.split('?')[0]);
    return true;
  } catch {
    return false;
  }
}

/** Takes the port first, so that a busy one is reported before anything else starts. */
export async function openWebServer(host: string, portSetting: string): Promise<WebServer> {
  if (!/^\d+$/.test(portSetting) || Number(portSetting) > 65_535)
    throw new StartupError(`PORT must be a number up to 65535, not "${portSetting}".`);
  let handle: RequestListener = (_, response) =>
    response.writeHead(503, { 'retry-after': '1' }).end('Skelp is starting.');
  const server = createServer((request, response) => {
    if (isWellFormed(request.url)) handle(request, response);
    else response.writeHead(400).end('The address has a % that is not followed by a valid code. Write it as %25.');
  });
  try {
    await once(server.listen(Number(portSetting), host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new StartupError(
      code === 'EADDRINUSE'
        ? `Port ${portSetting} is in use. Stop what uses it, or set PORT to another.`
        : `Cannot listen: ${message}. Check HOST and PORT.`,
    );
  }
  const { port } = server.address() as AddressInfo;
  const shownHost = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host.includes(':') ? `[${host}]` : host;

  return {
    address: `http://${shownHost}:${port}`,
    serveApp: async () => {
      const dir = projectRoot();
      if (!existsSync(join(dir, '.next', 'BUILD_ID')))
        throw new StartupError('The web app is not built. Run: npm run build');
      Object.assign(process.env, { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' });
      // Next and its plug-ins look for their files from the working folder.
      process.chdir(dir);
      const next: typeof import('next').default = createRequire(import.meta.url)('next');
      const app = next({ dir, hostname: host, port, quiet: true });
      await app.prepare();
      handle = app.getRequestHandler();
    },
    close: () => {
      server.close();
      server.closeAllConnections();
    },
  };
}
