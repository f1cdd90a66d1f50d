import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { log } from '../log';
import { PEER_HEADER } from '../permissions';

/** Nothing but the API takes a large body, and each of its routes has a limit of its own. */
const MOST_PAGE_BYTES = 2 ** 20;

/** Next answers 500 to a path that it cannot decode. */
function isWellFormed(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}

function contentPolicy(): string {
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${randomBytes(16).toString('base64')}'`,
    // Charts are laid out with style attributes.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/**
 * What every request passes before Next sees it. False when it has been answered here.
 * Next's own proxy file is no place for this, since with one, a large body is silently cut short.
 */
export function admit(request: IncomingMessage, response: ServerResponse, publicOrigin?: string): boolean {
  const { headers, method } = request;
  // The query is left out of the log, since the set-up link has its secret there.
  const [path] = (request.url ?? '').split('?');
  const started = performance.now();
  response.on('finish', () => {
    const entry = { method, path, status: response.statusCode, ms: Math.round(performance.now() - started) };
    log.debug(entry, 'request');
    // The rest of a body that was refused half-way would block the connection's next request.
    if (!request.complete) request.removeAllListeners('readable').removeAllListeners('data').unpipe().resume();
  });
  const turnAway = (status: number, text: string): false => {
    response.writeHead(status, { 'content-type': 'text/plain' }).end(text);
    return false;
  };
  if (!isWellFormed(path))
    return turnAway(400, 'The address has a % that is not followed by a valid code. Write it as %25.');
  if (!path.startsWith('/api/v1/') && Number(headers['content-length']) > MOST_PAGE_BYTES)
    return turnAway(413, 'The request is larger than 1 MB.');

  headers[PEER_HEADER] = request.socket.remoteAddress;
  // Origin checks compare with this header, which not every proxy sets.
  if (publicOrigin && headers.origin === publicOrigin) headers['x-forwarded-host'] = new URL(publicOrigin).host;
  // Next reads the nonce for its scripts from the request's copy.
  headers['content-security-policy'] = contentPolicy();
  response.setHeader('content-security-policy', headers['content-security-policy']);
  return true;
}
