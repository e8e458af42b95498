// What passes between a session and the thread that runs its host programs. The session never returns to its event
// loop, so the runner posts to the port and then raises a signal to wake it.
import type { MessagePort } from 'node:worker_threads';

export interface RunnerSetup {
  readonly port: MessagePort;
  readonly signalWord: Int32Array;
}

export interface Launch {
  /** With `usesShell`, a whole command line. */
  readonly program: string;
  readonly args: readonly string[];
  readonly usesShell: boolean;
  readonly directory: string;
  readonly hasInput: boolean;
}

export type ToRunner =
  | ({ readonly type: 'start' } & Launch)
  /** The answer to `wantsInput`. Without text, the input has ended. */
  | { readonly type: 'input'; readonly text?: string }
  /** The session has dealt with one piece of output. */
  | { readonly type: 'taken' }
  | { readonly type: 'stop' };

export type Outcome =
  | { readonly type: 'exited'; readonly status: number }
  | { readonly type: 'killed'; readonly signal: NodeJS.Signals }
  | { readonly type: 'failed'; readonly code?: string; readonly reason: string };

export type FromRunner =
  | { readonly type: 'text'; readonly stream: 'output' | 'error'; readonly text: string }
  | { readonly type: 'wantsInput' }
  /** The last message about a program. */
  | { readonly type: 'ended'; readonly outcome: Outcome };
