// SET LOG: a copy of what is shown and typed.
import type { Console } from '../../src/kernel/console.js';
import type { RecordWriter } from '../../src/storage/records.js';
import { folded } from '../compiler/tables.js';

export class TerminalLog {
  private writer?: RecordWriter;
  /** Whether closing the writer only brings its file up to date, as for a disk file. */
  private canFlush = false;
  /** Longer lines are folded. */
  private width = Infinity;
  private unfinished = '';
  private isRecording = false;

  constructor(private readonly console: Console) {}

  get isOn(): boolean {
    return this.writer !== undefined;
  }

  start(writer: RecordWriter, canFlush: boolean, width: number): void {
    [this.writer, this.canFlush, this.width] = [writer, canFlush, width];
    this.console.listeners.add(this.add);
  }

  stop(): void {
    const { writer, unfinished } = this;
    [this.writer, this.unfinished] = [undefined, ''];
    this.console.listeners.delete(this.add);
    if (unfinished !== '') for (const piece of folded(unfinished, this.width)) writer?.write(piece);
    writer?.close();
  }

  /** Runs `action` with the console being copied, or not. What a script, CMS or HELP shows is left out. */
  recording<T>(isRecording: boolean, action: () => T): T {
    const outer = this.isRecording;
    this.flush();
    this.isRecording = isRecording;
    try {
      return action();
    } finally {
      this.isRecording = outer;
      this.flush();
    }
  }

  flush(): void {
    if (this.canFlush) this.writer?.close();
  }

  readonly add = (text: string): void => {
    if (!this.isRecording || !this.writer) return;
    const lines = (this.unfinished + text).split('\n');
    this.unfinished = lines.pop() as string;
    for (const piece of lines.flatMap((line) => folded(line, this.width))) this.writer.write(piece);
  };
}
