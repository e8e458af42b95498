// Subcommands that run other things, and those that serve macros.
import { UNKNOWN_COMMAND } from '../../kernel/dispatcher.js';
import { editorMessages } from '../../kernel/messages/editor.js';
import { CmsMessage, type Severity } from '../../kernel/messages/message.js';
import { between } from '../columns.js';
import type { Editor } from '../editor.js';
import { runCms, runMacro } from '../macros.js';
import { subcommand, type Action } from '../subcommand.js';
import { finishGroup, readGroup } from '../targets.js';
import { parseStacked } from './parse.js';

/** On the mainframe these are macros, so macros call them as such. */
const SUPPLIED_MACROS =
  /^(all|alter|cancel|cappend|help|hextype|join|modify|parse|rgtleft|schange|si|sort|split|spltjoin|status)\b/i;

/** CMS subset: commands are read and run until RETURN. */
function subset(editor: Editor): number {
  const { console } = editor.session;
  editor.display?.close();
  editor.host.dialect.announce('subset', editor);
  for (let line; (line = console.readLine()) !== undefined && !/^ *return *$/i.test(line);) {
    const returnCode = line.trim() === '' ? 0 : (runCms(line, editor) ?? UNKNOWN_COMMAND);
    console.writeLine(
      returnCode === 0 ? 'Ready;' : `Ready(${String(returnCode).padStart(5, returnCode > 0 ? '0' : '')});`,
    );
  }
  editor.host.dialect.announce('edit mode', editor);
  return 0;
}

function orUnknown(returnCode: number | undefined, line: string): number {
  if (returnCode === undefined) throw editorMessages.noSuchSubcommand(line);
  return returnCode;
}

export const again: Action = (operands, _file, editor) => {
  const last = editor.lastSubcommand;
  let times = 1;
  while (operands.take(/^=/)) times++;
  let returnCode = operands.isEmpty ? 0 : editor.execute(operands.rest());
  // While it is being repeated there is nothing to repeat, or a line that holds = would never end.
  editor.lastSubcommand = '';
  for (; times > 0 && editor.ring.length > 0; times--) {
    if (editor.mode === 'edit') returnCode = editor.execute(last);
    else editor.input(last);
  }
  editor.lastSubcommand = last;
  return returnCode;
};

export const control = [
  subcommand('CMS [command]', 'Run a CMS command; alone, run commands until RETURN.', (operands, _file, editor) => {
    const line = operands.rest();
    return line === '' ? subset(editor) : orUnknown(runCms(line, editor), line);
  }),
  subcommand('CP command', 'Run a CP command.', (operands, _file, editor) =>
    editor.session.execute(`CP ${operands.rest()}`),
  ),
  subcommand('COMMAND subcommand', 'Obey a subcommand, passing over synonyms and macros.', (operands, _file, editor) =>
    editor.execute(operands.rest(), 'subcommand'),
  ),
  subcommand(
    'MACRO name [arguments]',
    'Run the macro name XEDIT, even if a subcommand has that name.',
    (operands, _file, editor) => {
      const line = operands.rest();
      const returnCode = runMacro(line, editor);
      if (returnCode === undefined && SUPPLIED_MACROS.test(line)) return editor.execute(line, 'subcommand');
      return orUnknown(returnCode, line);
    },
  ),
  subcommand('Help [topic]', 'Show help about the editor or one of its subcommands.', (operands, _file, editor) =>
    editor.session.execute(`HELP XEDIT ${operands.word('XEDIT')}`),
  ),
  subcommand('= [subcommand]', 'Obey the last subcommand again, after this one if it is given.', again),
  subcommand('?', 'Bring back the last entry; again, the one before it.', (operands, _file, editor) => {
    editor.recalled += 1 + (operands.last(operands.take(/^\?+/))?.length ?? 0);
    const entry = editor.history.at(-1 - ((editor.recalled - 1) % editor.history.length)) ?? '';
    if (editor.display) editor.commandText = entry;
    else editor.say(entry);
  }),
  subcommand(
    'REPEat [target]',
    'Obey the last subcommand on each following line, up to the target.',
    (operands, file, editor) => {
      const { numbers, isBackward } = operands.last(readGroup(operands, file));
      const last = editor.lastSubcommand;
      for (let left = numbers.length + (file.isLine() ? 0 : 1); left > 0; left--) {
        const returnCode = file.moveTo(file.step(file.current, isBackward ? -1 : 1)) || editor.execute(last);
        if (returnCode !== 0) return returnCode;
      }
      return 0;
    },
  ),
  subcommand('MSG [text]', 'Show a message.', (operands, _file, editor) => editor.say(operands.data())),
  subcommand(
    'EMSG [text]',
    'Show a message as an error; it may start with a code such as ABC123E.',
    (operands, _file, editor) => {
      const whole = operands.data();
      const coded = /^([A-Z]{3})(\d{3})([EWS]) +(.*)/s.exec(whole);
      editor.soundsAlarm = true;
      if (!coded) return editor.say(whole);
      const [, module, number, severity, text] = coded;
      editor.report(new CmsMessage({ module, number, severity: severity as Severity, text, returnCode: 0 }));
    },
  ),
  subcommand('CMSG [text]', 'Put text on the command line.', (operands, _file, editor) => {
    if (editor.display) editor.commandText = operands.data();
    else editor.say(operands.data());
  }),
  subcommand(
    'STAck [target [column [length]]]',
    'Put the lines up to the target on the stack.',
    (operands, file, editor) => {
      const group = readGroup(operands, file);
      const [first, length] = operands.last([operands.column(1), operands.count(Infinity)]);
      const texts = group.numbers.map((number) => between(file.line(number).text, first, first + length - 1));
      if (/^ *0\b/.test(operands.text)) texts.push('');
      for (const text of group.isBackward ? texts.reverse() : texts) editor.session.stack.add(text, 'FIFO');
      return finishGroup(group, file);
    },
  ),
  subcommand(
    'PARSE column Alphaword|Number|String|Dblstring|Target|Word|Line ...',
    'Take a line from the stack and find those operands in it. Stack how many were found, then where each starts and its length.',
    parseStacked,
  ),
  subcommand(
    'PURge name',
    'Drop a macro that EXECLOAD keeps in storage; return code 3 if it is not there.',
    (operands, _file, { session }) => {
      const name = operands.last(operands.word());
      return session.execute(`EXECSTAT ${name} XEDIT`) === 0 ? session.execute(`EXECDROP ${name} XEDIT`) : 3;
    },
  ),
  subcommand('PREServe', 'Remember the settings, for RESTORE.', (operands, file) => {
    file.preserved = operands.last({ settings: file.settings.copy(), id: file.id });
  }),
  subcommand('RESTore', 'Bring back the settings that PRESERVE remembered.', (operands, file) => {
    const preserved = operands.last(file.preserved);
    if (!preserved) throw editorMessages.nothingPreserved();
    Object.assign(file, { settings: preserved.settings.copy(), id: preserved.id });
  }),
];
