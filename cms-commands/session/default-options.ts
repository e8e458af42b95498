// The options that DEFAULTS keeps, and how the commands that it serves take them up.
import type { Command } from '../../src/kernel/command.js';
import { scanCommandLine } from '../../src/kernel/command-line.js';
import { globalVariables } from '../../src/kernel/global-variables.js';
import type { Session } from '../../src/kernel/session.js';
import { findKeyword, fullName } from '../../src/kernel/syntax/keywords.js';
import { StorageError } from '../../src/storage/errors.js';

const GROUP = '$DEFAULT';

/** Keywords that exclude one another. */
export interface Choice {
  readonly keywords: readonly string[];
  /** As it would be typed. */
  readonly initial: string;
  /** What must follow the first keyword, if anything. */
  readonly value?: RegExp;
}

const NAME = /^[A-Z0-9$#@+\-:_]+$/;
const either = (initial: string, ...others: string[]): Choice => ({
  keywords: [initial, ...others],
  initial: fullName(initial),
});
const profile = (name: string): Choice => ({ keywords: ['Profile'], initial: `PROFILE ${name}`, value: NAME });
const notebook: Choice = {
  keywords: ['NOTebook'],
  initial: 'NOTEBOOK ALL',
  value: /^([A-Z0-9$#@+\-:_]+|\*)$/,
};

export const HELP_SECTIONS = ['DESCript', 'FORMat', 'PARMs', 'OPTions', 'NOTEs', 'ERRors'] as const;

/** By command keyword. */
export const CHOICES: Readonly<Record<string, readonly Choice[]>> = {
  Filelist: [profile('PROFFLST'), either('Nofilelist', 'Filelist')],
  Help: [either('DETail', 'Brief'), either('All', ...HELP_SECTIONS), either('Screen', 'NOScreen')],
  'Maclist|MList': [profile('PROFMLST'), either('Nocompact', 'Compact')],
  Peek: [
    profile('PROFPEEK'),
    { keywords: ['FRom'], initial: 'FROM 1', value: /^0*[1-9]\d*$/ },
    { keywords: ['FOr'], initial: 'FOR 200', value: /^(0*[1-9]\d*|\*)$/ },
  ],
  'RDrlist|RList': [profile('PROFRLST')],
  Receive: [
    either('Log', 'NOLog'),
    either('Olddate', 'NEwdate'),
    notebook,
    either('Minprompt', 'Fullprompt', 'NOPrompt'),
  ],
  'Sendfile|Sfile': [
    either('New', 'Old'),
    either('Type', 'NOType'),
    either('NOFilelist', 'Filelist'),
    either('Log', 'NOLog'),
    either('NOAck', 'Ack'),
  ],
  Tell: [{ keywords: ['Msgcmd'], initial: 'MSGCMD MSG', value: /^(MESSAGE|MSG|MSGNOH|SMSG|WARNING|WNG)$/ }],
};

const variableFor = (command: string, choice: Choice): string => `${fullName(command)}.${fullName(choice.keywords[0])}`;

/** What the user has set for a choice, as it would be typed; empty when nothing. */
function savedOption(session: Session, command: string, choice: Choice): string {
  try {
    return globalVariables(session).get(GROUP, variableFor(command, choice));
  } catch (error) {
    // A damaged GLOBALV file should stop GLOBALV, but not HELP and the rest, which have built-in defaults.
    if (!(error instanceof StorageError)) throw error;
    session.disks.get('A')?.home.policy.warn?.(error.subject, `${error.reason}; saved DEFAULTS are not used`);
    return '';
  }
}

export function saveOption(session: Session, command: string, choice: Choice, option: string): void {
  globalVariables(session).set(GROUP, variableFor(command, choice), option, 'LASTING');
}

function choicesOf(command: string): readonly Choice[] {
  const keyword = findKeyword(fullName(command), Object.keys(CHOICES));
  return keyword === undefined ? [] : CHOICES[keyword];
}

/** The words of a command's default options, with the user's changes: `['MSGCMD', 'SMSG']`. */
export function defaultOptions(session: Session, command: string): string[] {
  return choicesOf(command).flatMap((choice) => (savedOption(session, command, choice) || choice.initial).split(' '));
}

/** The same command, with the user's saved options put in wherever the line makes no choice of its own. */
export function withDefaults(command: Command): Command {
  const keywords = command.options.flatMap((option) => option.keywords.map(({ keyword }) => keyword));
  return {
    ...command,
    invoke(line, origin, session) {
      const opening = line.tokens.findIndex(({ text }) => text === '(');
      const typed = opening < 0 ? [] : line.tokens.slice(opening + 1);
      const given = typed.flatMap(({ text }) => findKeyword(text, keywords) ?? []).map(fullName);
      const saved = choicesOf(command.name)
        .filter((choice) => !choice.keywords.some((keyword) => given.includes(fullName(keyword))))
        .map((choice) => savedOption(session, command.name, choice))
        .filter((option) => option !== '');
      if (saved.length === 0) return command.invoke(line, origin, session);
      const at = opening < 0 ? line.text.length : line.tokens[opening].start;
      const text = `${line.text.slice(0, at)} (${saved.join(' ')} ${line.text.slice(at + 1)}`;
      return command.invoke(scanCommandLine(text), origin, session);
    },
  };
}
