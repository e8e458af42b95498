import path from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { announceEnding, createSignalWord, raiseSignal, Signal } from '../kernel/signals.js';
import type { Job } from './arguments.js';
import { workerLimits } from './memory-limits.js';
import type { FromWorker, ToWorker, WorkerSetup } from './protocol.js';
import { supervise } from './supervision.js';

const FLUSH_INTERVAL_MS = 50;

/** The main thread's handle on a session that runs on a worker. */
export class SessionThread {
  /** Settles with the session's return code. */
  readonly finished: Promise<number>;
  onEnding?: () => void;
  private readonly signalWord = createSignalWord();
  private readonly channel = new MessageChannel();
  private readonly worker: Worker;

  constructor(job: Job) {
    const workerData: WorkerSetup = { job, signalWord: this.signalWord, port: this.channel.port2 };
    this.worker = new Worker(path.join(import.meta.dirname, 'worker.cjs'), {
      workerData,
      transferList: [workerData.port],
      resourceLimits: workerLimits(),
      // The worker writes to the descriptors itself; this spares the main thread from setting up its own streams.
      stdout: true,
      stderr: true,
    });
    setInterval(() => this.raise(Signal.flush), FLUSH_INTERVAL_MS).unref();
    supervise(this, job);
    this.finished = new Promise((resolve) => {
      this.onMessage((message) => message.type === 'exit' && resolve(message.returnCode));
      this.worker.on('error', (error: NodeJS.ErrnoException) => {
        const isOutOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
        process.stderr.write(
          isOutOfMemory
            ? 'DMSINT109S Virtual storage capacity exceeded\n'
            : `DMSINT4001T Internal error in cms-host: ${(process.env.CMS_DEBUG && error.stack) || error.message}\n`,
        );
        resolve(isOutOfMemory ? 104 : 256);
      });
    });
  }

  onMessage(listener: (message: FromWorker) => void): void {
    this.worker.on('message', listener);
  }

  send(message: ToWorker): void {
    this.channel.port1.postMessage(message);
    this.raise(Signal.typed);
  }

  raise(signal: number): void {
    raiseSignal(this.signalWord, signal);
  }

  /** Interrupts the session, which then ends with that status instead of reading another command. */
  announceEnding(status: number): void {
    announceEnding(this.signalWord, status);
    this.onEnding?.();
  }

  /** Whether the session has yet to notice that signal. */
  isPending(signal: number): boolean {
    return (Atomics.load(this.signalWord, 0) & signal) !== 0;
  }
}
