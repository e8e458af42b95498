// SCHANGE: one key finds each occurrence in turn, and another changes the one that it has found.
import { editorMessages } from '../../kernel/messages/editor.js';
import { isKeyword } from '../../kernel/syntax/keywords.js';
import { characterCount, upperCase } from '../../storage/characters.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor, Selection } from '../editor.js';
import { Operands } from '../operands.js';
import { readPattern, type Pattern } from '../search.js';
import { subcommand } from '../subcommand.js';
import { groupOf, readTarget } from '../targets.js';
import { readStrings } from './changing.js';
import { displayFor } from './screen.js';

interface Request {
  readonly pattern: Pattern;
  readonly replacement?: string;
  readonly numbers: readonly number[];
  /** Which occurrences of each line count, as in CHANGE. */
  readonly most: number;
  readonly first: number;
}

/** Without a target, every occurrence from the current line on is offered. */
function readRequest(line: string, file: EditedFile): Request {
  const operands = new Operands(line);
  const name = upperCase(operands.take(/^[A-Za-z]+/) ?? 'LOCATE');
  const isChange = isKeyword(name, 'Change');
  const isSearch = isKeyword(name, 'CLocate') || isKeyword(name, 'Locate');
  if (!(isChange || isSearch) || /^[-+~¬^ª\w:.]?$/.test(operands.peek())) throw editorMessages.nothingToSelect();
  const strings = isChange ? readStrings(operands, file) : { pattern: readPattern(operands, file) };
  if (isSearch) operands.end();
  const { numbers } = groupOf(readTarget(operands, file, Infinity), file);
  return { ...strings, numbers, most: operands.count(Infinity), first: operands.last(operands.number(1, 1)) };
}

class SelectiveChange implements Selection {
  private readonly file: EditedFile;
  private index = 0;
  /** Where in the zone of the line the search goes on, and how many occurrences lie before that. */
  private offset = 0;
  private passed = 0;
  private offered?: { readonly start: number };
  private left = { line: -1, alterations: -1 };
  /** Lines that spill push the later ones down. */
  private readonly firstSize: number;

  constructor(
    private readonly request: Request,
    readonly changeKey: string,
    private readonly editor: Editor,
  ) {
    this.file = editor.file;
    this.firstSize = this.file.text.size;
  }

  isCurrent(): boolean {
    const { file, left } = this;
    return this.editor.file === file && file.current === left.line && file.alterations === left.alterations;
  }

  next(): number {
    const { file, editor, request } = this;
    const { pattern, numbers, most, first, replacement } = request;
    this.offered = undefined;
    while (this.index < numbers.length) {
      const number = this.offset > 0 ? file.current : numbers[this.index] + file.text.size - this.firstSize;
      const zone = pattern.zoneOf(file.line(number).text);
      const match = pattern.matches(zone.slice(this.offset), 1, this.passed === 0 ? first : 1).at(0);
      if (match && this.passed++ < most && (this.offset === 0 || match.end > match.start)) {
        this.offered = { start: this.offset + match.start };
        this.offset += Math.max(match.end, 1);
        this.pointAt(number, file.zone.first + characterCount(zone.slice(0, this.offered.start)));
        editor.say(`Found /${pattern.text}/${replacement === undefined ? '' : `; ${this.changeKey} changes it`}`);
        return 0;
      }
      [this.index, this.offset, this.passed] = [this.index + 1, 0, 0];
    }
    editor.selection = undefined;
    throw editorMessages.targetNotFound();
  }

  get isOffering(): boolean {
    return this.offered !== undefined && this.request.replacement !== undefined;
  }

  change(): number {
    const { file, offered } = this;
    const { pattern, replacement } = this.request;
    if (!offered || replacement === undefined) return 0;
    this.offset = Math.max(pattern.changeAt(file.current, replacement, offered.start), 1);
    this.offered = undefined;
    this.pointAt(file.current, file.column);
    this.editor.say(`Changed /${pattern.text}/ to /${replacement}/`);
    return 0;
  }

  private pointAt(line: number, column: number): void {
    const { file, editor } = this;
    Object.assign(file, { current: line, column });
    editor.cursor = { area: 'file', line, column };
    editor.display?.reveal(column);
    this.left = { line, alterations: file.alterations };
  }
}

export const selectiveChange = subcommand(
  'SCHANGE [n]',
  'For a PF key: find the next occurrence for the CHANGE or /string/ on the command line, or else the last one. PFn then changes it.',
  (operands, file, editor) => {
    const changeKey = `PF${operands.last(operands.number(6, 1, 24))}`;
    displayFor('SCHANGE', editor);
    const command = editor.takeUnreadCommand();
    if (command === '' && editor.selection?.isCurrent()) return editor.selection.next();
    const request = readRequest(command || editor.lastSearch, file);
    editor.lastSearch = command || editor.lastSearch;
    // After a LOCATE, the current line has been found already.
    const isFindingAgain = command === '' && request.replacement === undefined;
    const numbers = isFindingAgain ? request.numbers.filter((number) => number !== file.current) : request.numbers;
    editor.selection = new SelectiveChange({ ...request, numbers }, changeKey, editor);
    return editor.selection.next();
  },
);
