// CP commands have no parenthesis: their options are keywords among the operands.
import { defineCommand, type Command, type CommandDefinition } from '../../src/kernel/command.js';
import { cpMessages } from '../../src/kernel/messages/cp.js';
import type { Cursor, SyntaxErrors } from '../../src/kernel/syntax/cursor.js';
import { findKeyword, fullName, isKeyword } from '../../src/kernel/syntax/keywords.js';
import { custom, type Syntax } from '../../src/kernel/syntax/operands.js';
import type { ChosenOptions, Option } from '../../src/kernel/syntax/options.js';
import { isValidName } from '../../src/storage/file-id.js';

const cpErrors: Partial<SyntaxErrors> = {
  missingOperand: () => cpMessages.missingOperand(),
  invalidOperand: (word) => cpMessages.invalidOption(word),
  extraOperand: cpMessages.invalidOption,
  invalidOption: cpMessages.invalidOption,
};

export function defineCpCommand<Operands extends Record<string, Syntax<unknown>> = Record<never, never>>(
  definition: Omit<CommandDefinition<Operands, Record<never, never>>, 'options' | 'errors'>,
): Command {
  return defineCommand({ ...definition, errors: cpErrors });
}

/** Options in any order, up to the first word that is none of them. `other` may take such a word and go on. */
export function keywordOptions<Options extends Record<string, Option<unknown>>>(
  options: Options,
  other?: (cursor: Cursor, values: ChosenOptions<Options>) => void,
): Syntax<ChosenOptions<Options>> {
  const choices = Object.entries(options).flatMap(([key, { keywords }]) => keywords.map((choice) => ({ key, choice })));
  const keywords = choices.map(({ choice }) => choice.keyword);
  return {
    usage: '[option ...]',
    explanations: choices.map(({ choice: { keyword, value, help } }) => ({
      term: value ? `${keyword} ${value.usage}` : keyword,
      help,
    })),
    expectations: [{ kind: 'keyword', keywords }],
    parse(cursor) {
      const values = Object.fromEntries(Object.entries(options).map(([key, { initial }]) => [key, initial]));
      for (let token; (token = cursor.peek());) {
        const found = findKeyword(token.text, keywords);
        if (found !== undefined) {
          cursor.next();
          const { key, choice } = choices[keywords.indexOf(found)];
          values[key] = choice.parse(cursor);
        } else if (other) other(cursor, values as ChosenOptions<Options>);
        else break;
      }
      return values as ChosenOptions<Options>;
    },
  };
}

/** A pair of keywords such as HOLD and NOHOLD: undefined when neither is given. */
export function toggle(on: string, onHelp: string, off: string, offHelp: string): Option<boolean | undefined> {
  const keywords = [
    { keyword: on, help: onHelp, parse: () => true },
    { keyword: off, help: offHelp, parse: () => false },
  ];
  return { keywords, initial: undefined };
}

/** The syntax, after a keyword that may be left out. */
export function after<T>(keyword: string, syntax: Syntax<T>): Syntax<T> {
  const parse = (cursor: Cursor): T => {
    cursor.accept(keyword);
    return syntax.parse(cursor);
  };
  return { ...syntax, usage: `[${fullName(keyword)}] ${syntax.usage}`, parse };
}

/** `*` is left for the caller to replace by the session's own user id. */
export const userId = (help = ''): Syntax<string> =>
  custom('userid', help, (cursor) => {
    const text = cursor.next()?.text ?? '';
    if (text !== '*' && !isValidName(text)) throw cpMessages.invalidUserId();
    return text;
  });

/** An address as `Disks.devices` spells it, or undefined when the word is none. */
export function addressIn(word = ''): string | undefined {
  return /^[0-9A-F]{1,4}$/.test(word) ? parseInt(word, 16).toString(16).toUpperCase().padStart(3, '0') : undefined;
}

export const deviceAddress = (label = 'vaddr', help = ''): Syntax<string> =>
  custom(label, help, (cursor) => {
    const address = addressIn(cursor.next()?.text);
    if (address === undefined) throw cpMessages.invalidAddress();
    return address;
  });

export const spoolClass = (): Syntax<string> =>
  custom('c', '', (cursor) => {
    const text = cursor.next()?.text ?? '';
    if (!/^[A-Z0-9*]$/.test(text)) throw cpMessages.invalidClass();
    return text;
  });

export type UnitName = 'reader' | 'printer' | 'punch' | 'console';

export const UNITS = {
  reader: { keyword: 'Reader|RDR', address: '00C' },
  printer: { keyword: 'Printer|PRT', address: '00E' },
  punch: { keyword: 'PUnch|PCH', address: '00D' },
  console: { keyword: 'CONsole', address: '009' },
} as const;

/** The unit record device that a word names, by its keyword or its address. */
export function unitNamed(word: string): UnitName | undefined {
  const names = Object.keys(UNITS) as UnitName[];
  return names.find((name) => isKeyword(word, UNITS[name].keyword) || addressIn(word) === UNITS[name].address);
}

export const unit = (): Syntax<UnitName> =>
  custom('device', 'Reader, Printer, PUnch or CONsole; RDR, PRT or PCH; or 00C, 00E, 00D or 009.', (cursor) => {
    const word = cursor.next()?.text ?? '';
    const name = unitNamed(word);
    if (name) return name;
    const address = addressIn(word);
    throw address === undefined ? cpMessages.invalidAddress() : cpMessages.noSuchDevice(address);
  });

/** Without the members that are undefined, so that spreading it changes only what was given. */
export function given<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;
}
