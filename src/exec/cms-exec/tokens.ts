import { scanCommandLine } from '../../kernel/command-line.js';
import type { ScriptSource } from '../../kernel/contracts.js';
import { cmsExecFaults as faults, type ExecFault } from '../../kernel/messages/exec.js';
import { sliceCharacters, upperCase } from '../../storage/characters.js';
import { wholeNumber } from '../comparison.js';
import { Script } from '../script.js';
import { fail } from '../script-error.js';
import { isConstant, substitute, toLine, WordReader, type Line, type Values } from '../words.js';

export const MOST_TOKENS = 32;
export const LONGEST_RECORD = 130;
export const CARD_COLUMNS = 72;

/** The character whose EBCDIC code is FF, which ends a list of tokens. */
export const FENCE = '\x9f';
const FENCE_CODE = FENCE.charCodeAt(0);

export const toToken = (text: string): string => (text.length > 8 ? sliceCharacters(text, 0, 8) : text);

export const toNumber = (token: string): number => wholeNumber(token) ?? fail(faults.conversion);

/** The tokens of a line of input or of arguments, in upper case. */
export const tokensOf = (text: string): string[] => scanCommandLine(text).tokens.map((token) => token.text);

/** Text keeps its case, but the names of variables and control words do not depend on it. */
function parseLine(text: string): Line {
  const { tokens } = scanCommandLine(text);
  const words = tokens.map(({ raw, start }) => ({ text: toToken(raw).replace(/&.*/, upperCase), start }));
  return toLine(text, words);
}

const scripts = new WeakMap<ScriptSource, Script>();

export function cmsExecScript(source: ScriptSource): Script {
  let script = scripts.get(source);
  if (!script) {
    const columns = source.isFixed ? CARD_COLUMNS : LONGEST_RECORD;
    script = new Script(source.lines, (text) => parseLine(sliceCharacters(text, 0, columns)));
    scripts.set(source, script);
  }
  return script;
}

interface Scope {
  readonly variables: Values;
  /** &HEX ON. */
  readonly convertsHex: boolean;
}

/** The tokens of a CMS EXEC statement, substituted as they are asked for. */
export class Tokens extends WordReader {
  /** X' converts from hexadecimal on the right of an assignment, and to it everywhere else. */
  isAssigning = false;

  constructor(
    line: Line,
    index: number,
    private readonly scope: Scope,
  ) {
    super(line, index);
  }

  protected get badKeyword(): ExecFault {
    return faults.syntax;
  }

  /** The next token as written, without passing it. */
  get upcoming(): string | undefined {
    return this.index < this.line.words.length ? this.line.words[this.index].text : undefined;
  }

  next(): string | undefined {
    for (let word; (word = this.nextWord());) {
      if (!isConstant(word) && word.text === '&LITERAL') return this.nextWord()?.text;
      const token = toToken(substitute(word, this.scope.variables));
      if (token === '') continue;
      if (token.charCodeAt(0) === FENCE_CODE && !this.isAssigning) break;
      return this.scope.convertsHex && token.startsWith("X'") ? this.converted(token.slice(2)) : token;
    }
    this.index = this.line.words.length;
    return undefined;
  }

  private converted(digits: string): string {
    if (!(this.isAssigning ? /^[\dA-F]+$/i : /^\d+$/).test(digits)) fail(faults.conversion);
    return this.isAssigning ? String(parseInt(digits, 16)) : Number(digits).toString(16).toUpperCase();
  }
}
