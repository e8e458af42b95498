import { origins } from '../../src/kernel/command.js';
import { scanCommandLine } from '../../src/kernel/command-line.js';
import { chooseForm, CommandTable } from '../../src/kernel/command-table.js';
import { cpMessages } from '../../src/kernel/messages/cp.js';
import { CmsMessage } from '../../src/kernel/messages/message.js';
import type { Session } from '../../src/kernel/session.js';
import { cpCommands } from './commands.js';

const table = new CommandTable([() => cpCommands]);

/** X'15' parts the commands that one DIAG(8) issues. It arrives as U+0085 under `--ebcdic`. */
const SEPARATOR = /[\x15\x85\n]/;

function runOne(text: string, session: Session): number | undefined {
  const line = scanCommandLine(text.replace(/^\s*(#?CP\s+)+/i, ''));
  if (line.tokens.length === 0 || line.tokens[0].text.startsWith('*')) return 0;
  const forms = table.formsOf(line.tokens[0].text);
  if (forms.length === 0) return undefined;
  let command;
  try {
    command = chooseForm(forms, line.tokens);
  } catch (error) {
    if (!(error instanceof CmsMessage)) throw error;
    return session.report(cpMessages.missingOperand(), forms[0].module);
  }
  return session.reporting(() => command.invoke(line, origins.command, session), command.module);
}

/** Runs commands until one fails. Undefined means that CP has no such command. */
export function runCp(text: string, session: Session): number | undefined {
  for (const line of text.split(SEPARATOR)) {
    const returnCode = runOne(line, session);
    if (returnCode !== 0) return returnCode;
  }
  return 0;
}
