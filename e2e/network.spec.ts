import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { chromium, expect, type Page, test } from '@playwright/test';
import { freePort } from '../lib/server/runtime/ports';
import { browserOptions } from './support/browser';
import { addUser, createAdmin } from './support/people';
import { scratchFolder, startSkelp } from './support/skelp';

/** Under a name other than localhost, which a browser trusts less. The name leads to loopback. */
async function fromAnotherComputer(use: (page: Page, folder: string) => Promise<void>) {
  const folder = scratchFolder();
  const browser = await chromium.launch({
    ...(await browserOptions()),
    args: ['--host-resolver-rules=MAP skelp.test 127.0.0.1', '--no-proxy-server'],
  });
  try {
    await use(await browser.newPage({ ignoreHTTPSErrors: true }), folder);
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

/** Uses a server action, a session and the API. */
async function work(page: Page, setupLink?: string) {
  await createAdmin(page, setupLink);
  await addUser(page, 'planner');
  await page.getByRole('link', { name: 'System' }).click();
  await page.getByRole('button', { name: 'New token' }).click();
  await page.getByLabel('Name').fill('ERP');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByLabel('Token', { exact: true })).toHaveValue(/^skelp_/);
}

test('Skelp works over plain HTTP under any name', () =>
  fromAnotherComputer(async (page, folder) => {
    const skelp = await startSkelp({ SKELP_DATA_DIR: folder });
    await work(page, skelp.setupLink?.replace('127.0.0.1', 'skelp.test')).finally(skelp.stop);
  }));

test('Skelp works behind a TLS proxy that passes on no host name, with a secure cookie', () =>
  fromAnotherComputer(async (page, folder) => {
    const pem = join(folder, 'proxy.pem');
    const certificate = [
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-subj',
      '/CN=skelp.test',
      '-keyout',
      pem,
      '-out',
      `${pem}.crt`,
    ];
    execFileSync('openssl', ['req', ...certificate], { stdio: 'ignore' });
    const [port, proxyPort] = [await freePort(), await freePort()];
    const proxy = createServer({ key: readFileSync(pem), cert: readFileSync(`${pem}.crt`) }, (incoming, outgoing) => {
      const { method, url: path, headers } = incoming;
      const onward = request(
        { host: '127.0.0.1', port, method, path, headers: { ...headers, host: `127.0.0.1:${port}` } },
        (answer) => answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers)),
      );
      incoming.pipe(onward.on('error', () => outgoing.destroy()));
    });
    await once(proxy.listen(proxyPort, '127.0.0.1'), 'listening');
    const skelp = await startSkelp({
      SKELP_DATA_DIR: folder,
      PORT: String(port),
      SKELP_URL: `https://skelp.test:${proxyPort}`,
    });
    try {
      await work(page, skelp.setupLink);
      expect(await page.context().cookies()).toMatchObject([{ secure: true, httpOnly: true }]);
    } finally {
      proxy.close().closeAllConnections();
      await skelp.stop();
    }
  }));
