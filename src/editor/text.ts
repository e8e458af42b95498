// The lines of a file and the journal of their changes. Lines count from 1.

/** A line keeps its identity through edits, so names and pending prefix subcommands can follow it. */
export interface Line {
  text: string;
  /** The selection level, which SET DISPLAY compares. */
  level: number;
  isNew?: boolean;
  isChanged?: boolean;
}

/** Applying a change gives the change that reverses it. */
type Change =
  | { readonly line: Line; readonly text: string }
  | { readonly start: number; readonly count: number; readonly lines: readonly Line[] };

interface Step {
  changes: Change[];
  /** The current line to go back to. */
  position: number;
}

const UNDO_STEPS = 1000;
/** More arguments than this could overflow the stack in `splice`. */
const LARGEST_SPREAD = 10_000;

export class Text {
  private lines: Line[];
  private readonly done: Step[] = [];
  private undone: Step[] = [];
  private open?: Step;
  private saved?: Step;
  private position = 0;

  constructor(records: readonly string[]) {
    this.lines = records.map((text) => ({ text, level: 0 }));
  }

  get size(): number {
    return this.lines.length;
  }

  at(number: number): Line | undefined {
    return this.lines[number - 1];
  }

  /** The lines from `first` up to, but not including, `end`. */
  slice(first = 1, end = this.size + 1): Line[] {
    return this.lines.slice(first - 1, end - 1);
  }

  /** 0 for a line that has been deleted. */
  numberOf(line: Line): number {
    return this.lines.indexOf(line) + 1;
  }

  rewrite(line: Line, text: string): void {
    line.isChanged = true;
    this.record({ line, text });
  }

  replace(first: number, count: number, lines: readonly Line[]): void {
    this.record({ start: first - 1, count, lines });
  }

  /** The changes from here to the next call are undone together. */
  beginStep(position: number): void {
    this.open = undefined;
    this.position = position;
  }

  markSaved(): void {
    this.open = undefined;
    this.saved = this.done.at(-1);
  }

  get isAsSaved(): boolean {
    return this.done.at(-1) === this.saved;
  }

  /** Returns the line to make current, or undefined when there is no step to take. */
  travel(direction: 'undo' | 'redo', position: number): number | undefined {
    const [from, to] = direction === 'undo' ? [this.done, this.undone] : [this.undone, this.done];
    const step = from.pop();
    if (!step) return undefined;
    const destination = step.position;
    step.changes = step.changes.reverse().map((change) => this.apply(change));
    step.position = position;
    to.push(step);
    this.beginStep(destination);
    return destination;
  }

  private record(change: Change): void {
    if (!this.open) {
      this.open = { changes: [], position: this.position };
      this.done.push(this.open);
      this.undone = [];
      if (this.done.length > UNDO_STEPS) {
        const forgotten = this.done.shift();
        // An empty journal no longer stands for the file as it was read.
        this.saved ??= forgotten;
      }
    }
    this.open.changes.push(this.apply(change));
  }

  private apply(change: Change): Change {
    if ('line' in change) {
      const { line, text } = change;
      const reverse = { line, text: line.text };
      line.text = text;
      return reverse;
    }
    const { start, count, lines } = change;
    const removed = this.lines.slice(start, start + count);
    if (lines.length <= LARGEST_SPREAD) this.lines.splice(start, count, ...lines);
    else this.lines = this.lines.slice(0, start).concat(lines, this.lines.slice(start + count));
    return { start, count: lines.length, lines: removed };
  }
}
