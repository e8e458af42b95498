// EDIT's settings. Each is a subcommand, which alone shows its value.
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import type { Operands } from '../operands.js';
import { setTabs } from '../options/editing.js';
import { setSerial } from '../options/file.js';
import { useDisplay } from '../options/interface.js';
import { subcommand, type Subcommand } from '../subcommand.js';
import { setLinemode } from './line-numbers.js';

/** Without `change`, the setting is made by XEDIT's option of the same name. */
function setting(
  syntax: string,
  summary: string,
  show: (file: EditedFile) => string | number,
  change?: (operands: Operands, file: EditedFile, editor: Editor) => void,
): Subcommand {
  return subcommand(syntax, summary, (operands, file, editor) => {
    if (operands.isEmpty) return editor.say(String(show(file)));
    if (change) return change(operands, file, editor);
    return editor.execute(`SET ${syntax.split(' ')[0]} ${operands.rest()}`, 'subcommand');
  });
}

export const editSettings = [
  setting('AUTOsave [n|OFF]', 'Save the file after every n changes.', ({ settings }) => settings.autosave || 'OFF'),
  setting('CASE [M|U]', 'Keep the case of what is entered, or make it upper.', ({ settings }) =>
    settings.isUpperCase ? 'U' : 'M',
  ),
  setting('FMode [fm]', 'The filemode under which the file is written.', ({ id }) => id.mode),
  setting('FName [fn]', 'The filename under which the file is written.', ({ id }) => id.name),
  setting(
    'IMAGE [ON|OFF|CANON]',
    'Whether tabs and backspaces move between columns.',
    ({ settings }) => settings.image,
  ),
  setting('RECFm [F|V]', 'The record format.', ({ settings }) => settings.recfm),
  setting('TRUNC [n|*]', 'The last column that may be filled.', (file) => file.shown(file.trunc)),
  setting(
    'Zone [first [last]]',
    'The columns that are searched.',
    (file) => `${file.zone.first} ${file.shown(file.zone.last)}`,
  ),
  setting(
    'Verify [ON|OFF] [[first] last]',
    'Whether lines are shown when they are reached or changed, and which columns.',
    (file) => `${file.settings.verifyColumns[0].first} ${file.shown(file.settings.verifyColumns[0].last)}`,
    (operands, _file, editor) => {
      const columns = operands.rest().replace(/^(\D*?)(\d+|\*) *$/, '$1 1 $2');
      editor.execute(`SET VERIFY ${columns}`, 'subcommand');
    },
  ),
  setting(
    'LINEmode [Left|Right|OFF]',
    'Line-number editing, with the numbers at the left or in columns 76 to 80. Then a line that starts with a number replaces, adds or finds that line.',
    ({ settings }) => settings.linemode,
    (operands, file) => setLinemode(operands.last(operands.choose('Left', 'Right', 'OFF')), file),
  ),
  setting(
    'PROMPT [n]',
    'The step between the line numbers of input mode.',
    ({ settings }) => settings.promptStep,
    (operands, { settings }) => void (settings.promptStep = operands.last(operands.number(10, 1, 32_767))),
  ),
  subcommand('TABSet n ...', 'Set the tab columns; text starts at the first.', setTabs),
  subcommand(
    'SERial OFF|ON|ALL|label [step]',
    'Number columns 73 to 80 when the file is written.',
    (operands, file, editor) => {
      const [zone, trunc] = [file.zone.last, file.trunc];
      setSerial(operands, file);
      operands.end();
      if (file.trunc < trunc) editor.say(`${zone > file.trunc ? 'END ZONE' : 'TRUNC'} SET TO ${file.trunc}`);
    },
  ),
  subcommand('LONG', 'Repeat a line that is refused.', (operands, { settings }) => {
    settings.longMessages = operands.last(true);
  }),
  subcommand('SHORT', 'Answer a line that is refused with only a not sign.', (operands, { settings }) => {
    settings.longMessages = operands.last(false);
  }),
  subcommand('FORMat DISPLAY|LINE', 'Change to the full screen, or back to line mode.', (operands, _file, editor) =>
    useDisplay(operands.last(operands.choose('DISPLAY', 'LINE')) === 'DISPLAY', editor),
  ),
];
