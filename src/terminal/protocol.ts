// What passes between a session's thread and the display, which runs on the main thread.
import type { Channel, FunctionKey, ReadPurpose, ScreenFrame, ScreenInput } from '../kernel/terminal.js';

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** Output; or a line that a read has taken, to be shown where it was taken. */
export interface OutputPiece {
  readonly text: string;
  readonly kind: Channel | 'command' | 'reply';
}

export interface Status {
  /** What a read is waiting for; absent while the session runs. */
  readonly reading?: ReadPurpose;
  /** Such as `A` and `B/A`; `readOnly` ones are marked on the screen. */
  readonly disks: readonly { readonly mode: string; readonly readOnly: boolean }[];
  readonly stacked: number;
  readonly typedAhead: number;
  readonly returnCode: number;
  /** The script that is running, and how far it has read a large file. */
  readonly activity: string;
  readonly keys: Readonly<Record<number, FunctionKey>>;
}

/** Help with a command line, as far as it has been typed. */
export interface Assistance {
  readonly text: string;
  readonly hint: string;
  /** What the last word of `text` could be, in upper case. */
  readonly completions: readonly string[];
}

export type ToDisplay =
  /** The display takes one from `backlog` when it has shown the pieces. */
  | { readonly type: 'output'; readonly pieces: readonly OutputPiece[]; readonly backlog: Int32Array }
  | { readonly type: 'status'; readonly status: Status }
  | { readonly type: 'assistance'; readonly assistance: Assistance }
  | { readonly type: 'clear' }
  | { readonly type: 'offer'; readonly text: string }
  | ScreenRequest;

/** Each is answered by one `screenReply`. */
export type ScreenRequest =
  | { readonly type: 'screenSize' }
  | { readonly type: 'screenClose' }
  /** With `hold`, lines have been shown since the last frame, and the user gets to read them first. */
  | { readonly type: 'screenFrame'; readonly frame: ScreenFrame; readonly read: boolean; readonly hold: boolean };

export interface ScreenReply {
  readonly type: 'screenReply';
  readonly size: Size;
  readonly input?: ScreenInput;
}

export type ToSession =
  /** Lines from a person, which may arrive at any time and may be immediate commands. */
  | { readonly type: 'typed'; readonly lines: readonly string[] }
  /** Ctrl-D: this read gets no line. */
  | { readonly type: 'noLine' }
  /** Ctrl-C: what has been typed ahead is dropped, as in a shell. */
  | { readonly type: 'discardTyped' }
  | { readonly type: 'assist'; readonly text: string }
  | { readonly type: 'resize'; readonly size: Size }
  | ScreenReply;

/** The session's thread, as the display sees it. */
export interface SessionHandle {
  send(message: ToSession): void;
  raise(signal: number): void;
  isPending(signal: number): boolean;
}

/** The main thread, as the session's thread sees it. */
export interface DisplayLink {
  post(message: ToDisplay): void;
  /** The oldest message of that type that has come, if any. */
  take<T extends ToSession['type']>(type: T): Extract<ToSession, { type: T }> | undefined;
  /** Waits until `poll` gives something. Undefined means that one of the signals in `unless` came first. */
  waitFor<T>(poll: () => T | undefined, unless: number): T | undefined;
}
