/** Program output and messages are kept apart, so that the command can put them on stdout and stderr. */
export type Channel = 'output' | 'message';

/** What a read is for: the next command, a running program's input, or a command for CP. */
export type ReadPurpose = 'command' | 'program' | 'cp';

/** What a PF key does at the prompt. The text RETRIEVE brings back earlier lines. */
export interface FunctionKey {
  readonly text: string;
  /** Whether the key runs its text, rather than putting it in the input area. */
  readonly isImmediate: boolean;
}

/** The device behind the console. The Ink prompt, line mode, the library and the tests each supply one. */
export interface Terminal {
  /** Whether a person is there to answer. */
  readonly interactive: boolean;
  /** Columns in a line. */
  readonly width: number;
  /** `text` carries its own line ends. It may be held back until `flush` or `read`. */
  write(text: string, channel: Channel): void;
  flush(): void;
  /** Waits for a line. Undefined means that the input has ended, or that an interrupt cut the wait short. */
  read(purpose: ReadPurpose): string | undefined;
  /** Waits for a line, and leaves it for the next `read`. */
  peek?(): string | undefined;
  /** The lines entered since the last call, while no read was waiting. `Signal.typed` announces them. */
  takeTypedAhead?(): string[];
  /** Shows a line when a read takes it, on a terminal that does not show lines as they are entered. */
  echo?(line: string, purpose: ReadPurpose): void;
  /** Puts text in the input area, if there is one, to be edited and entered. */
  offer?(text: string): void;
  /** Clears the display, if there is one. */
  clear?(): void;
  /** Absent on a line terminal. */
  readonly screen?: Screen;
}

/**
 * A full screen in the manner of a 3270. The program lays out fields; the terminal lets the user move among them
 * and type in them, and answers only when an attention key is pressed. Rows and columns count from 0.
 */
export interface Screen {
  size(): { readonly rows: number; readonly columns: number };
  /** Draws the frame, taking over the display if need be. */
  show(frame: ScreenFrame): void;
  /** Draws the frame and waits for an attention key. */
  read(frame: ScreenFrame): ScreenInput;
  /** Returns to the scrolling display. */
  close(): void;
}

export type Colour = 'blue' | 'red' | 'pink' | 'green' | 'turquoise' | 'yellow' | 'white' | 'grey';

export interface TextStyle {
  readonly colour?: Colour;
  readonly bright?: boolean;
  readonly reverse?: boolean;
  readonly underline?: boolean;
  readonly blink?: boolean;
  readonly hidden?: boolean;
}

export interface ScreenPosition {
  readonly row: number;
  readonly column: number;
}

export interface ScreenField extends ScreenPosition {
  readonly text: string;
  /** The text's length unless given. A field ends on the row where it starts. */
  readonly width?: number;
  /** Makes it an input field, and names it in `ScreenInput.changed`. */
  readonly id?: string;
  /** How many characters an input field can hold, if more than its width. It scrolls sideways under the cursor. */
  readonly capacity?: number;
  /** Whether typing past its end goes on in the next input field. */
  readonly flowsOn?: boolean;
  readonly style?: TextStyle;
  /** Parts of the text with a style of their own; `end` is exclusive. */
  readonly spans?: readonly { readonly start: number; readonly end: number; readonly style: TextStyle }[];
}

export interface ScreenFrame {
  readonly fields: readonly ScreenField[];
  readonly cursor: ScreenPosition;
  readonly alarm?: boolean;
}

/**
 * Besides the 3270's keys: UP and DOWN when the cursor would leave the first or last row that has an input field,
 * RESIZE, INTERRUPT for Ctrl-C, and HANGUP when the terminal has gone.
 */
export type AttentionKey =
  'ENTER' | `PF${number}` | 'CLEAR' | 'PAGEUP' | 'PAGEDOWN' | 'UP' | 'DOWN' | 'RESIZE' | 'INTERRUPT' | 'HANGUP';

export interface ScreenInput {
  readonly key: AttentionKey;
  readonly cursor: ScreenPosition;
  /** How many characters of the cursor's field have scrolled off to the left. */
  readonly scrolledBy?: number;
  /** The whole text of each input field that was typed in, by id. */
  readonly changed: Readonly<Record<string, string>>;
}
