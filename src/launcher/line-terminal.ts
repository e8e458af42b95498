import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { Signal } from '../kernel/signals.js';
import type { Channel, Terminal } from '../kernel/terminal.js';
import { DescriptorOutput, isTerminal } from './descriptor-output.js';
import type { FromWorker, ToWorker, WorkerSetup } from './protocol.js';

/** The worker's terminal in line mode: stdout and stderr directly, and stdin by way of the main thread. */
export class LineTerminal implements Terminal {
  readonly interactive = isTerminal(0);
  readonly width = 80;
  private readonly output = new DescriptorOutput();
  /** In reverse order. */
  private input: string[] = [];
  private readonly typed: string[] = [];
  private hasEnded = false;

  constructor(private readonly setup: WorkerSetup) {}

  write(text: string, channel: Channel): void {
    this.output.write(text, channel);
  }

  flush(): void {
    this.output.flush();
  }

  read(): string | undefined {
    if (this.input.length > 0) return this.input.pop();
    const { signalWord } = this.setup;
    this.flush();
    for (let hasAsked = false; ; hasAsked = true) {
      const signals = Atomics.and(signalWord, 0, ~(Signal.typed | Signal.flush)) & ~(Signal.typed | Signal.flush);
      this.receive();
      const line = this.input.pop() ?? this.typed.shift();
      if (line !== undefined || this.hasEnded || signals & (Signal.interrupt | Signal.halt)) return line;
      if (!hasAsked) parentPort?.postMessage({ type: 'read' } satisfies FromWorker);
      Atomics.wait(signalWord, 0, signals);
    }
  }

  takeTypedAhead(): string[] {
    this.receive();
    return this.typed.splice(0);
  }

  private receive(): void {
    for (let received; (received = receiveMessageOnPort(this.setup.port));) {
      const message = received.message as ToWorker;
      if (this.hasEnded && message.type !== 'end') continue;
      if (message.type === 'input') this.input = [...message.lines.toReversed(), ...this.input];
      else if (message.type === 'typed') this.typed.push(...message.lines);
      else [this.hasEnded, this.input] = [true, message.discard ? [] : this.input];
    }
  }
}
