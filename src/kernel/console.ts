import { upperCase } from '../storage/characters.js';
import type { Attention } from './attention.js';
import type { ProgramStack } from './program-stack.js';
import type { Channel, FunctionKey, ReadPurpose, Screen, Terminal } from './terminal.js';

type Listener = (text: string, channel: Channel | 'input') => void;

interface Diversion {
  readonly receive: (line: string, channel: Channel) => void;
  readonly channels: readonly Channel[];
  unfinished: string;
}

/** The virtual console: all that a program shows or reads passes through here. */
export class Console {
  /** False under SET CMSTYPE HT. */
  typing = true;
  /** Whether it was the user who typed HT, which then outlasts the EXEC that was running. */
  isHiddenByUser = false;
  /** False under CP SPOOL CONSOLE NOTERM, when only the listeners get the output. */
  reachesTerminal = true;
  /** The terminal input queue: lines typed ahead, which are read after the stack. */
  readonly typedAhead: string[] = [];
  /** They see what the terminal shows and what is typed at it, line ends included: the console spool, a log. */
  readonly listeners = new Set<Listener>();
  /** For listeners that hold text back: called whenever it is due. */
  readonly flushers = new Set<() => void>();
  /** By name: what happens at once when that word is typed while a program runs. */
  readonly immediateCommands = new Map<string, () => void>();
  /** A program's own PF keys, by number, which hide CP's. */
  functionKeys?: ReadonlyMap<number, FunctionKey>;
  /** SET INPUT and SET OUTPUT. */
  translateInput?: (line: string) => string;
  translateOutput?: (text: string) => string;
  /** SET IMESCAPE: the character that an immediate command must start with, if any. */
  immediateEscape = '';

  private diversion?: Diversion;
  private isMidLine = false;

  constructor(
    public terminal: Terminal,
    private readonly stack: ProgramStack,
    private readonly attention: Attention,
  ) {}

  /** Program output. */
  writeLine(line: string): void {
    this.emit(`${line}\n`, 'output', true);
  }

  /** Program output that leaves its line open, such as a prompt. */
  write(text: string): void {
    if (text !== '') this.emit(text, 'output', text.endsWith('\n'));
  }

  /** A message or a trace line. One that is `urgent` is shown under HT too. */
  writeMessage(line: string, urgent = false): void {
    this.emit(`${line}\n`, 'message', true, urgent);
  }

  /** Ends a line that `write` left open. */
  finishLine(): void {
    if (this.isMidLine) this.show('\n', 'output', true);
  }

  flush(): void {
    this.terminal.flush();
    for (const flush of this.flushers) flush();
  }

  /** The full screen, unless there is none or the output is being collected by a program. */
  get screen(): Screen | undefined {
    return this.diversion ? undefined : this.terminal.screen;
  }

  /** Whether a read would be answered without the terminal. */
  get hasInput(): boolean {
    return this.stack.size > 0 || this.typedAhead.length > 0;
  }

  /** The next line from the stack or else the terminal; undefined when input has ended or on an interrupt. */
  readLine(purpose: ReadPurpose = 'program'): string | undefined {
    return this.stack.pull() ?? this.readTerminal(purpose);
  }

  /** Like `readLine`, passing over the stack. */
  readTerminal(purpose: ReadPurpose = 'program'): string | undefined {
    this.attention.poll();
    if (this.terminal.interactive) for (const flush of this.flushers) flush();
    const line = this.typedAhead.shift() ?? this.terminal.read(purpose);
    if (line === undefined) {
      this.attention.poll();
      return undefined;
    }
    this.terminal.echo?.(line, purpose);
    // A person's Enter key ends the prompt's line.
    if (this.terminal.interactive) this.isMidLine = false;
    for (const listener of this.listeners) listener(`${line}\n`, 'input');
    return this.translateInput?.(line) ?? line;
  }

  /** Sorts what has been typed while a program ran into immediate commands and lines for later. */
  collectTypedAhead(): void {
    for (const line of this.terminal.takeTypedAhead?.() ?? []) {
      const [word] = upperCase(line).trim().split(' ');
      const escaped = word.startsWith(this.immediateEscape);
      const immediate = escaped ? this.immediateCommands.get(word.slice(this.immediateEscape.length)) : undefined;
      if (immediate) immediate();
      else this.typedAhead.push(line);
    }
  }

  /** Runs `action` with the lines of those channels going to `receive` instead of the terminal, even under HT. */
  divert<T>(
    receive: (line: string, channel: Channel) => void,
    action: () => T,
    channels: readonly Channel[] = ['output', 'message'],
  ): T {
    const outer = this.diversion;
    const rest = (outer?.channels ?? []).filter((channel) => !channels.includes(channel));
    const diversion: Diversion = {
      receive: (line, channel) => (channels.includes(channel) ? receive : outer?.receive)?.(line, channel),
      channels: [...channels, ...rest],
      unfinished: '',
    };
    this.diversion = diversion;
    try {
      return action();
    } finally {
      this.diversion = outer;
      if (diversion.unfinished !== '') diversion.receive(diversion.unfinished, 'output');
    }
  }

  /** `endsLine` is given because looking at a line that was built in pieces would make a flat copy of each. */
  private emit(text: string, channel: Channel, endsLine: boolean, urgent = false): void {
    const { diversion } = this;
    if (diversion?.channels.includes(channel)) {
      const lines = (diversion.unfinished + text).split('\n');
      diversion.unfinished = lines.pop() as string;
      for (const line of lines) diversion.receive(line, channel);
    } else if (this.typing || urgent) {
      if (channel === 'message') this.finishLine();
      this.show(text, channel, endsLine);
    }
  }

  private show(text: string, channel: Channel, endsLine: boolean): void {
    const shown = this.translateOutput ? this.translateOutput(text) : text;
    this.isMidLine = !endsLine;
    if (this.reachesTerminal) this.terminal.write(shown, channel);
    if (this.listeners.size > 0) for (const listener of this.listeners) listener(shown, channel);
  }
}
