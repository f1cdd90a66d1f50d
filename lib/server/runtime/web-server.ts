import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { StartupError } from '../startup-error';
import { admit } from './gate';
import { restoreLinks } from './next-links';
import { projectRoot } from './paths';
import { publicOrigin } from './settings';

export interface WebServer {
  /** Where a browser on this machine finds it. */
  address: string;
  /** Until this resolves, every request is answered 503. */
  serveApp(): Promise<void>;
  close(): void;
}

/** Takes the port first, so that a busy one is reported before anything else starts. */
export async function openWebServer(host: string, portSetting: string): Promise<WebServer> {
  if (!/^\d+$/.test(portSetting) || Number(portSetting) > 65_535)
    throw new StartupError(`PORT must be a number up to 65535, not "${portSetting}".`);
  const origin = publicOrigin();
  let handle: RequestListener = (_, response) =>
    response.writeHead(503, { 'retry-after': '1' }).end('Skelp is starting.');
  const server = createServer((request, response) => {
    if (admit(request, response, origin)) handle(request, response);
  });
  // Longer than a proxy's or a client's, so that neither sends a request on a connection that is just being closed.
  server.keepAliveTimeout = 75_000;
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
      if (!existsSync(join(dir, '.next', 'links.json')))
        throw new StartupError('The web app is not built. Run: npm run build');
      restoreLinks(dir);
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
