// Options about how the user and macros talk to the editor.
import { upperCase } from '../../storage/characters.js';
import { editorMessages } from '../../kernel/messages/editor.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import type { Operands } from '../operands.js';
import { prefixName } from '../prefix.js';
import { lineOf, readTarget } from '../targets.js';
import { onOff, option, toggle, type EditorOption, type Values } from './option.js';

function defineKey(key: string, operands: Operands, { keys }: Editor): void {
  const timing = operands.accept('BEFORE', 'AFTER', 'ONLY', 'IGNORE');
  const text = operands
    .rest()
    .replace(/^TABKEY *$/i, 'SOS TABF')
    .replace(/^NULLKEY *$/i, 'SOS NULLS ON');
  const usual = key === 'ENTER' ? 'IGNORE' : /^[?=]/.test(text) ? 'ONLY' : 'BEFORE';
  if (text === '') keys.delete(key);
  else keys.set(key, { timing: timing ?? usual, text });
}

function keyValues(key: string, { keys }: Editor): Values {
  const definition = keys.get(key);
  return definition ? [definition.timing, definition.text] : [];
}

/** PF or PA, with how many keys of that kind there are. */
function keyOption(kind: string, count: number, summary: string): EditorOption {
  const readKey = (operands: Operands): string => kind + operands.number(undefined, 1, count);
  const readKeys = (operands: Operands): string[] =>
    operands.isEmpty || operands.take(/^\*/)
      ? Array.from({ length: count }, (_, index) => `${kind}${index + 1}`)
      : [readKey(operands)];
  return {
    ...option(
      `${kind} n [BEFORE|AFTER|ONLY|IGNORE] [text]`,
      summary,
      (_file, editor, operands) => keyValues(readKey(operands), editor),
      (operands, _file, editor) => defineKey(readKey(operands), operands, editor),
    ),
    describe: (operands, _file, editor) => readKeys(operands).map((key) => [key, ...keyValues(key, editor)].join(' ')),
    extract: (operands, _file, editor) =>
      Object.fromEntries(readKeys(operands).map((key) => [key, keyValues(key, editor)])),
  };
}

function setSynonym(operands: Operands, { settings }: EditedFile, { synonyms }: Editor): void {
  const linend = operands.accept('LINEND') && operands.delimiter();
  const name = operands.word();
  if (name === 'ON' || name === 'OFF') return void (settings.synonym = name === 'ON');
  const shortest = Number(operands.take(/^\d+(?= )/) ?? name.length);
  if (operands.isEmpty || operands.peek() === '&') throw operands.fault();
  synonyms.set(name, { shortest: Math.max(shortest, 1), meaning: operands.rest(), linend });
}

function synonymValues({ settings }: EditedFile, { synonyms }: Editor, operands: Operands): Values {
  if (operands.isEmpty) return [onOff(settings.synonym)];
  const wanted = operands.word();
  if (wanted !== '*') {
    const { shortest = wanted.length, meaning = wanted, linend = '' } = synonyms.get(wanted) ?? {};
    return [wanted, shortest, meaning, linend];
  }
  return [...synonyms].map(
    ([name, { shortest, meaning, linend }]) => `${name} ${shortest} ${linend ? `LINEND ${linend} ` : ''}${meaning}`,
  );
}

export const interfaceOptions: readonly EditorOption[] = [
  keyOption('PF', 24, 'What a function key does, and when, given the command line. Write it as PF3.'),
  keyOption('PA', 3, 'Kept for macros to ask about: a terminal here has no PA keys.'),
  option(
    'LASTLorc [subcommand]',
    'The last LOCATE, CLOCATE or CHANGE, which SCHANGE uses when it is given no other.',
    (_file, editor) => [editor.lastSearch],
    (operands, _file, editor) => (editor.lastSearch = operands.rest()),
  ),
  option(
    'ENTer [BEFORE|AFTER|ONLY|IGNORE] [text]',
    'What the Enter key does besides.',
    (_file, editor) => keyValues('ENTER', editor),
    (operands, _file, editor) => defineKey('ENTER', operands, editor),
  ),
  option(
    'MSGMode ON|OFF [Long|Short]',
    'Whether messages are shown, and whether EDIT repeats a line that it refuses.',
    ({ settings }) => [onOff(settings.msgmode), settings.longMessages ? 'LONG' : 'SHORT'],
    (operands, { settings }) => {
      settings.msgmode = operands.onOrOff();
      if (!operands.isEmpty) settings.longMessages = operands.choose('Long', 'Short') === 'LONG';
    },
  ),
  toggle('IMPcmscp', 'impcmscp', 'Whether a line that the editor does not know goes to CMS.'),
  toggle('MACRO', 'macro', 'Whether macros are sought before subcommands.'),
  option(
    'SYNonym ON|OFF or [LINEND character] name [n] subcommand',
    'Whether synonyms are used, or another name for a subcommand, of which n letters are enough.',
    synonymValues,
    setSynonym,
  ),
  option(
    'TERMinal Display|Typewriter',
    'Full screen or line mode.',
    (_file, { display }) => [display ? 'DISPLAY' : 'TYPEWRITER'],
    (operands, _file, editor) => useDisplay(operands.choose('Display', 'Typewriter') === 'DISPLAY', editor),
  ),
  option(
    'PENDing ON|BLOCK|ERROR text or OFF',
    'The prefix subcommand that waits on the current line.',
    (file, editor, operands) => {
      const wantsBlock = operands.accept('BLOCK') !== undefined;
      const byOldName = operands.accept('OLDNAME') !== undefined;
      const wanted = operands.word('*');
      const bound = (otherwise: number): number =>
        operands.isEmpty ? otherwise : lineOf(readTarget(operands, file), file);
      const [first, last] = [bound(file.top), bound(file.end)];
      const entries = [...file.pending].map(([line, entry]) => ({ ...entry, number: file.numberOf(line) ?? -1 }));
      for (const { number, text, state } of entries.sort((a, b) => a.number - b.number)) {
        const { name, operand } = prefixName(text);
        const oldName = editor.prefixSynonyms.get(name) ?? name;
        const fits = (wanted === '*' || wanted === (byOldName ? oldName : name)) && (!wantsBlock || state === 'BLOCK');
        if (fits && number >= first && number <= last)
          return [number, name, oldName, state === 'BLOCK' ? state : '', operand, '', ''];
      }
      return [];
    },
    (operands, file) => {
      const state = operands.choose('ON', 'BLOCK', 'ERROR', 'OFF');
      if (state === 'OFF') file.pending.delete(file.line());
      else file.pending.set(file.line(), { state, text: upperCase(operands.rest()).trim() });
    },
  ),
  {
    ...option(
      '= subcommand',
      'What the = subcommand repeats.',
      (_file, editor) => [editor.lastSubcommand],
      (operands, _file, editor) => (editor.lastSubcommand = operands.rest()),
    ),
    extract: (_operands, _file, editor) => ({ EQUALSIGN: [editor.lastSubcommand] }),
  },
];

export function useDisplay(isWanted: boolean, editor: Editor): void {
  if (isWanted && !editor.availableDisplay) throw editorMessages.displayOnly('DISPLAY');
  if (!isWanted) editor.display?.close();
  editor.display = isWanted ? editor.availableDisplay : undefined;
}
