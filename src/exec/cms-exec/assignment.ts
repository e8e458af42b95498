import { cmsExecFaults as faults } from '../../kernel/messages/exec.js';
import { characterCount, sliceCharacters } from '../../storage/characters.js';
import { wholeNumber } from '../comparison.js';
import { fail } from '../script-error.js';
import { targetName, type Word } from '../words.js';
import { toNumber, toToken, type Tokens } from './tokens.js';
import type { CmsExecVariables } from './variables.js';

function onlyToken(tokens: readonly string[]): string {
  return tokens.length > 1 ? fail(faults.builtIn) : (tokens[0] ?? '');
}

function substring(tokens: readonly string[]): string {
  const [start, length = 8] = tokens.slice(1).map(toNumber);
  if (tokens.length < 2 || tokens.length > 3 || start < 1 || length < 1) fail(faults.builtIn);
  return sliceCharacters(tokens[0], start - 1, start - 1 + length);
}

/** By their names as tokens. &LITERAL is not here, since it may stand anywhere. */
export const functions = new Map<string, (tokens: readonly string[]) => string>([
  ['&CONCAT', (tokens) => toToken(tokens.join(''))],
  ['&DATATYP', (tokens) => (wholeNumber(onlyToken(tokens)) === undefined ? 'CHAR' : 'NUM')],
  ['&LENGTH', (tokens) => String(characterCount(onlyToken(tokens)))],
  ['&SUBSTR', substring],
]);

const isSign = (token: string | undefined): boolean => token === '+' || token === '-';

/** A result must fit in a token, with its sign. */
function sumOf(first: string, firstSign: string, tokens: Tokens): string {
  let sum = isSign(firstSign) ? toNumber(first) : 0;
  for (let sign: string | undefined = firstSign; sign !== undefined; sign = tokens.next()) {
    if (!isSign(sign)) fail(faults.assignment);
    const term = toNumber(tokens.next() ?? fail(faults.assignment));
    sum += sign === '+' ? term : -term;
  }
  if (sum > 99_999_999) fail(faults.overflow);
  return sum < -9_999_999 ? fail(faults.underflow) : String(sum);
}

function valueOf(tokens: Tokens, variables: CmsExecVariables): string {
  const name = tokens.upcoming ?? '';
  const builtIn = functions.get(name);
  if (builtIn) {
    // A script may also keep a value in a variable such as &LENGTH.
    const following = tokens.line.words.at(tokens.index + 1)?.text;
    const isVariable = variables.isSet(name.slice(1)) && (following === undefined || isSign(following));
    if (!isVariable) {
      tokens.nextWord();
      return builtIn(tokens.rest());
    }
  }
  const first = tokens.next() ?? '';
  const sign = tokens.next();
  return sign === undefined ? first : sumOf(first, sign, tokens);
}

/** `&X = token`, `&X = number + number ...` or `&X = function tokens`. */
export function assign(tokens: Tokens, variables: CmsExecVariables): void {
  const name = targetName(tokens.nextWord() as Word, variables);
  tokens.nextWord();
  tokens.isAssigning = true;
  variables.assign(name, valueOf(tokens, variables));
}
