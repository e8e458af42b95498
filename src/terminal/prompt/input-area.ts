import type { Key } from '../keyboard.js';
import type { History } from './history.js';
import { editLine, lineOf, textOf, type InputLine } from './line-editor.js';

export interface Search {
  readonly text: string;
  readonly index: number;
  readonly isFailing: boolean;
}

/** The input line, with the ways of filling it from earlier lines. */
export class InputArea {
  line: InputLine = lineOf('');
  search?: Search;
  private browsing?: { readonly source: object; readonly lines: readonly string[]; index: number };

  constructor(
    private readonly history: History,
    /** The latest lines of output, which can be brought down and typed over as on a 3270. */
    private readonly shownLines: () => readonly string[],
  ) {}

  get text(): string {
    return textOf(this.line);
  }

  set(text: string): void {
    this.line = lineOf(text, this.line);
    this.search = this.browsing = undefined;
  }

  press(key: Key): void {
    if (key.name === 'ctrl-r')
      return this.find(this.search?.text ?? '', this.search?.index ?? this.history.lines.length);
    if (this.search && key.text !== undefined) return this.find(this.search.text + key.text, this.search.index + 1);
    if (this.search && key.name === 'backspace') return this.find(this.search.text.slice(0, -1), Infinity);
    if (this.search && key.name === 'ctrl-g') return this.set('');
    this.search = undefined;

    if (key.name === 'up' || key.name === 'ctrl-p') this.browse(this.history, -1);
    else if (key.name === 'down' || key.name === 'ctrl-n') this.browse(this.history, 1);
    else if (key.name === 'pageup' || key.name === 'shift-up') this.browse(this.shownLines, -1);
    else if (key.name === 'pagedown' || key.name === 'shift-down') this.browse(this.shownLines, 1);
    else this.line = editLine(this.line, key);
  }

  /** Steps through the source's lines; past the newest is what was being typed. */
  private browse(source: History | (() => readonly string[]), step: number): void {
    if (this.browsing?.source !== source) {
      const lines = [...(typeof source === 'function' ? source() : source.lines), this.text];
      this.browsing = { source, lines, index: lines.length - 1 };
    }
    const { browsing } = this;
    browsing.index = Math.max(0, Math.min(browsing.lines.length - 1, browsing.index + step));
    this.line = lineOf(browsing.lines[browsing.index], this.line);
  }

  private find(text: string, end: number): void {
    const { lines } = this.history;
    const found = text === '' ? -1 : this.history.search(text, end);
    const index = found >= 0 ? found : (this.search?.index ?? lines.length);
    if (found >= 0) this.line = lineOf(lines[found], this.line);
    this.search = { text, index, isFailing: found < 0 && text !== '' };
  }
}
