import type { ExecFault } from '../kernel/messages/exec.js';
import { fail } from './script-error.js';

interface Loop {
  /** The line of the &LOOP statement. */
  readonly head: number;
  readonly last: number;
  /** Asked before each pass. */
  readonly goesOn: () => boolean;
}

export function countdown(passes: number): () => boolean {
  let left = passes;
  return () => left-- > 0;
}

/** Which line runs next. An EXEC 2 subroutine has a flow of its own, so its caller's loops stay open. */
export class Flow {
  /** The line that is running. */
  line = 0;
  /** How many statements &READ has yet to take from the console. */
  linesToRead = 0;
  private readonly loops: Loop[] = [];

  constructor(
    private readonly lineCount: number,
    private readonly endInLoop: ExecFault,
    private next = 1,
  ) {}

  get loopDepth(): number {
    return this.loops.length;
  }

  /** Moves to the next line, or returns false at the end of the file. */
  advance(): boolean {
    const { loops } = this;
    while (loops.length > 0) {
      const loop = loops[loops.length - 1];
      if (this.next <= loop.last) {
        if (this.next > this.lineCount) fail(this.endInLoop);
        break;
      }
      this.line = loop.head;
      if (loop.goesOn()) this.next = loop.head + 1;
      else loops.pop();
    }
    if (this.next > this.lineCount) return false;
    this.line = this.next++;
    return true;
  }

  /** Transfers control, closing the loops that the target is outside. A line beyond the last ends the script. */
  jump(target: number): void {
    const { loops } = this;
    while (loops.length > 0) {
      const { head, last } = loops[loops.length - 1];
      if (target > head && target <= Math.min(last, this.lineCount)) break;
      loops.pop();
    }
    this.next = target;
    this.linesToRead = 0;
  }

  /** &SKIP: forward over that many lines, or back to that many above this one. False if that is above the file. */
  skip(count: number): boolean {
    const target = count < 0 ? this.line + count : this.line + count + 1;
    if (count !== 0 && target >= 1) this.jump(target);
    return target >= 1;
  }

  /** Passes over lines that were data, without leaving a loop that they end. */
  continueAfter(line: number): void {
    this.next = line + 1;
  }

  /** `last` may be beyond the file, which is an error only if control gets that far. */
  startLoop(last: number, goesOn: () => boolean): void {
    this.linesToRead = 0;
    if (last === this.line) return;
    if (goesOn()) this.loops.push({ head: this.line, last, goesOn });
    else if (last > this.lineCount) fail(this.endInLoop);
    else this.next = last + 1;
  }
}
