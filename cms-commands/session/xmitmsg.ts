import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { repositoryMessages } from '../../src/kernel/messages/session.js';
import type { Session } from '../../src/kernel/session.js';
import { converted, custom, rawWord, repeated, word, type Syntax } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued } from '../../src/kernel/syntax/options.js';
import { upperCase } from '../../src/storage/characters.js';
import { repositoryExample } from './genmsg.js';
import { applicationId, applications, SYSTEM_APPLICATION } from './language.js';
import type { MessageLine, Repository } from './message-repository.js';
import { systemMessages } from './system-messages.js';

const SUBSTITUTION_LIMIT = 20;

function systemRepository(): Repository {
  const lines = systemMessages().map(([{ fields }]) => ({ ...fields, id: `${fields.number.padStart(4, '0')}0101` }));
  return { application: SYSTEM_APPLICATION, isForCp: false, marker: '&', digits: 3, lines };
}

/** In search order: the user's additions come before the system's messages. */
function repositoriesOf(application: string, onlySystem: boolean, session: Session): Repository[] {
  const user = onlySystem ? undefined : applications(session).get(application)?.repository;
  const found = [...(user ? [user] : []), ...(application === SYSTEM_APPLICATION ? [systemRepository()] : [])];
  if (found.length === 0) throw repositoryMessages.noRepository(application);
  return found;
}

/** The lines whose ids start with `prefix`, from the first repository that has any. */
function lookUp(prefix: string, repositories: readonly Repository[]): Repository {
  for (const repository of repositories) {
    const lines = repository.lines.filter(({ id }) => id.startsWith(prefix));
    if (lines.length > 0) return { ...repository, lines };
  }
  throw repositoryMessages.notInRepository(repositories[0].application, prefix);
}

function substitute(text: string, marker: string, values: readonly string[]): string {
  const [first, ...pieces] = text.split(marker);
  const filled = pieces.map((piece) => {
    const digits = /^\d\d?/.exec(piece)?.[0];
    return digits ? (values[Number(digits) - 1] ?? '') + piece.slice(digits.length) : marker + piece;
  });
  return first + filled.join('');
}

/** The values for &1 onwards. A dictionary item may itself refer to the others. */
function substitutionsFor(
  items: readonly string[],
  repositories: Repository[],
  { variables }: CommandContext,
): string[] {
  const isDictionaryItem = (item: string): boolean => /^\d{1,4}$/.test(item);
  const plain = items.map((item) => {
    const literal = /^(['"])(.*)\1$/.exec(item)?.[2];
    const name = upperCase(item);
    if (literal !== undefined || !variables?.isValidName(name)) return literal ?? '';
    return variables.get(variables.resolve(name)) ?? '';
  });
  return items.map((item, index) => {
    if (!isDictionaryItem(item)) return plain[index];
    const { lines, marker } = lookUp(`${item.padStart(4, '0')}0101`, repositories);
    return substitute(lines[0].text, marker, plain);
  });
}

function defaultCaller(application: string, { scripts }: Session): string {
  const name = scripts.current?.source.name;
  if (name === undefined) return '???';
  return name.startsWith(application) ? name.slice(3) : name;
}

function setMessageVariables(lines: readonly string[], { variables }: CommandContext): void {
  if (!variables) throw repositoryMessages.needsScript();
  variables.set('MESSAGE.0', String(lines.length));
  lines.forEach((line, index) => variables.set(`MESSAGE.${index + 1}`, line));
}

const messageNumber = custom('msgnumber', 'Up to four digits.', (cursor) => {
  const text = cursor.next()?.text ?? '';
  if (!/^\d{1,4}$/.test(text)) throw repositoryMessages.noMessageNumber();
  return Number(text);
});

/** Two digits of an id; none for `*`. */
const idPart = (usage: string, kind: string): Syntax<string> =>
  converted(word(usage), (text) => {
    if (text === '*' && kind === 'line') return '';
    if (!/^\d\d?$/.test(text) || Number(text) === 0) throw repositoryMessages.invalidNumber(kind);
    return text.padStart(2, '0');
  });

const severityLetter = converted(word('a'), (text, cursor) => {
  if (!/^[A-Z]$/.test(text)) throw cursor.invalid(text);
  return text;
});

export const xmitmsg = defineCommand({
  name: 'XMITMSG',
  module: 'MGX',
  summary: 'Issue a message from a repository, or put it in variables.',
  operands: {
    number: messageNumber,
    items: repeated(
      rawWord('item', 'Up to 20 values for &1 onwards: a quoted word, the number of a dictionary item, or a variable.'),
    ),
  },
  options: {
    format: valued('FORmat', idPart('nn', 'format'), 'The version of the message; 1 by default.', '01'),
    line: valued('LINE', idPart('nn|*', 'line'), 'One line of the message; all by default.', ''),
    letter: valued('LETter', severityLetter, 'A severity in place of that in the repository.'),
    application: valued('APPLID', applicationId, 'Whose repository to use; DMS by default.', SYSTEM_APPLICATION),
    caller: valued('CALLER', word('name'), 'The middle of the header. By default it comes from the name of the EXEC.'),
    toVariables: flag('VAR', 'Set MESSAGE.1 onwards, with their number in MESSAGE.0.'),
    blanks: oneOf({ COMPress: 'Reduce each run of blanks to one.', NOCOMPress: 'Keep the blanks.' }, 'COMPRESS'),
    header: oneOf({ HEADer: 'Start with the message id.', NOHEADer: 'Give the text alone.' }, 'HEADER'),
    display: oneOf({
      DISplay: 'Show the message whatever CP SET EMSG says. This is the default without VAR.',
      NODISplay: 'Do not show it.',
      ERRMSG: 'Show as much of it as CP SET EMSG allows.',
    }),
    onlySystem: flag('SYSLANG', 'Pass over your own additions to DMS.'),
  },
  strict: true,
  conflicts: { ERRMSG: ['NOHEADER'] },
  notes: ['DMS has the messages that many commands share; HELP MESSAGE MENU lists them.'],
  returnCodes: {
    12: 'There is no such message.',
    16: 'The repository has not been loaded.',
    24: 'The operands are wrong.',
  },
  examples: [repositoryExample],
  run(options, context) {
    const { number, items, application, onlySystem, toVariables } = options;
    const { session, console, origin } = context;
    if (!origin.extended) throw repositoryMessages.needsScript();
    if (items.length > SUBSTITUTION_LIMIT) throw repositoryMessages.tooManySubstitutions();
    if (onlySystem && application !== SYSTEM_APPLICATION) throw messages.conflictingOptions('SYSLANG', 'APPLID');
    const repositories = repositoriesOf(application, onlySystem, session);
    const { lines, marker, digits } = lookUp(
      String(number).padStart(4, '0') + options.format + options.line,
      repositories,
    );
    const values = substitutionsFor(items, repositories, context);
    const textOf = ({ text }: MessageLine): string => {
      const filled = substitute(text, marker, values);
      return options.blanks === 'COMPRESS' ? filled.replace(/ +/g, ' ').trim() : filled;
    };

    const texts = lines.map(textOf);
    const severity = options.letter ?? lines[0].severity.trim();
    const caller = (options.caller ?? defaultCaller(application, session)).slice(0, 3).padEnd(3, '?');
    const header = `${application}${caller}${String(number).padStart(digits, '0')}${severity}`;
    const whole = options.header === 'HEADER' ? [`${header} ${texts[0]}`, ...texts.slice(1)] : texts;
    if (toVariables) setMessageVariables(whole, context);

    const display = options.display ?? (toVariables ? 'NODISPLAY' : 'DISPLAY');
    if (display === 'NODISPLAY') return;
    const isUrgent = severity === 'S' || severity === 'T';
    const parts = display === 'ERRMSG' && !isUrgent ? session.settings.errorMessages : 'ON';
    for (const line of { ON: whole, TEXT: texts, CODE: [header], OFF: [] }[parts]) console.writeMessage(line, isUrgent);
  },
});
