// EDIT: the older line editor, as a dialect. What it does not define itself is XEDIT's.
import { editorMessages } from '../../kernel/messages/editor.js';
import { CmsMessage } from '../../kernel/messages/message.js';
import type { EditedFile } from '../edited-file.js';
import type { Dialect, Editor } from '../editor.js';
import { defaultsFor, isSerialised } from '../filetypes.js';
import { runMacro } from '../macros.js';
import { Operands } from '../operands.js';
import { finder } from '../subcommand.js';
import { save } from '../subcommands/files.js';
import { obeyInEditor, splitName } from '../xedit.js';
import { enterNumbered, inputNumbered, promptNumber, setLinemode } from './line-numbers.js';
import { editSettings } from './settings.js';
import { editActions, memoryOf } from './subcommands.js';

export const editSubcommands = [...editActions, ...editSettings];

const findEditSubcommand = finder(editSubcommands);
const USUAL_TABS = [1, 6, 11, 16, 21, 26, 31, 36, 41, 46, 51, 61, 71, 81, 91, 101, 111, 121, 131];
const INVALID = editorMessages.missingOperand().returnCode;

function refuse(line: string, editor: Editor): number {
  editor.say(editor.file.settings.longMessages ? `?EDIT: ${line.trim()}` : `¬${/^ *\$/.test(line) ? '$' : ''}`);
  return INVALID;
}

function obeyOwn(line: string, editor: Editor): number | undefined {
  const { file } = editor;
  if (/^ *\d/.test(line) && file.settings.linemode !== 'OFF') return enterNumbered(new Operands(line), editor);
  const macro = /^ *(\$\w+)(.*)/s.exec(line);
  const [name, rest] = macro
    ? [macro[1].toUpperCase(), macro[2]]
    : /^ *\//.test(line)
      ? ['LOCATE', line]
      : splitName(line);
  const found = name === '' ? undefined : findEditSubcommand(name);
  if (found) return found.run(new Operands(rest), file, editor) ?? 0;
  return macro ? runMacro(line, editor, 'EXEC') : undefined;
}

function prepare(file: EditedFile, isNew: boolean): void {
  const { settings, id, text } = file;
  // A file that has lower-case letters, or tabs, was not written under the old defaults, and keeps its kind.
  const has = (pattern: RegExp): boolean => text.slice().some((line) => pattern.test(line.text));
  settings.isUpperCase = !/^(MEMO|SCRIPT)$/.test(id.type) && !has(/[a-z]/);
  if (!defaultsFor(id.type).tabs) settings.tabs = USUAL_TABS;
  settings.image = id.type === 'SCRIPT' ? 'CANON' : has(/\t/) || (!isNew && settings.tabs[0] > 1) ? 'OFF' : 'ON';
  settings.verify = settings.isZoneFixed = true;
  if (isNew && id.type === 'EXEC') settings.lrecl = 80;
  if (isNew && isSerialised(id.type)) settings.serial = { label: id.name.padEnd(3).slice(0, 3), step: 10, start: 10 };
  if (/^(VSBASIC|FREEFORT)$/.test(id.type)) setLinemode('LEFT', file);
}

export const edit: Dialect = {
  module: 'EDI',
  prepare,
  obey(line, editor, lookup) {
    const memory = memoryOf(editor);
    [memory.repeats, memory.nextRepeats] = [memory.nextRepeats, 1];
    try {
      const own = lookup === 'any' ? obeyOwn(line, editor) : undefined;
      return own ?? obeyInEditor(line, editor, lookup) ?? refuse(line, editor);
    } catch (error) {
      if (error instanceof CmsMessage && error.returnCode === INVALID) return refuse(line, editor);
      throw error;
    }
  },
  announce(event, editor) {
    if (event === 'new file') editor.say('NEW FILE:');
    else if (event === 'subset') editor.session.console.writeLine('CMS SUBSET');
    else if (editor.isVerifying) editor.say(event === 'input mode' ? 'INPUT:' : 'EDIT:');
  },
  truncated(editor) {
    editor.say('TRUNCATED');
    if (editor.mode !== 'edit') editor.verify();
  },
  prompt: promptNumber,
  input: inputNumbered,
  save(editor) {
    save(editor.file.id, editor, false);
    editor.say('SAVED');
  },
};
