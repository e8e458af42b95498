// Subcommands that choose the current line, or the lines that are shown.
import { editorMessages } from '../../kernel/messages/editor.js';
import { asEntered } from '../columns.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import { subcommand, type Action } from '../subcommand.js';
import { finishGroup, lineOf, readGroup, readTarget, searchLines, type LineTest } from '../targets.js';
import { hexOf, verifiedText } from '../verification.js';

const LINE_MODE_PAGE = 20;

export function goTo(number: number, editor: Editor): number {
  const returnCode = editor.file.moveTo(number);
  editor.verify();
  return returnCode;
}

/** A search that fails has run off the file, unless STAY or WRAP is on. */
function search(file: EditedFile, direction: number, test: LineTest): number {
  const found = searchLines(file, direction, test);
  if (found !== undefined) return found;
  if (!file.settings.stay && !file.settings.wrap) file.moveTo(direction * Infinity);
  throw editorMessages.targetNotFound();
}

/** FIND's test: a blank matches anything, and an underscore a blank. */
export function startsLike(text: string, { settings }: EditedFile): (line: string) => boolean {
  const fold = (part: string): string[] => [...(settings.ignoresCase ? part.toUpperCase() : part)];
  const pattern = fold(asEntered(text, settings));
  return (line) => {
    const start = fold(line.slice(0, pattern.length * 2));
    return pattern.every((one, index) => one === ' ' || (start[index] ?? ' ') === (one === '_' ? ' ' : one));
  };
}

const find =
  (direction: number, isWanted: boolean): Action =>
  (operands, file, editor) => {
    const text = operands.data();
    if (text.trim() === '') throw editorMessages.missingOperand();
    const test = startsLike(text, file);
    const found = search(file, direction, (line) => test(line) === isWanted);
    return goTo(found, editor);
  };

export const stepping =
  (direction: number): Action =>
  (operands, file, editor) =>
    goTo(file.step(file.current, direction * operands.last(operands.count(1))), editor);

export const paging =
  (direction: number): Action =>
  (operands, file, editor) => {
    const pages = operands.last(operands.count(1));
    const [near, far] = direction > 0 ? [file.top, file.end] : [file.end, file.top];
    // Paging on from one end goes round to the other.
    if (pages === 0 || (file.current === far && pages !== Infinity)) return goTo(near, editor);
    return goTo(file.step(file.current, direction * pages * (editor.display?.pageLength() ?? LINE_MODE_PAGE)), editor);
  };

const typing =
  (linesFor: (file: EditedFile, number: number) => string[]): Action =>
  (operands, file, editor) => {
    const group = operands.last(readGroup(operands, file));
    const numbers = group.isBackward ? group.numbers.toReversed() : [...group.numbers];
    if (!file.isLine()) numbers.unshift(file.current);
    if (!file.isLine(group.reached) && group.reached !== file.current) numbers.push(group.reached);
    for (const number of numbers) for (const line of linesFor(file, number)) editor.say(line);
    return finishGroup(group, file);
  };

export const moving = [
  subcommand(
    'Locate target [subcommand]',
    'Go to the target, and then obey the subcommand.',
    (operands, file, editor) => {
      const target = readTarget(operands, file);
      const isSearch = target.kind === 'search';
      if (isSearch) editor.lastSearch = `LOCATE ${operands.text.slice(0, operands.position).trimStart()}`;
      const number = isSearch ? search(file, target.direction, target.test) : lineOf(target, file);
      if (isSearch) file.found = target.sought.map((pattern) => pattern.placeIn(number)).find(Boolean);
      if (operands.isEmpty) return goTo(number, editor);
      file.moveTo(number);
      return editor.execute(operands.rest());
    },
  ),
  subcommand('Next [n|*]', 'Go down that many lines.', stepping(1)),
  subcommand('Down [n|*]', 'Go down that many lines.', stepping(1)),
  subcommand('Up [n|*]', 'Go up that many lines.', stepping(-1)),
  subcommand('TOP', 'Go to the top, above the first line.', (operands, file, editor) => {
    goTo(operands.last(file.top), editor);
  }),
  subcommand('Bottom', 'Go to the last line.', (operands, file, editor) => {
    goTo(operands.last(file.step(file.end, -1)), editor);
  }),
  subcommand('FOrward [n|*]', 'Go down that many screens.', paging(1)),
  subcommand('BAckward [n|*]', 'Go up that many screens.', paging(-1)),
  subcommand('Find text', 'Go down to a line that starts so; a blank matches anything and _ a blank.', find(1, true)),
  subcommand('FINDUp|FUp text', 'Go up to a line that starts with the text.', find(-1, true)),
  subcommand('NFind text', 'Go down to a line that does not start with the text.', find(1, false)),
  subcommand('NFINDUp|NFUp text', 'Go up to a line that does not start with the text.', find(-1, false)),
  subcommand(
    'Type [target]',
    'Show the lines up to the target.',
    typing((file, number) => [verifiedText(file, number)]),
  ),
  subcommand(
    'HEXType [target]',
    'Show the lines up to the target in hexadecimal, with the characters under their codes.',
    typing((file, number) => {
      const text = verifiedText(file, number);
      return file.isLine(number) ? [hexOf(text), [...text].join(' ')] : [text];
    }),
  ),
  subcommand(
    'ALL [target]',
    'Show and edit only the lines that match; alone, every line.',
    (operands, file, editor) => {
      const target = operands.isEmpty ? undefined : operands.last(readTarget(operands, file));
      if (target && target.kind !== 'search') throw editorMessages.invalidOperand(operands.text.trim());
      const all = file.text.slice();
      const levels = all.map(({ text }, index) => (file.isLine(index + 1) && target?.test(text, index + 1) ? 1 : 0));
      if (target && !levels.includes(1)) throw editorMessages.targetNotFound();
      for (const [index, line] of all.entries()) line.level = levels[index];
      const level = target ? 1 : 0;
      Object.assign(file.settings, { display: { first: level, last: level }, scope: 'DISPLAY' });
      if (target) goTo(file.step(file.top, 1), editor);
    },
  ),
];
