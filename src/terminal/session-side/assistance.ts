import type { Command } from '../../kernel/command.js';
import { scanCommandLine } from '../../kernel/command-line.js';
import { messageFor } from '../../kernel/messages/translate.js';
import type { Session } from '../../kernel/session.js';
import { fullName, isKeyword } from '../../kernel/syntax/keywords.js';
import type { Expectation } from '../../kernel/syntax/operands.js';
import { upperCase } from '../../storage/characters.js';
import { splitHostName } from '../../storage/file-id.js';
import type { Assistance } from '../protocol.js';

interface Suggestion {
  readonly hint: string;
  readonly words: readonly string[];
}

const FILE_ID: readonly Expectation[] = [{ kind: 'filename' }, { kind: 'filetype' }, { kind: 'filemode' }];

const wordsOf = ({ name }: Command): string[] => name.split(' ');

/** The syntax hint and the completions for a command line, from the commands' own definitions. */
export function assist(text: string, session: Session): Assistance {
  const partial = upperCase(/[^ ()]*$/.exec(text)?.[0] ?? '');
  const before = scanCommandLine(text.slice(0, text.length - partial.length)).tokens.map((token) => token.text);
  try {
    const { hint, words } =
      before.length === 0 ? suggestName(partial, session) : suggestOperand(before, partial, session);
    return { text, hint, completions: [...new Set(words.filter((word) => word.startsWith(partial)))].sort() };
  } catch (error) {
    // A disk that cannot be read will say so when the command is entered.
    if (!messageFor(error)) throw error;
    return { text, hint: '', completions: [] };
  }
}

/** From the directories alone, since this runs at each keystroke. */
function filesOn(session: Session): { name: string; type: string; letter: string }[] {
  return session.disks.all.flatMap(({ home, letter }) =>
    home.volume.list().flatMap((hostName) => {
      const id = splitHostName(hostName);
      return id ? { ...id, letter } : [];
    }),
  );
}

function suggestName(partial: string, session: Session): Suggestion {
  if (partial === '') return { hint: '', words: [] };
  const programs = filesOn(session).filter(({ type }) => type === 'EXEC' || type === 'MODULE');
  const commands = session.commands.all().filter(({ notProvided }) => notProvided === undefined);
  const words = [...programs.map(({ name }) => name), ...commands.map((command) => fullName(wordsOf(command)[0]))];
  return { hint: suggestOperand([partial], '', session).hint, words };
}

function suggestOperand([name, ...given]: readonly string[], partial: string, session: Session): Suggestion {
  const exec = session.disks.find({ name, type: 'EXEC', mode: '*' });
  const forms = exec ? [] : session.commands.formsOf(session.synonymOf?.(name) ?? name);
  if (forms.length === 0) return { hint: exec?.label ?? '', words: wordsFor(FILE_ID, given, session) };

  const modifiersOf = (form: Command): string[] => wordsOf(form).slice(1);
  const fitting = forms.filter((form) =>
    modifiersOf(form).every((modifier, index) => index >= given.length || isKeyword(given[index], modifier)),
  );
  const next = fitting.flatMap((form) => modifiersOf(form).slice(given.length, given.length + 1));
  if (next.length > 0) {
    const choices = [...new Set(next)].filter((modifier) => fullName(modifier).startsWith(partial));
    return { hint: `${wordsOf(forms[0])[0]} ${choices.map(firstSpelling).join(' | ')}`, words: next.map(fullName) };
  }
  const command = fitting.sort((a, b) => wordsOf(b).length - wordsOf(a).length).at(0) ?? forms[0];
  const rest = given.slice(modifiersOf(command).length);
  const opening = rest.indexOf('(');
  if (opening >= 0) return suggestOption(command, rest.slice(opening + 1), partial, session);
  if (fullName(name) === 'HELP' && rest.length === 0)
    return { ...suggestName(partial, session), hint: usageHint(command) };
  return { hint: usageHint(command), words: wordsFor(command.operands.expectations, rest, session) };
}

const firstSpelling = (keyword: string): string => keyword.split('|')[0];

function usageHint(command: Command): string {
  const name = wordsOf(command).map(firstSpelling).join(' ');
  if (command.notProvided !== undefined) return `${name} is not provided: ${command.notProvided}`;
  const usage = [name, command.operands.usage, command.options.length > 0 ? '[(options]' : ''].filter(Boolean);
  return `${usage.join(' ')}  ·  ${command.summary}`;
}

function suggestOption(command: Command, given: readonly string[], partial: string, session: Session): Suggestion {
  const options = command.options.flatMap(({ keywords }) => keywords);
  const last = options.find(({ keyword }) => isKeyword(given.at(-1) ?? '', keyword));
  const fitting = last?.value ? [last] : options.filter(({ keyword }) => fullName(keyword).startsWith(partial));
  const terms = fitting.map(({ keyword, value }) => `${firstSpelling(keyword)} ${value?.usage ?? ''}`.trim());
  const hint = fitting.length === 1 ? `${terms[0]}  ·  ${fitting[0].help}` : terms.join('  ');
  return {
    hint,
    words: last?.value
      ? wordsFor(last.value.expectations, [], session)
      : fitting.map(({ keyword }) => fullName(keyword)),
  };
}

function wordsFor(expectations: readonly Expectation[], given: readonly string[], session: Session): string[] {
  const expected = expectations.at(given.length);
  const fits = (word: string, typed = '*'): boolean => word === typed || /[*%=]/.test(typed);
  switch (expected?.kind) {
    case 'keyword':
      return expected.keywords.map(fullName);
    case 'filename':
      return filesOn(session).map(({ name }) => name);
    case 'filetype':
      return filesOn(session).flatMap(({ name, type }) => (fits(name, given.at(-1)) ? type : []));
    case 'filemode': {
      const holders = filesOn(session).filter(({ name, type }) => name === given.at(-2) && type === given.at(-1));
      return (holders.length > 0 ? holders : session.disks.all).map(({ letter }) => letter);
    }
    default:
      return [];
  }
}
