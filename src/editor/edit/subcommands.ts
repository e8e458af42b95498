// EDIT's subcommands, where they differ from XEDIT's (Command Reference, appendix C).
import { editorMessages } from '../../kernel/messages/editor.js';
import { characterCount, trimBlanks } from '../../storage/characters.js';
import { insertCopies, moveLines, textsOf } from '../blocks.js';
import { asEntered, between, overlay } from '../columns.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import { Operands } from '../operands.js';
import { readPattern, type Pattern } from '../search.js';
import type { Settings } from '../settings.js';
import { subcommand, type Action } from '../subcommand.js';
import { readCharacters, readStrings, substitute } from '../subcommands/changing.js';
import { again } from '../subcommands/control.js';
import { quitAnyway, recordsToGet, save } from '../subcommands/files.js';
import { deleteGroup } from '../subcommands/lines.js';
import { goTo, paging, startsLike, stepping } from '../subcommands/moving.js';
import { displayFor } from '../subcommands/screen.js';
import { groupOf, searchLines, type Group } from '../targets.js';
import { verifiedText } from '../verification.js';
import { renumber } from './line-numbers.js';

interface Memory {
  X: string;
  Y: string;
  /** REPEAT's count, for this subcommand and for the next. */
  repeats: number;
  nextRepeats: number;
  readonly initial: { readonly settings: Settings; readonly id: EditedFile['id'] };
}

const memories = new WeakMap<Editor, Memory>();

export function memoryOf(editor: Editor): Memory {
  const { settings, id } = editor.file;
  const memory = memories.get(editor) ?? {
    X: '',
    Y: '',
    repeats: 1,
    nextRepeats: 1,
    initial: { settings: settings.copy(), id },
  };
  memories.set(editor, memory);
  return memory;
}

const NOT_FOUND = 2;

const linesFromHere = (count: number, file: EditedFile): Group => groupOf({ kind: 'relative', count }, file);

function endAt({ reached }: Group, editor: Editor): number {
  const returnCode = editor.file.moveTo(reached);
  if (reached === editor.file.end) editor.say('EOF:');
  return returnCode;
}

function fitsZone({ text }: Pattern, editor: Editor): boolean {
  const { first, last } = editor.file.zone;
  const fits = characterCount(text) <= last - first + 1;
  if (!fits) editor.say('ZONE ERROR');
  return fits;
}

/** At the end of the file, a search starts again from the top. */
function seek(test: (line: string) => boolean, editor: Editor, complaint?: string): number {
  const { file } = editor;
  if (file.current === file.end) file.current = file.top;
  const found = searchLines(file, 1, test);
  if (found !== undefined) return goTo(found, editor);
  if (complaint) editor.say(complaint);
  file.moveTo(file.end);
  editor.say('EOF:');
  return NOT_FOUND;
}

const changeBy =
  (read: typeof readStrings): Action =>
  (operands, file, editor) => {
    if (operands.isEmpty && editor.display) return void (editor.commandText = `REPLACE ${file.line().text}`);
    const substitution = read(operands, file);
    const group = linesFromHere(operands.count(1), file);
    const isGlobal = operands.last(operands.take(/^[G*]/i)) !== undefined;
    if (isGlobal && substitution.pattern.text === '') throw editorMessages.invalidOperand('G');
    if (!fitsZone(substitution.pattern, editor)) return NOT_FOUND;
    const { lines } = substitute(substitution, group, editor, isGlobal ? Infinity : 1);
    if (editor.display) editor.say(`${lines || 'NO'} LINE(S) CHANGED`);
    else if (lines === 0) editor.say('NOT FOUND');
    return endAt(group, editor);
  };

const scrolling =
  (direction: number): Action =>
  (operands, file, editor) => {
    displayFor('SCROLL', editor);
    return paging(direction)(operands, file, editor);
  };

const assignable =
  (name: 'X' | 'Y'): Action =>
  (operands, _file, editor) => {
    const memory = memoryOf(editor);
    if (!/^\d?$/.test(operands.peek())) return void (memory[name] = operands.rest());
    if (memory[name] === '') throw editorMessages.missingOperand();
    for (let left = operands.last(operands.number(1)); left > 0 && editor.ring.length > 0; left--) {
      editor.session.attention.check();
      memory.nextRepeats = memory.repeats;
      const returnCode = editor.execute(memory[name]);
      if (returnCode !== 0) return returnCode;
    }
    return 0;
  };

/** With line numbers, a single line can only be entered by its number. */
const entering =
  (name: string): Action =>
  (operands, { settings }, editor) => {
    if (operands.text.length <= 1 && operands.isEmpty) return editor.execute(name, 'subcommand');
    if (settings.linemode !== 'OFF') throw editorMessages.invalidOperand(operands.text);
    return editor.execute(`${name}${operands.text}`, 'subcommand');
  };

const saving =
  (quits: boolean): Action =>
  (operands, file, editor) => {
    const id = operands.last(operands.fileId(file.id));
    // EDIT replaces another file without asking, but changes made elsewhere to this one are still guarded.
    save(id, editor, editor.find(id) === undefined || editor.find(memoryOf(editor).initial.id) === undefined);
    if (quits) editor.drop(file);
    else editor.host.dialect.announce('edit mode', editor);
  };

function placeToMove(operands: Operands, { numbers }: Group, file: EditedFile): number {
  const way = operands.choose('Up', 'Down', 'To');
  if (way === 'UP') return file.step(numbers[0], -operands.number() - 1);
  if (way === 'DOWN') return file.step(numbers[numbers.length - 1], operands.number());
  return searchLines(file, 1, startsLike(operands.word(), file), true) ?? file.end;
}

export const editActions = [
  subcommand(
    'ALter old new [n|* [G|*]]',
    'Change a character, given as itself or in hexadecimal, in n lines.',
    changeBy(readCharacters),
  ),
  subcommand(
    'Change /old/new/ [n|* [G|*]]',
    'Change a string in n lines; with G, wherever it occurs in them.',
    changeBy(readStrings),
  ),
  subcommand('BAckward [n]', 'Go up that many lines.', stepping(-1)),
  subcommand('FOrward [n]', 'Go down that many lines.', stepping(1)),
  subcommand('Scroll [n|*]', 'On the full screen, go down that many screens.', scrolling(1)),
  subcommand(
    'SCROLLUp|SUp|SCUp|SCRUp|SCROUp|SCROLUp [n|*]',
    'On the full screen, go up that many screens.',
    scrolling(-1),
  ),
  subcommand(
    'Locate /string/',
    'Go down to a line that has the string. The word may be left out before a slash.',
    (operands, file, editor) => {
      const pattern = operands.last(readPattern(operands, file));
      if (!fitsZone(pattern, editor)) return NOT_FOUND;
      return seek((line) => pattern.text.trim() === '' || pattern.isIn(line), editor, 'NOT FOUND');
    },
  ),
  subcommand('Find [text]', 'Go down to a line that starts with the text.', (operands, file, editor) =>
    seek(startsLike(operands.data(), file), editor),
  ),
  subcommand('DELete [n|*]', 'Delete n lines.', (operands, file, editor) => {
    const returnCode = deleteGroup(linesFromHere(operands.last(operands.count(1)), file), file);
    if (file.current === file.end) editor.say('EOF:');
    return returnCode;
  }),
  subcommand(
    'DString /string/',
    'Delete down to, but not including, a line that has the string.',
    (operands, file, editor) => {
      const pattern = operands.last(readPattern(operands, file));
      if (!fitsZone(pattern, editor)) return NOT_FOUND;
      const number = pattern.text === '' ? file.current + 1 : searchLines(file, 1, (line) => pattern.isIn(line));
      if (number !== undefined) return deleteGroup(groupOf({ kind: 'absolute', number }, file), file);
      editor.say('STRING NOT FOUND, NO DELETIONS MADE');
      return NOT_FOUND;
    },
  ),
  subcommand('Input [text]', 'Add a line; alone, add lines until an empty one.', entering('INPUT')),
  subcommand('Replace [text]', 'Replace the current line; alone, by lines typed in input mode.', entering('REPLACE')),
  subcommand(
    'Getfile fn [ft [fm [first [count]]]]',
    'Insert records of another file; * stands for the same name or type.',
    (operands, file, editor) => {
      const words = [operands.word(), operands.word('*')].map((word) => (word === '*' ? '=' : word));
      const request = `${words.join(' ')} ${operands.rest()}`;
      const records = recordsToGet(new Operands(request), file, editor);
      const { recfm, lrecl } = file.settings;
      if (recfm === 'F' && records.some((text) => characterCount(trimBlanks(text)) > lrecl))
        throw editorMessages.recordsTooLong();
      const last = file.insertWhole(file.current, records);
      if (editor.isVerifying && records.length < (Number(request.split(/ +/)[4]) || Infinity))
        editor.say('EOF REACHED');
      goTo(last, editor);
    },
  ),
  subcommand('REPEAT [n|*]', 'Make an OVERLAY that comes next work on n lines.', (operands, _file, editor) => {
    memoryOf(editor).nextRepeats = operands.last(operands.count(1));
  }),
  subcommand(
    'Overlay text',
    'Type over the line; a blank keeps a character and _ erases it.',
    (operands, file, editor) => {
      const pattern = asEntered(operands.data(), file.settings);
      const group = linesFromHere(memoryOf(editor).repeats, file);
      for (const number of group.numbers) {
        file.edit(number, (text) => overlay(text, pattern));
        editor.verify(number);
      }
      return endAt(group, editor);
    },
  ),
  subcommand('Type [n|* [column|*]]', 'Show n lines, as far as that column.', (operands, file, editor) => {
    const group = linesFromHere(operands.count(1), file);
    const last = operands.isEmpty ? undefined : operands.last(operands.lastColumn());
    if (file.current === file.top) editor.say('TOF:');
    for (const number of group.numbers)
      editor.say(last ? between(file.line(number).text, 1, last) : verifiedText(file, number));
    return endAt(group, editor);
  }),
  subcommand(
    'STACK [n|subcommand]',
    'Stack n lines, an empty line for 0, or a subcommand.',
    (operands, file, { session }) => {
      if (!/^\d?$/.test(operands.peek())) return session.stack.add(operands.rest(), 'FIFO');
      const count = operands.last(operands.number(1));
      for (const text of count === 0 ? [''] : textsOf(file, linesFromHere(count, file).numbers)) {
        session.stack.add(between(text, 1, file.trunc) || (count === 0 ? '' : ' '), 'FIFO');
      }
    },
  ),
  subcommand('REUSE|= [subcommand]', 'Obey the last subcommand again, after this one if it is given.', again),
  subcommand('X [subcommand|n]', 'Remember a subcommand, or obey it n times.', assignable('X')),
  subcommand('Y [subcommand|n]', 'A second X.', assignable('Y')),
  subcommand('RENum [start [step]]', 'Renumber a VSBASIC or FREEFORT file.', (operands, file, editor) => {
    const start = operands.number(10, 1);
    renumber(start, operands.last(operands.number(start, 1)), file);
    editor.host.dialect.announce('edit mode', editor);
  }),
  subcommand('PREserve', 'Remember the settings.', (_operands, _file, editor) =>
    editor.execute('PRESERVE', 'subcommand'),
  ),
  subcommand('REStore', 'Bring back the settings of PRESERVE, or else the first ones.', (_operands, file, editor) => {
    file.preserved ??= memoryOf(editor).initial;
    return editor.execute('RESTORE', 'subcommand');
  }),
  subcommand('FILE [fn [ft [fm]]]', 'Write the file and leave.', saving(true)),
  subcommand('SAVE [fn [ft [fm]]]', 'Write the file and go on.', saving(false)),
  subcommand('QUIT', 'Leave, giving up any changes.', quitAnyway),
  subcommand('$DUP [n]', 'Repeat the current line n times.', (operands, file, editor) => {
    const times = operands.last(operands.number(1));
    return file.isLine() ? goTo(insertCopies(file, file.current, [file.line().text], times), editor) : 1;
  }),
  subcommand(
    '$MOVE n Up m|Down m|To label',
    'Move n lines up, down, or to follow a line that starts with the label.',
    (operands, file, editor) => {
      const group = linesFromHere(operands.number(), file);
      if (group.numbers.length === 0) return 1;
      return goTo(moveLines(file, group.numbers, operands.last(placeToMove(operands, group, file))), editor);
    },
  ),
];
