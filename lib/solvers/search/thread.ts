import type { Worker as NodeWorker, ResourceLimits } from 'node:worker_threads';

// Loaded this way, Next's bundler leaves alone the entries that are found at run time.
const { createRequire } = process.getBuiltinModule('node:module');
const { parentPort, Worker } = process.getBuiltinModule('node:worker_threads');

type Envelope<Reply, Note> = { note: Note } | { reply: Reply };

/** A worker thread that takes one request at a time, and may send notes while it works. */
export class Thread<Request, Reply, Note> {
  private readonly worker: NodeWorker;
  private pending?: { resolve: (reply: Reply) => void; reject: (error: Error) => void; onNote: (note: Note) => void };
  private failure?: Error;

  /** `entry` is a name from the "imports" of package.json, which finds the built file from source and bundle alike. */
  constructor(entry: string, resourceLimits?: ResourceLimits) {
    this.worker = new Worker(createRequire(import.meta.url).resolve(entry), { execArgv: [], resourceLimits });
    this.worker.on('message', (message: Envelope<Reply, Note>) => {
      if ('note' in message) this.pending?.onNote(message.note);
      else this.pending?.resolve(message.reply);
    });
    this.worker.on('error', (error) => {
      this.failure = error;
      this.pending?.reject(error);
    });
  }

  call(request: Request, onNote: (note: Note) => void): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.pending = { resolve, reject, onNote };
      this.worker.postMessage(request);
    });
  }

  /** Ends the thread even in the middle of a request, which is then never answered. */
  close(): void {
    this.pending = undefined;
    void this.worker.terminate();
  }
}

/** The other end of `Thread`. An exception ends the thread and rejects the call. */
export function serve<Request, Reply, Note>(
  handle: (request: Request, send: (note: Note) => void) => Promise<Reply>,
): void {
  const port = parentPort;
  if (!port) throw new Error('This module runs only as a worker thread');
  port.on('message', async (request: Request) => {
    port.postMessage({ reply: await handle(request, (note) => port.postMessage({ note })) });
  });
}
