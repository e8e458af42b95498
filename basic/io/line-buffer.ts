import { sliceCharacters } from '../../src/storage/characters.js';
import type { Machine } from '../runtime/machine.js';

/** A line or record that is being built. Moving past its end adds blanks only when something is put there. */
export class LineBuffer {
  text = '';
  /** In characters. */
  length = 0;
  /** Where the next character goes, counting from 0. */
  column = 0;

  constructor(protected readonly m: Machine) {}

  load(text: string): void {
    this.text = text;
    this.length = this.m.lengthOf(text);
    this.column = 0;
  }

  put(text: string): void {
    const { column, length } = this;
    const end = column + this.m.lengthOf(text);
    if (column === length) this.text += text;
    else if (column > length) this.text += ' '.repeat(column - length) + text;
    else this.text = sliceCharacters(this.text, 0, column) + text + sliceCharacters(this.text, end);
    this.column = end;
    if (end > length) this.length = end;
  }
}
