import { Signal } from '../kernel/signals.js';
import type { Job } from './arguments.js';
import type { SessionThread } from './session-thread.js';

/** A second Ctrl-C within this time is HX, which no script can trap. */
const REPEAT_MS = 2000;

/** The main thread's part in a run without the Ink prompt: it supplies stdin and passes on signals. */
export function attendInLineMode(thread: SessionThread, job: Job): void {
  const isConversation = job.task.kind === 'commands' && process.stdin.isTTY;
  supplyInput(thread, isConversation);

  let lastInterrupt = -Infinity;
  process.on('SIGINT', () => {
    // The session has not even noticed HX, so it is stuck where nothing polls.
    if (thread.isPending(Signal.halt)) process.exit(130);
    thread.raise(performance.now() - lastInterrupt < REPEAT_MS ? Signal.halt : Signal.interrupt);
    lastInterrupt = performance.now();
    if (job.task.kind === 'commands' && !isConversation) thread.send({ type: 'end', discard: true });
  });
}

/** Stdin is left alone until a read needs it, except in a conversation, where immediate commands must be seen. */
function supplyInput(thread: SessionThread, isConversation: boolean): void {
  let isListening = false;
  let unfinished = '';
  const send = (lines: string[]): void =>
    thread.send({ type: isConversation ? 'typed' : 'input', lines: lines.map((line) => line.replace(/\r$/, '')) });

  const receive = (text: string): void => {
    // A full screen has the keyboard.
    if (process.stdin.isRaw) return;
    const lines = text.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    if (lines.length === 0) return;
    send(lines);
    if (!isConversation) process.stdin.pause();
  };
  const end = (): void => {
    if (unfinished !== '') send([unfinished]);
    thread.send({ type: 'end' });
  };

  thread.onMessage((message) => {
    if (message.type !== 'read') return;
    if (!isListening) process.stdin.setEncoding('utf8').on('data', receive).on('end', end).on('error', end);
    isListening = true;
    process.stdin.resume();
  });
}
