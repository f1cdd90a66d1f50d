import pino from 'pino';

/** JSON lines on standard error. Users get a plain message; the detail goes here. */
export const log: pino.Logger = pino(
  { level: process.env.SKELP_LOG_LEVEL || 'info', base: { pid: process.pid } },
  process.stderr,
);
