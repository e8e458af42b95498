/** A queue that is cheap at both ends: `front` is in reverse order, and `back` has lines from `next` up to `end`. */
class StackBuffer {
  private readonly front: string[] = [];
  private back: string[] = [];
  private next = 0;
  private end = 0;

  get size(): number {
    return this.front.length + this.end - this.next;
  }

  push(line: string): void {
    this.front.push(line);
  }

  queue(line: string): void {
    this.back[this.end++] = line;
  }

  pull(): string | undefined {
    if (this.front.length > 0) return this.front.pop();
    if (this.next === this.end) return undefined;
    const line = this.back[this.next];
    this.back[this.next++] = '';
    if (this.next === this.end) this.next = this.end = 0;
    else if (this.next >= 1024 && this.next * 2 >= this.end) {
      this.back = this.back.slice(this.next, this.end);
      [this.next, this.end] = [0, this.back.length];
    }
    return line;
  }
}

/** The program stack: buffer 0, and those that MAKEBUF puts on top of it. */
export class ProgramStack {
  private readonly older: StackBuffer[] = [];
  private newest = new StackBuffer();
  private lines = 0;
  private isNarrow = true;

  /** The lines in all the buffers. */
  get size(): number {
    return this.lines;
  }

  /** The number of the newest buffer. */
  get depth(): number {
    return this.older.length;
  }

  /** Whether there are lines, and whoever added each knew it to have no character beyond U+FFFF. */
  get hasOnlyNarrowLines(): boolean {
    return this.isNarrow && this.lines > 0;
  }

  /** Adds a line LIFO. */
  push(line: string, isNarrow = false): void {
    this.newest.push(line);
    this.count(isNarrow);
  }

  /** Adds a line FIFO, at the end of the newest buffer. */
  queue(line: string, isNarrow = false): void {
    this.newest.queue(line);
    this.count(isNarrow);
  }

  add(line: string, order: 'FIFO' | 'LIFO'): void {
    if (order === 'LIFO') this.push(line);
    else this.queue(line);
  }

  /** Takes the top line. Reading past an empty buffer removes that buffer. */
  pull(): string | undefined {
    for (;;) {
      const line = this.newest.pull();
      if (line !== undefined) {
        this.lines--;
        return line;
      }
      if (this.older.length === 0) return undefined;
      this.dropBuffers(this.depth);
    }
  }

  /** Returns the new buffer's number. */
  makeBuffer(): number {
    this.older.push(this.newest);
    this.newest = new StackBuffer();
    return this.depth;
  }

  /** Drops buffer `first` and every newer one. Buffer 0 is only emptied. */
  dropBuffers(first: number): void {
    while (this.depth >= first) {
      this.lines -= this.newest.size;
      const below = this.older.pop();
      this.newest = below ?? new StackBuffer();
      if (!below) return;
    }
  }

  private count(isNarrow: boolean): void {
    this.isNarrow = isNarrow && (this.isNarrow || this.lines === 0);
    this.lines++;
  }
}
