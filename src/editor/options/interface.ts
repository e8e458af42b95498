// Options about how the user and macros talk to the editor.
import { upperCase } from '../../storage/characters.js';
import { editorMessages } from '../../kernel/messages/editor.js';
import type { Editor } from '../editor.js';
import type { Operands } from '../operands.js';
import { prefixName } from '../prefix.js';
import { lineOf, readTarget } from '../targets.js';
import { onOff, option, toggle, type EditorOption, type Values } from './option.js';

function defineKey(key: string, operands: Operands, { keys }: Editor): void {
  const timing = operands.accept('BEFORE', 'AFTER', 'ONLY', 'IGNORE');
  const text = operands.rest();
  const usual = key === 'ENTER' ? 'IGNORE' : /^[?=]/.test(text) ? 'ONLY' : 'BEFORE';
  if (text === '') keys.delete(key);
  else keys.set(key, { timing: timing ?? usual, text });
}

function keyValues(key: string, { keys }: Editor): Values {
  const definition = keys.get(key);
  return definition ? [definition.timing, definition.text] : [];
}

const readKey = (operands: Operands): string => `PF${operands.number(undefined, 1, 24)}`;

const functionKeys: EditorOption = {
  ...option(
    'PF n [BEFORE|AFTER|ONLY|IGNORE] [text]',
    'What a function key does, and when, given the command line. Write it as PF3.',
    (_file, editor, operands) => keyValues(readKey(operands), editor),
    (operands, _file, editor) => defineKey(readKey(operands), operands, editor),
  ),
  describe(operands, _file, editor) {
    const wantsAll = operands.isEmpty || operands.take(/^\*/);
    const keys = wantsAll ? Array.from({ length: 24 }, (_, index) => `PF${index + 1}`) : [readKey(operands)];
    return keys.map((key) => [key, ...keyValues(key, editor)].join(' '));
  },
};

export const interfaceOptions = [
  functionKeys,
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
    'SYNonym ON|OFF or name [n] subcommand',
    'Whether synonyms are used, or another name for a subcommand, of which n letters are enough.',
    ({ settings }, { synonyms }, operands) => {
      if (operands.isEmpty) return [onOff(settings.synonym)];
      const wanted = operands.word();
      const entries = [...synonyms].filter(([name]) => wanted === '*' || name === wanted);
      return entries.map(([name, { shortest, meaning }]) => `${name} ${shortest} ${meaning}`);
    },
    (operands, { settings }, { synonyms }) => {
      const name = operands.word();
      if (name === 'ON' || name === 'OFF') return void (settings.synonym = name === 'ON');
      const shortest = Number(operands.take(/^\d+(?= )/) ?? name.length);
      if (operands.isEmpty) throw operands.fault();
      synonyms.set(name, { shortest: Math.max(shortest, 1), meaning: operands.rest() });
    },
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
      for (const [line, { text, state }] of file.pending) {
        const number = file.numberOf(line) ?? -1;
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
  option(
    '= subcommand',
    'What the = subcommand repeats.',
    (_file, editor) => [editor.lastSubcommand],
    (operands, _file, editor) => (editor.lastSubcommand = operands.rest()),
  ),
];

export function useDisplay(isWanted: boolean, editor: Editor): void {
  if (isWanted && !editor.availableDisplay) throw editorMessages.displayOnly('DISPLAY');
  if (!isWanted) editor.display?.close();
  editor.display = isWanted ? editor.availableDisplay : undefined;
}
