// Options that decide how text is entered, found and changed.
import { editorMessages } from '../../kernel/messages/editor.js';
import { upperCase } from '../../storage/characters.js';
import type { EditedFile } from '../edited-file.js';
import type { Operands } from '../operands.js';
import type { Columns, Settings } from '../settings.js';
import { lineOf, readGroup, readTarget } from '../targets.js';
import { onOff, option, toggle, type EditorOption } from './option.js';

const characterSwitch = (name: string, key: 'arbchar' | 'linend' | 'escape', summary: string): EditorOption =>
  option(
    `${name} ON|OFF [character]`,
    summary,
    ({ settings }) => [onOff(settings[key].isOn), settings[key].character],
    (operands, { settings }) => {
      const isOn = operands.onOrOff();
      settings[key] = { isOn, character: operands.isEmpty ? settings[key].character : operands.delimiter() };
    },
  );

function ordered(first: number, last: number): Columns {
  if (last < first) throw editorMessages.invalidOperand(String(last));
  return { first, last };
}

/** A macro that puts back what EXTRACT gave it must not leave a limit on a file that had none. */
const unlessWhole = (column: number, { recfm, lrecl }: Settings): number =>
  recfm === 'V' && column === lrecl ? Infinity : column;

export function setTabs(operands: Operands, { settings }: EditedFile): void {
  const tabs = [operands.column()];
  while (!operands.isEmpty) tabs.push(ordered(tabs[tabs.length - 1] + 1, operands.column()).last);
  settings.tabs = tabs;
}

export const editingOptions = [
  option(
    'TRunc n|*',
    'The last column that editing may fill.',
    (file) => [file.shown(file.trunc)],
    (operands, { settings }) => (settings.trunc = unlessWhole(operands.lastColumn(), settings)),
  ),
  option(
    'Zone first [last|*]',
    'The columns in which strings are found and changed.',
    (file) => [file.zone.first, file.shown(file.zone.last)],
    (operands, file) => {
      const first = operands.take(/^\*/) ? 1 : operands.column();
      file.settings.zone = ordered(first, unlessWhole(operands.lastColumn(Infinity), file.settings));
    },
  ),
  option(
    'Verify [ON|OFF] [[Hex] first last] ...',
    'Whether line mode shows lines that are reached or changed, and which columns are shown.',
    (file, { isVerifying }) => [
      onOff(file.settings.verify ?? isVerifying),
      file.settings.verifyColumns
        .map(({ first, last, isHex }) => `${isHex ? 'H ' : ''}${first} ${file.shown(last)}`)
        .join(' '),
    ],
    (operands, { settings }) => {
      if (operands.isEmpty) throw operands.fault();
      const state = operands.accept('ON', 'OFF');
      if (state) settings.verify = state === 'ON';
      const pairs: Settings['verifyColumns'][number][] = [];
      while (!operands.isEmpty) {
        const isHex = operands.take(/^H(EX?)?/i) !== undefined;
        pairs.push({ isHex, ...ordered(operands.column(1), unlessWhole(operands.lastColumn(Infinity), settings)) });
      }
      if (pairs.length > 0) Object.assign(settings, { verifyColumns: pairs, shift: 0 });
    },
  ),
  option(
    'CASE Mixed|Uppercase [Respect|Ignore]',
    'Whether what is entered is put in upper case, and whether searches tell the cases apart.',
    ({ settings }) => [settings.isUpperCase ? 'UPPER' : 'MIXED', settings.ignoresCase ? 'IGNORE' : 'RESPECT'],
    (operands, { settings }) => {
      settings.isUpperCase = operands.choose('Mixed', 'Uppercase') === 'UPPERCASE';
      if (!operands.isEmpty) settings.ignoresCase = operands.choose('Respect', 'Ignore') === 'IGNORE';
    },
  ),
  option('TABS n ...', 'The tab columns.', ({ settings }) => [settings.tabs.join(' ')], setTabs),
  option(
    'IMage ON|OFF|Canon',
    'ON makes tabs and backspaces in new text move between columns; otherwise they are data.',
    ({ settings }) => [settings.image],
    (operands, { settings }) => (settings.image = operands.choose('ON', 'OFF', 'Canon')),
  ),
  option(
    'SPILL ON|OFF|WORD',
    'Whether text pushed past TRUNC goes on a new line instead of being cut.',
    ({ settings }) => [settings.spill],
    (operands, { settings }) => (settings.spill = operands.choose('ON', 'OFF', 'WORD')),
  ),
  option(
    'MASK Immed [text]',
    'The text that added lines start with.',
    ({ settings }) => [settings.mask],
    (operands, { settings }) => {
      operands.choose('Immed');
      settings.mask = operands.data();
    },
  ),
  characterSwitch('ARBchar', 'arbchar', 'A character that stands for any run of characters in a string.'),
  characterSwitch('LINENd', 'linend', 'The character that separates subcommands typed on one line.'),
  characterSwitch('ESCape', 'escape', 'In input mode, a line that starts with this character is a subcommand.'),
  option(
    'FILler [character]',
    'What fills the gap that a tab leaves.',
    ({ settings }) => [settings.filler],
    (operands, { settings }) => (settings.filler = operands.isEmpty ? ' ' : operands.delimiter()),
  ),
  option(
    'SPAN ON|OFF [Blank|Noblank [n|*]]',
    'Whether the string of a line target may run over n lines, and whether a blank stands between them.',
    ({ settings: { span } }) => [
      onOff(span.isOn),
      span.separator ? 'BLANK' : 'NOBLANK',
      span.lines === Infinity ? '*' : span.lines,
    ],
    (operands, { settings }) => {
      const isOn = operands.onOrOff();
      const separator = operands.isEmpty
        ? settings.span.separator
        : { BLANK: ' ', NOBLANK: '' }[operands.choose('Blank', 'Noblank')];
      settings.span = { isOn, separator, lines: operands.count(settings.span.lines, 1) };
    },
  ),
  toggle('HEX', 'hex', "Whether a string may be written as X'41'."),
  toggle('STAY', 'stay', 'Whether the current line stays put after a failed search or a change to several lines.'),
  toggle('WRap', 'wrap', 'Whether a search goes on from the other end of the file.'),
  toggle('STReam', 'stream', 'Whether a column target is sought beyond the current line.'),
  toggle('VARblank', 'varblank', 'Whether blanks in a string match any number of blanks.'),
  option(
    'DISPlay first [last|*]',
    'The selection levels of the lines that are shown.',
    ({ settings: { display } }) => [display.first, Math.min(display.last, 2 ** 31 - 1)],
    (operands, file) => {
      const first = operands.number();
      file.settings.display = ordered(first, operands.count(first));
      file.moveTo(file.current);
    },
  ),
  option(
    'SCOPE Display|All',
    'Whether subcommands act on lines that are not shown.',
    ({ settings }) => [settings.scope],
    (operands, file) => {
      file.settings.scope = operands.choose('Display', 'All');
      file.moveTo(file.current);
    },
  ),
  option(
    'SELect [+|-]n [target]',
    'The selection level of the lines up to the target.',
    (file) => [file.line().level, file.text.slice().reduce((most, { level }) => Math.max(most, level), 0)],
    (operands, file) => {
      const [sign, amount] = [operands.take(/^[-+]/), operands.number()];
      for (const line of operands.last(readGroup(operands, file)).numbers.map((number) => file.line(number))) {
        line.level = sign ? Math.max(line.level + (sign === '-' ? -amount : amount), 0) : amount;
      }
    },
  ),
  option(
    'RANge target1 target2',
    'The first and last lines that can be reached.',
    (file) => [file.top + 1, file.end - 1],
    (operands, file) => {
      const targets = operands.last([readTarget(operands, file), readTarget(operands, file)]);
      const { hidden } = file;
      file.hidden = { above: 0, below: 0 };
      try {
        const { first, last } = ordered(lineOf(targets[0], file), lineOf(targets[1], file));
        const { size } = file.text;
        file.hidden = { above: Math.max(first - 1, 0), below: Math.max(size - last, 0) };
      } catch (error) {
        file.hidden = hidden;
        throw error;
      }
      if (!file.isLine()) file.moveTo(file.top + 1);
    },
  ),
  option(
    'Point .name [OFF]',
    'A name for the current line, to use as a target.',
    (file, _editor, operands) => {
      const wantsAll = operands.take(/^\*/) !== undefined;
      const names = new Map<number | undefined, string>();
      for (const [name, line] of file.points) {
        const number = file.numberOf(line);
        if (wantsAll ? number !== undefined : number === file.current)
          names.set(number, `${names.get(number) ?? number} .${name}`);
      }
      return [...names.values()].sort((a, b) => parseInt(a) - parseInt(b));
    },
    (operands, file) => {
      const name = operands.take(/^\.[^ .]+/);
      if (name === undefined) throw operands.fault();
      if (operands.last(operands.accept('OFF'))) file.points.delete(upperCase(name.slice(1)));
      else file.points.set(upperCase(name.slice(1)), file.line());
    },
  ),
];
