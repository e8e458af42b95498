// Cuts a program into clauses and finds its labels, without parsing anything. Each clause is parsed only when the
// part of the program that holds it is about to run, so a large program starts quickly and a bad clause harms no other.
import { upperCase } from '../../src/storage/characters.js';
import { RexxError } from '../errors.js';
import { SYMBOL_CHARACTERS } from './symbols.js';

export interface Clause {
  /** Its source with comments masked and continuations blanked, so that offsets in the two agree. */
  readonly text: string;
  /** Where it starts in the program. */
  readonly offset: number;
  readonly line: number;
  /** Its extent with the comments before and after it, which a trace shows. */
  readonly commentedStart: number;
  readonly commentedEnd: number;
  /** Its first word in upper case, unless it is an assignment or a label. */
  readonly keyword: string;
  readonly label?: string;
  readonly error?: RexxError;
}

/** Stands for each character of a comment, which separates tokens but is not a blank. */
const MASK = '\uffff';
const GAP = `[ \\t\\r\\f\\v${MASK}]*`;
const STRING = `'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*"`;
const SPECIAL = /['";\n]|\/\*|--/g;
const PROSE = /^\s-- [A-Za-z]{2,} [A-Za-z]{2,} [A-Za-z]/;
const COMMENT_BRACKET = /\/\*|\*\//g;
const LEADING_GAP = new RegExp(GAP, 'y');
const ASSIGNS = `(?:[-+*/%&|¦³]|\\*\\*|//|&&|[|¦³]{2})?=`;
const OPENING = new RegExp(`([${SYMBOL_CHARACTERS}]+|${STRING})${GAP}(:|${ASSIGNS})?`, 'y');
const CONDITION_TOKEN = new RegExp(`[${SYMBOL_CHARACTERS}]+|${STRING}|[()]`, 'g');

const isGap = (code: number): boolean => code === 32 || (code >= 9 && code <= 13 && code !== 10) || code === 0xffff;

function endOfContent(text: string): number {
  let end = text.length;
  while (end > 0 && isGap(text.charCodeAt(end - 1))) end--;
  return end;
}

/** Just past the end of the comment that opens at `start`, or -1. Comments nest. */
function endOfComment(source: string, start: number): number {
  COMMENT_BRACKET.lastIndex = start;
  for (let depth = 0, match; (match = COMMENT_BRACKET.exec(source));) {
    depth += match[0] === '/*' ? 1 : -1;
    if (depth === 0) return COMMENT_BRACKET.lastIndex;
  }
  return -1;
}

/** The start and end of each comment in a stretch that has no tokens. */
export function* commentsIn(source: string, from: number, to: number): Generator<[number, number]> {
  for (let start = source.indexOf('/*', from), end; start >= 0 && start < to; start = source.indexOf('/*', end)) {
    end = endOfComment(source, start);
    if (end < 0 || end > to) return;
    yield [start, end];
  }
}

function endOfLine(source: string, from: number): number {
  const end = source.indexOf('\n', from);
  return end < 0 ? source.length : end;
}

/**
 * Just past the quote that closes the one at `start`, or -1. CMS lets a string run on over lines. That is believed
 * only when the later line has an odd quote of its own, so that one slip does not turn the whole program inside out.
 */
function endOfString(source: string, start: number): number {
  const quote = source[start];
  const close = source.indexOf(quote, start + 1);
  if (close < 0) return -1;
  if (!source.slice(start, close).includes('\n')) return close + 1;
  const rest = source.slice(close + 1, endOfLine(source, close)).replace(/\/\*.*?\*\//g, '');
  const isInComment = source.lastIndexOf('/*', close) > Math.max(start, source.lastIndexOf('*/', close));
  return !isInComment && rest.split(quote).length % 2 === 1 ? close + 1 : -1;
}

/** Where the THEN of an IF or WHEN starts, or else the end of the text. */
function findThen(text: string, from: number): number {
  let depth = 0;
  let enclosed = text.length;
  CONDITION_TOKEN.lastIndex = from;
  for (let match; (match = CONDITION_TOKEN.exec(text));) {
    const [token] = match;
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token.length === 4 && token.toUpperCase() === 'THEN') {
      if (depth <= 0) return match.index;
      enclosed = Math.min(enclosed, match.index);
    }
  }
  // With a parenthesis left open, the structure around the faulty condition is still worth having.
  return depth > 0 ? enclosed : text.length;
}

class Scanner {
  readonly clauses: Clause[] = [];
  private line = 1;
  /** `--` is two minus signs, until one that starts a clause or some prose shows that the program has such comments. */
  private hasLineComments = false;
  private nextLineEnd: number;

  constructor(private readonly source: string) {
    this.nextLineEnd = endOfLine(source, 0);
  }

  scan(position: number): void {
    while (position < this.source.length) position = this.scanToDelimiter(position);
  }

  /** Takes everything up to a semicolon or the end of a line, and returns the position after that. */
  private scanToDelimiter(start: number): number {
    const { source } = this;
    let text = '';
    for (let position = start; ;) {
      SPECIAL.lastIndex = position;
      const match = SPECIAL.exec(source);
      const found = match?.index ?? source.length;
      text += source.slice(position, found);
      const special = match?.[0] ?? ';';
      if (special === ';' || special === '\n') {
        const end = endOfContent(text);
        const continues = text[end - 1] === ',' && (special === '\n' || !match);
        if (continues) text = `${text.slice(0, end - 1)} ${text.slice(end)} `;
        position = found + 1;
        if (continues && match) continue;
        this.divide(text, start);
        return position;
      }
      if (special === '--') {
        this.hasLineComments ||=
          endOfContent(text) === 0 || PROSE.test(source.slice(found - 1, endOfLine(source, found)));
        position = this.hasLineComments ? endOfLine(source, found) : found + 2;
        text += this.hasLineComments ? MASK.repeat(position - found) : special;
        continue;
      }
      const isComment = special === '/*';
      position = isComment ? endOfComment(source, found) : endOfString(source, found);
      if (position < 0) {
        this.divide(text + source.slice(found, endOfLine(source, found)), start, found);
        return isComment ? source.length : endOfLine(source, found);
      }
      text += isComment ? MASK.repeat(position - found) : source.slice(found, position);
    }
  }

  /** A label, THEN, ELSE and OTHERWISE each end a clause without any delimiter. */
  private divide(text: string, offset: number, unmatchedAt?: number): void {
    const length = endOfContent(text);
    for (let start = 0; ;) {
      const commentedStart = offset + start;
      LEADING_GAP.lastIndex = start;
      LEADING_GAP.test(text);
      start = OPENING.lastIndex = LEADING_GAP.lastIndex;
      if (start >= length) return;
      const [opening, word = '', mark] = OPENING.exec(text) ?? [''];
      const isQuoted = word.startsWith("'") || word.startsWith('"');
      const keyword = mark === undefined && !isQuoted ? upperCase(word) : '';
      let end = length;
      let label: string | undefined;
      if (mark === ':') [end, label] = [start + opening.length, isQuoted ? word.slice(1, -1) : upperCase(word)];
      else if (keyword === 'THEN' || keyword === 'ELSE' || keyword === 'OTHERWISE') end = start + word.length;
      else if (keyword === 'IF' || keyword === 'WHEN') end = findThen(text, start + word.length);

      const isUnmatched = unmatchedAt !== undefined && offset + end > unmatchedAt;
      const error = isUnmatched ? new RexxError(6, '', unmatchedAt - offset - start) : undefined;
      if (isUnmatched) end = length;
      const line = this.lineAt(offset + start);
      const content = text.slice(start, end);
      this.clauses.push({
        text: content.slice(0, endOfContent(content)),
        offset: offset + start,
        line,
        commentedStart,
        commentedEnd: offset + (end === length ? text.length : end),
        keyword,
        label,
        error,
      });
      start = end;
    }
  }

  private lineAt(offset: number): number {
    for (; this.nextLineEnd < offset; this.line++) this.nextLineEnd = endOfLine(this.source, this.nextLineEnd + 1);
    return this.line;
  }
}

export function scanClauses(source: string): Clause[] {
  const scanner = new Scanner(source);
  // A first line for the host's shell, and the asterisk that makes a first line a comment for the older EXECs too.
  scanner.scan(/^(?:#!.*|\s*\*(?=\/\*))?/.exec(source)?.[0].length ?? 0);
  return scanner.clauses;
}
