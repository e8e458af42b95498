// Prefix subcommands. Each waits on its line until it has all that it needs: the other end of its block, or a place
// to copy or move to.
import { editorMessages } from '../kernel/messages/editor.js';
import { upperCase } from '../storage/characters.js';
import { deleteLines, insertCopies, moveLines, shiftLines, textsOf } from './blocks.js';
import { indentOf, LONGEST_RECORD } from './columns.js';
import type { EditedFile } from './edited-file.js';
import type { Editor } from './editor.js';
import { runMacro } from './macros.js';
import type { Line } from './text.js';

interface Request {
  readonly file: EditedFile;
  readonly editor: Editor;
  readonly number: number;
  /** The lines of the block, or as many lines as the count says. */
  readonly numbers: readonly number[];
  /** Negative where it may be, and was given so. */
  readonly count: number;
  readonly hasCount: boolean;
  /** The line to follow, for a copy or a move. */
  readonly after: number;
}

interface PrefixCommand {
  readonly names: readonly string[];
  readonly block?: string;
  readonly summary: string;
  /** Whether the count is a number of lines, rather than an amount. */
  readonly countsLines?: boolean;
  readonly needsPlace?: boolean;
  readonly takesSign?: boolean;
  /** Whether it may be typed at the top or the end of the file. */
  readonly suitsEdges?: boolean;
  run(request: Request): void;
}

/** Above that of the CURSOR CMDLINE which profiles put on the Enter key. */
const NEW_LINE_PRIORITY = 60;

const shift =
  (sign: number) =>
  ({ file, numbers, count }: Request): void =>
    shiftLines(file, numbers, sign * Math.min(count, LONGEST_RECORD));

function add({ file, editor, number, count }: Request): void {
  const column = indentOf(file.line(number).text) + 1;
  editor.cursor = { area: 'file', line: insertCopies(file, number, [file.settings.mask], count) - count + 1, column };
  editor.cursorPriority = NEW_LINE_PRIORITY;
}

function show({ file, number, count, hasCount }: Request): void {
  const hidden: number[] = [];
  for (let next = number; !file.isDisplayed(next); next++) hidden.push(next);
  const chosen = count < 0 ? hidden.slice(count) : hidden.slice(0, hasCount ? count : undefined);
  for (const next of chosen) file.line(next).level = file.settings.display.first;
}

function makeCurrent({ file, editor, number, count, hasCount }: Request): void {
  file.moveTo(number);
  if (hasCount) file.column = Math.min(count, file.shown(file.trunc));
  editor.cursor = { area: 'file', line: number, column: file.workingColumn };
}

const placeRow =
  (key: 'scale' | 'tabline') =>
  ({ file, editor, number }: Request): void => {
    const row = editor.display?.positionOf({ area: 'prefix', line: number })?.row;
    if (row === undefined) throw editorMessages.displayOnly(key.toUpperCase());
    file.settings[key] = { isOn: true, place: { from: 'top', offset: row } };
  };

function exclude({ file, numbers }: Request): void {
  const { display } = file.settings;
  if (display.last === Infinity) throw editorMessages.invalidPrefix('X');
  for (const number of numbers) file.line(number).level = display.last + 1;
}

export const prefixCommands: readonly PrefixCommand[] = [
  { names: ['A', 'I', 'SI'], summary: 'Add n empty lines below.', suitsEdges: true, run: add },
  {
    names: ['D'],
    block: 'DD',
    summary: 'Delete n lines.',
    countsLines: true,
    run: ({ file, numbers }) => deleteLines(file, numbers),
  },
  {
    names: ['"'],
    block: '""',
    summary: 'Repeat the line n times.',
    run: ({ file, numbers, count }) => insertCopies(file, numbers[numbers.length - 1], textsOf(file, numbers), count),
  },
  {
    names: ['C'],
    block: 'CC',
    summary: 'Copy n lines, to follow a line marked F or precede one marked P.',
    countsLines: true,
    needsPlace: true,
    run: ({ file, numbers, after }) => insertCopies(file, after, textsOf(file, numbers), 1),
  },
  {
    names: ['M'],
    block: 'MM',
    summary: 'Move n lines, to follow a line marked F or precede one marked P.',
    countsLines: true,
    needsPlace: true,
    run: ({ file, numbers, after }) => moveLines(file, numbers, after),
  },
  { names: ['>'], block: '>>', summary: 'Shift the text n columns right.', run: shift(1) },
  { names: ['<'], block: '<<', summary: 'Shift the text n columns left.', run: shift(-1) },
  { names: ['X'], block: 'XX', summary: 'Hide n lines.', countsLines: true, run: exclude },
  {
    names: ['S'],
    summary: 'On a shadow line, show all its lines, the first n, or with -n the last.',
    takesSign: true,
    run: show,
  },
  { names: ['SCALE'], summary: 'Put the ruler on this row.', suitsEdges: true, run: placeRow('scale') },
  { names: ['TABL'], summary: 'Mark the tab columns on this row.', suitsEdges: true, run: placeRow('tabline') },
  {
    names: ['/'],
    summary: 'Make this the current line, and put the column pointer at n.',
    suitsEdges: true,
    run: makeCurrent,
  },
];

/** `3d` and `D3` are both D with the operand 3. */
export function prefixName(text: string): { name: string; operand: string } {
  const [, leading, name, trailing] = /^([\d*]*) *([^\d* ]*?(?=[-+]\d)|[^\d* ]*) *(.*)$/s.exec(
    upperCase(text).trim(),
  ) as RegExpExecArray;
  return { name, operand: leading + trailing };
}

class PrefixRun {
  private readonly file: EditedFile;

  constructor(private readonly editor: Editor) {
    this.file = editor.file;
  }

  /** The pending entries in the order of the file. Those of deleted lines are forgotten. */
  entries(): { line: Line; number: number; name: string; operand: string }[] {
    const { file, editor } = this;
    const found = [...file.pending].flatMap(([line, { text, state }]) => {
      const number = file.numberOf(line);
      if (number === undefined) file.pending.delete(line);
      if (number === undefined || state === 'ERROR') return [];
      const { name, operand } = prefixName(text);
      return [{ line, number, name: editor.prefixSynonyms.get(name) ?? name, operand }];
    });
    return found.sort((a, b) => a.number - b.number);
  }

  obey(line: Line): number {
    const { file, editor } = this;
    const entries = this.entries();
    const entry = entries.find((one) => one.line === line);
    if (!entry || entry.name === 'F' || entry.name === 'P') return 0;
    const { name, number } = entry;
    const command = prefixCommands.find(({ names, block }) => names.includes(name) || block === name);
    if (!command) return this.obeyOther(line, number, name, entry.operand);

    const isBlock = command.block === name;
    const partner = isBlock ? entries.find((one) => one.name === name && one.number > number) : undefined;
    const place = command.needsPlace ? entries.find((one) => one.name === 'F' || one.name === 'P') : undefined;
    const operand = entry.operand || partner?.operand || '';
    const isValid = /^([-+]?0*[1-9]\d*|\*|)$/.test(operand) && (command.takesSign || !/^[-+]/.test(operand));
    if (!isValid || !(file.isLine(number) || command.suitsEdges)) return this.refuse(line);
    if ((isBlock && !partner) || (command.needsPlace && !place)) return 0;

    const count = operand === '*' ? Infinity : Number(operand || 1);
    const last = partner?.number ?? (command.countsLines ? file.step(number, count - 1) : number);
    const numbers: number[] = [];
    for (let next = number; next <= last; next++) if (file.isLine(next) && file.isInScope(next)) numbers.push(next);
    for (const used of [entry, partner, place]) if (used) file.pending.delete(used.line);
    const after = place ? Math.max(place.number - (place.name === 'P' ? 1 : 0), file.top) : number;
    const [current, position] = [file.line(), file.current];
    editor.cursor = { area: 'prefix', line: number };
    command.run({ file, editor, number, numbers, count, hasCount: operand !== '', after });
    // The view stays on the same line, or where that line was.
    if (name !== '/') file.moveTo((name[0] === 'M' ? position : file.numberOf(current)) ?? number);
    return 0;
  }

  private obeyOther(line: Line, number: number, name: string, operand: string): number {
    const { file, editor } = this;
    const pending = file.pending.get(line);
    if (!pending || pending.state === 'BLOCK') return 0;
    file.pending.delete(line);
    if (/^\.[^ .]+$/.test(pending.text)) return (file.points.set(upperCase(pending.text.slice(1)), line), 0);
    const current = file.line();
    const request = `${name} PREFIX ${file.isDisplayed(number) ? 'SET' : 'SHADOW'} ${number} ${operand}`.trim();
    const returnCode = /^[\w$#@]+$/.test(name) ? runMacro(request, editor) : undefined;
    if (returnCode === undefined) {
      file.pending.set(line, pending);
      return this.refuse(line);
    }
    file.moveTo(file.numberOf(current) ?? file.current);
    return returnCode;
  }

  private refuse(line: Line): number {
    const text = this.file.pending.get(line)?.text ?? '';
    this.file.pending.set(line, { text, state: 'ERROR' });
    return this.editor.report(editorMessages.invalidPrefix(text));
  }
}

export function obeyPrefixes(editor: Editor): number {
  const run = new PrefixRun(editor);
  const entries = run.entries();
  // The current line is chosen last, when the others have moved what they will.
  const ordered = [...entries.filter(({ name }) => name !== '/'), ...entries.filter(({ name }) => name === '/')];
  return Math.max(0, ...ordered.map(({ line }) => editor.attempt(() => run.obey(line))));
}
