import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { Signal } from '../kernel/signals.js';
import type { DisplayLink } from '../terminal/protocol.js';
import type { FromWorker, ToWorker, WorkerSetup } from './protocol.js';

/** These only wake a wait: nothing is held back during one, and whatever has come is looked at anyway. */
const WAKING = Signal.typed | Signal.flush;

/** The worker's end of its conversation with the main thread. */
export class MainThreadLink implements DisplayLink {
  private readonly inbox = new Map<string, ToWorker[]>();

  constructor(private readonly setup: WorkerSetup) {}

  post(message: FromWorker): void {
    parentPort?.postMessage(message);
  }

  take<T extends ToWorker['type']>(type: T): Extract<ToWorker, { type: T }> | undefined {
    for (let received; (received = receiveMessageOnPort(this.setup.port));) {
      const message = received.message as ToWorker;
      const waiting = this.inbox.get(message.type);
      if (waiting) waiting.push(message);
      else this.inbox.set(message.type, [message]);
    }
    return this.inbox.get(type)?.shift() as Extract<ToWorker, { type: T }> | undefined;
  }

  waitFor<T>(poll: () => T | undefined, unless: number): T | undefined {
    const { signalWord } = this.setup;
    for (;;) {
      const signals = Atomics.and(signalWord, 0, ~WAKING) & ~WAKING;
      const result = poll();
      if (result !== undefined || signals & unless) return result;
      Atomics.wait(signalWord, 0, signals);
    }
  }
}
