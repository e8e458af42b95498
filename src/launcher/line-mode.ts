import { Signal } from '../kernel/signals.js';
import type { Job } from './arguments.js';
import type { SessionThread } from './session-thread.js';

/** A second Ctrl-C within this time is HX, which no script can trap. */
const REPEAT_MS = 2000;

/** The main thread's part in a run without the Ink prompt: it supplies stdin and passes on signals. */
export function attendInLineMode(thread: SessionThread, job: Job): void {
  const readsCommands = job.task.kind === 'commands';
  const [isTyped] = job.terminals;
  if (isTyped) supplyTypedLines(thread, readsCommands);
  else supplyBytes(thread);

  let lastInterrupt = -Infinity;
  process.on('SIGINT', () => {
    // The session has not even noticed HX, so it is stuck where nothing polls.
    if (thread.isPending(Signal.halt)) process.exit(130);
    // The rest of a file of commands is not run.
    if (readsCommands && !isTyped) thread.send({ type: 'end' });
    thread.raise(performance.now() - lastInterrupt < REPEAT_MS ? Signal.halt : Signal.interrupt);
    lastInterrupt = performance.now();
  });
}

/** Sends the next piece of a pipe or file at each request, so that stdin is left alone until a read needs it. */
function supplyBytes(thread: SessionThread): void {
  let state: 'untouched' | 'open' | 'ended' = 'untouched';
  const end = (): void => {
    state = 'ended';
    thread.send({ type: 'bytes', bytes: new Uint8Array() });
  };
  const receive = (bytes: Buffer): void => {
    process.stdin.pause();
    thread.send({ type: 'bytes', bytes });
  };
  thread.onMessage((message) => {
    if (message.type !== 'read') return;
    if (state === 'ended') return end();
    if (state === 'untouched') process.stdin.on('data', receive).on('end', end).on('error', end);
    state = 'open';
    process.stdin.resume();
  });
}

/** Sends lines as a person enters them. In a conversation it keeps listening, so that immediate commands are seen. */
function supplyTypedLines(thread: SessionThread, isConversation: boolean): void {
  let isListening = false;
  let unfinished = '';
  const receive = (text: string): void => {
    // A full screen has the keyboard.
    if (process.stdin.isRaw) return;
    const lines = (unfinished + text).split(/\r?\n/);
    unfinished = lines.pop() as string;
    if (lines.length > 0) thread.send({ type: 'typed', lines });
    if (lines.length > 0 && !isConversation) process.stdin.pause();
  };
  const end = (): void => thread.send({ type: 'end' });
  thread.onMessage((message) => {
    if (message.type !== 'read') return;
    if (!isListening) process.stdin.setEncoding('utf8').on('data', receive).on('end', end).on('error', end);
    isListening = true;
    process.stdin.resume();
  });
}
