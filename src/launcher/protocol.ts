// What passes between the main thread, which owns the terminal and signals, and the worker that runs the session.
// The worker never returns to its event loop, so the main thread posts to `port` and then raises `Signal.typed`.
import type { MessagePort } from 'node:worker_threads';
import type { ToDisplay, ToSession } from '../terminal/protocol.js';
import type { Job } from './arguments.js';

export interface WorkerSetup {
  readonly job: Job;
  readonly signalWord: Int32Array;
  readonly port: MessagePort;
}

export type ToWorker =
  | ToSession
  /** The next piece of piped input; an empty one is the end. */
  | { readonly type: 'bytes'; readonly bytes: Uint8Array }
  /** No more lines are to be read. */
  | { readonly type: 'end' };

export type FromWorker =
  | ToDisplay
  | { readonly type: 'read' }
  /** The session has no further use for the terminal, and is to be ended if that file appears. */
  | { readonly type: 'disconnected'; readonly stopFile: string }
  | { readonly type: 'exit'; readonly returnCode: number };
