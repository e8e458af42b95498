// The specification and translation lists that COPYFILE reads from the stack or the terminal.
import type { CommandContext } from '../../../src/kernel/command.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import { characterCount, padCharacters, sliceCharacters } from '../../../src/storage/characters.js';
import { fromEbcdicCodes } from '../../../src/storage/ebcdic.js';

const MOST_SPECIFICATIONS = 20;
export const LONGEST_RECORD = 65535;

export interface Specification {
  /** The text that it takes from an input record, or supplies itself. */
  field(record: string): string;
  readonly column: number;
}

const fromHex = (digits: string): string => fromEbcdicCodes(Buffer.from(digits, 'hex').toString('latin1'));

/** A character, or its EBCDIC code in two hexadecimal digits. */
export function characterFrom(word: string): string | undefined {
  if (characterCount(word) === 1) return word;
  return /^[\da-f]{2}$/i.test(word) ? fromHex(word) : undefined;
}

/** Reads a list, in which a line that ends with ++ goes on in the next. */
export function readList(kind: 'specification' | 'translation', prompts: boolean, context: CommandContext): string {
  const prompt = kind === 'specification' ? fileMessages.enterSpecifications : fileMessages.enterTranslations;
  if (prompts) context.report(prompt());
  let list = '';
  for (let isContinued = true; isContinued;) {
    const line = (context.console.readLine() ?? '').trimEnd();
    isContinued = line.endsWith('++');
    list += ` ${isContinued ? line.slice(0, -2) : line}`;
  }
  if (list.trim() === '') throw fileMessages.noList(`${kind} list`);
  return list.trim();
}

export function parseSpecifications(list: string): Specification[] {
  const pair = /(?:(\d+)-(\d+) |h((?:[\da-f]{2})+) |([^a-z\d ])((?:(?!\4).)*)\4) *(\d+)(?: +|$)/isuy;
  const specifications: Specification[] = [];
  while (pair.lastIndex < list.length) {
    const rest = list.slice(pair.lastIndex);
    const [, from, to, hex, , text, place] = (pair.exec(list) ?? []) as (string | undefined)[];
    const [first, last, column] = [Number(from), Number(to), Number(place)];
    if (!(column >= 1 && column <= LONGEST_RECORD) || first < 1 || last < first) {
      throw fileMessages.invalidSpecification('specification', rest.split(' ')[0]);
    }
    if (specifications.length === MOST_SPECIFICATIONS) throw fileMessages.tooManySpecs(MOST_SPECIFICATIONS);
    const literal = hex === undefined ? text : fromHex(hex);
    specifications.push({ column, field: (record) => literal ?? sliceCharacters(record, first - 1, last) });
  }
  return specifications;
}

/** Lays each field of `record` over `base`. */
export function applySpecifications(
  specifications: readonly Specification[],
  record: string,
  base: string,
  fill: string,
): string {
  let result = base;
  for (const { field, column } of specifications) {
    const text = field(record);
    if (text === '') continue;
    const before = padCharacters(sliceCharacters(result, 0, column - 1), column - 1, fill);
    result = before + text + sliceCharacters(result, column - 1 + characterCount(text));
  }
  return result;
}

export function parseTranslations(list: string): Map<string, string> {
  const words = list.split(/ +/);
  const table = new Map<string, string>();
  for (let index = 0; index < words.length; index += 2) {
    const [from, to] = [characterFrom(words[index]), characterFrom(words[index + 1] ?? '')];
    if (from === undefined || to === undefined) {
      throw fileMessages.invalidSpecification('translate specification', words[index]);
    }
    table.set(from, to);
  }
  return table;
}
