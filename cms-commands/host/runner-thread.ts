// The thread that runs a session's host programs, one at a time. It has the event loop that the session lacks.
import type { Readable } from 'node:stream';
import { workerData } from 'node:worker_threads';
import type { execa as Execa } from 'execa';
import { raiseSignal, Signal } from '../../src/kernel/signals.js';
import { encoding } from '../../src/storage/encodings.js';
import { errorCode } from '../../src/storage/errors.js';
import type { FromRunner, Launch, Outcome, RunnerSetup, ToRunner } from './protocol.js';

/** Pieces of output that may wait for the session. Beyond that, the program is held back. */
const PIECES_IN_FLIGHT = 4;
const KILL_AFTER_MS = 1000;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

const { port, signalWord } = workerData as RunnerSetup;
let current: RunningProgram | undefined;

function tell(message: FromRunner): void {
  port.postMessage(message);
  raiseSignal(signalWord, Signal.flush);
}

const failure = (error: unknown): Outcome => ({
  type: 'failed',
  code: errorCode(error),
  reason: (error as Error).message.split('\n')[0],
});

class RunningProgram {
  private readonly child;
  private inFlight = 0;
  private killTimer?: NodeJS.Timeout;

  constructor(execa: typeof Execa, { program, args, usesShell, directory, hasInput }: Launch) {
    this.child = execa(program, args, {
      cwd: directory,
      shell: usesShell,
      stdin: hasInput ? 'pipe' : 'ignore',
      // A process group of its own is what lets us end its children along with it.
      detached: HAS_PROCESS_GROUPS,
      buffer: false,
      reject: false,
      cleanup: false,
      extendEnv: false,
    });
    if (this.child.pid === undefined) {
      const fail = (error: unknown): void => this.end(failure(error));
      this.child.then((result) => fail((result as { cause?: unknown }).cause ?? result), fail);
      return;
    }
    // This comes a little sooner than execa's result, and the session is waiting.
    this.child.on('close', (status, signal) =>
      this.end(signal ? { type: 'killed', signal } : { type: 'exited', status: status ?? 0 }),
    );
    this.relay(this.child.stdout, 'output');
    this.relay(this.child.stderr, 'error');
    if (hasInput) tell({ type: 'wantsInput' });
  }

  receive(message: ToRunner): void {
    if (message.type === 'input') this.supply(message.text);
    else if (message.type === 'stop') this.stop();
    else if (--this.inFlight < PIECES_IN_FLIGHT) this.resume();
  }

  private relay(source: Readable, stream: 'output' | 'error'): void {
    const utf8 = encoding('utf-8');
    let held: Buffer = Buffer.alloc(0);
    const send = (bytes: Buffer): void => {
      if (bytes.length === 0 || this.killTimer) return;
      tell({ type: 'text', stream, text: utf8.decode(bytes) });
      if (++this.inFlight >= PIECES_IN_FLIGHT) source.pause();
    };
    source.on('data', (piece: Buffer) => {
      const bytes = held.length > 0 ? Buffer.concat([held, piece]) : piece;
      const whole = utf8.wholeLength(bytes);
      held = bytes.subarray(whole);
      send(bytes.subarray(0, whole));
    });
    source.on('end', () => send(held));
  }

  private resume(): void {
    this.child.stdout.resume();
    this.child.stderr.resume();
  }

  /** A program may stop reading before the end of its input; the rest is then not asked for. */
  private supply(text: string | undefined): void {
    const { stdin } = this.child;
    if (text === undefined) stdin?.end();
    else stdin?.write(text, (error) => !error && current === this && tell({ type: 'wantsInput' }));
  }

  private stop(): void {
    this.killTimer = setTimeout(() => {
      this.signal('SIGKILL');
      // Something that left the group may still hold the pipes.
      for (const stream of this.child.stdio) stream?.destroy();
    }, KILL_AFTER_MS);
    this.resume();
    this.signal('SIGTERM');
  }

  private signal(name: NodeJS.Signals): void {
    const { pid } = this.child;
    try {
      if (pid !== undefined) process.kill(HAS_PROCESS_GROUPS ? -pid : pid, name);
    } catch {
      // They have all ended already.
    }
  }

  private end(outcome: Outcome): void {
    if (this.killTimer) this.signal('SIGKILL');
    clearTimeout(this.killTimer);
    current = undefined;
    tell({ type: 'ended', outcome });
  }
}

/** Whatever goes wrong must be answered, or the session would wait for ever. */
function serve(start: (launch: Launch) => RunningProgram): void {
  port.on('message', (message: ToRunner) => {
    if (message.type !== 'start') return current?.receive(message);
    try {
      current = start(message);
    } catch (error) {
      tell({ type: 'ended', outcome: failure(error) });
    }
  });
}

import('execa').then(
  ({ execa }) => serve((launch) => new RunningProgram(execa, launch)),
  (error) =>
    serve(() => {
      throw error;
    }),
);
