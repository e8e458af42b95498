import type { Channel, Terminal } from './terminal.js';

/** A terminal for the library and the tests: it reads given lines and keeps what is written. */
export class MemoryTerminal implements Terminal {
  readonly interactive = false;
  readonly width = 80;
  /** The lines that reads will get. */
  input: string[] = [];
  /** Takes the text as it comes, so that it is not kept. */
  onText?: (text: string, channel: Channel) => void;
  private written = { output: '', message: '', all: '' };

  write(text: string, channel: Channel): void {
    if (this.onText) return this.onText(text, channel);
    this.written[channel] += text;
    this.written.all += text;
  }

  flush(): void {
    // Nothing is held back.
  }

  read(): string | undefined {
    return this.input.shift();
  }

  /** What has been written since the last call: by channel, and `all` in the order that it came. */
  take(): { output: string; message: string; all: string } {
    const { written } = this;
    this.written = { output: '', message: '', all: '' };
    return written;
  }
}
