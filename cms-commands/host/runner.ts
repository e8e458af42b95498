// The session's side of running a host program.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { MessagePort, Worker } from 'node:worker_threads';
import { PRODUCT_NAME } from '../../src/kernel/product.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import type { FromRunner, Launch, Outcome, RunnerSetup, ToRunner } from './protocol.js';

const INPUT_BATCH_CHARACTERS = 1 << 16;
const STOP_POLL_MS = 5;

export interface ProgramStreams {
  readonly input?: Iterator<string>;
  output(text: string): void;
  error(text: string): void;
}

const threads = (): typeof import('node:worker_threads') => process.getBuiltinModule('node:worker_threads');

function startRunner(session: Session): { worker: Worker; port: MessagePort } {
  const { MessageChannel, Worker } = threads();
  const { port1, port2 } = new MessageChannel();
  const distribution = path.dirname(createRequire(import.meta.filename).resolve(PRODUCT_NAME));
  const worker = new Worker(path.join(distribution, 'host-runner.cjs'), {
    workerData: { port: port2, signalWord: session.attention.word } satisfies RunnerSetup,
    transferList: [port2],
    env: threads().SHARE_ENV,
    execArgv: [],
    // Starting a program copies the whole process's page tables, so a small heap makes each start cheaper.
    resourceLimits: { maxYoungGenerationSizeMb: 2 },
  });
  worker.unref();
  return { worker, port: port1 };
}

const runner = sessionState(startRunner, { endSession: ({ worker }) => void worker.terminate() });

function nextInput(lines: Iterator<string> | undefined): string | undefined {
  let text = '';
  while (lines && text.length < INPUT_BATCH_CHARACTERS) {
    const line = lines.next();
    if (line.done) break;
    text += `${line.value}\n`;
  }
  return text === '' ? undefined : text;
}

/** Runs a program to its end. However this is left, by an interrupt or an error in a stream, the program has ended. */
export function runProgram(launch: Omit<Launch, 'hasInput'>, streams: ProgramStreams, session: Session): Outcome {
  const { port } = runner(session);
  const { attention } = session;
  const send = (message: ToRunner): void => port.postMessage(message);
  const receive = (): FromRunner | undefined => threads().receiveMessageOnPort(port)?.message;

  send({ type: 'start', ...launch, hasInput: streams.input !== undefined });
  try {
    for (;;) {
      attention.check();
      const message = receive();
      if (!message) {
        session.console.flush();
        Atomics.wait(attention.word, 0, 0);
      } else if (message.type === 'ended') return message.outcome;
      else if (message.type === 'wantsInput') send({ type: 'input', text: nextInput(streams.input) });
      else {
        streams[message.stream](message.text);
        send({ type: 'taken' });
      }
    }
  } catch (error) {
    send({ type: 'stop' });
    for (let message; (message = receive())?.type !== 'ended';) {
      if (!message) Atomics.wait(attention.word, 0, attention.word[0], STOP_POLL_MS);
    }
    throw error;
  }
}
