import type { Console } from '../../src/kernel/console.js';
import type { ProgramStack } from '../../src/kernel/program-stack.js';
import { Stream } from './stream.js';

/** The default streams. Input passes over the program stack. */
export class ConsoleStream extends Stream {
  hasEnded = false;

  constructor(
    name: string,
    private readonly console: Console,
    private readonly isForErrors: boolean,
  ) {
    super(name);
  }

  override writeCharacters(characters: string): void {
    if (this.isForErrors) super.writeCharacters(characters);
    else this.console.write(this.withLineEnds('\n', characters));
  }

  protected readRecord(): string | undefined {
    const line = this.console.readTerminal();
    this.hasEnded = line === undefined;
    return line;
  }

  protected writeRecord(record: string): void {
    if (this.isForErrors) this.console.writeMessage(record);
    else this.console.writeLine(record);
  }

  /** A person can always type more. Whether a file or pipe has more is found by reading ahead. */
  protected recordsLeft(): number {
    const { terminal, typedAhead } = this.console;
    if (terminal.interactive || typedAhead.length > 0) return 1;
    const line = terminal.read('program');
    return line === undefined ? 0 : typedAhead.push(line);
  }
}

export class StackStream extends Stream {
  constructor(
    name: string,
    private readonly stack: ProgramStack,
  ) {
    super(name);
  }

  protected readRecord(): string | undefined {
    return this.stack.pull();
  }

  protected writeRecord(record: string): void {
    this.stack.add(record, this.name.endsWith('LIFO') ? 'LIFO' : 'FIFO');
  }

  protected recordsLeft(): number {
    return this.stack.size;
  }
}
