import { trimBlanks } from '../../src/storage/characters.js';

export interface CommentRules {
  /** Every comment and all indentation, or only the comments that start with an exclamation mark in column 1. */
  readonly removes: 'all' | 'marked';
  /** ETMODE: what lies between shift-out and shift-in is not looked at. */
  readonly pairsShifts: boolean;
}

export interface Stripped {
  readonly lines: string[];
  /** What kept the end of a removed comment from being found, as the start of a sentence. */
  readonly stillOpen?: string;
}

const PIECE = /\/\*|\*\/|['"]|[^/*'"]+|./gs;
const PIECE_WITH_SHIFTS = /\x0e[^\x0f]*\x0f|\/\*|\*\/|['"]|[^/*'"\x0e]+|./gs;

/** Takes comments out of a REXX program without changing its meaning. */
export function stripComments(source: Iterable<string>, { removes, pairsShifts }: CommentRules): Stripped {
  const lines: string[] = [];
  let depth = 0;
  let quote: string | undefined;
  let isRemoving = false;
  /** The text so far. A removed comment of several lines joins its first line to its last, as REXX does. */
  let text = '';
  let wasShortened = false;
  let followsComment = false;
  let startsInString = false;

  const keep = (piece: string): void => {
    // Between two tokens that touch it, a comment is all that keeps them apart.
    if (followsComment && /\S$/.test(text) && /^\S/.test(piece)) text += '/**/';
    followsComment = false;
    text += piece;
  };

  const endLine = (): void => {
    const line = trimBlanks(removes === 'all' && !startsInString ? text.trimStart() : text);
    const isContinuation = lines.at(-1)?.endsWith(',') ?? false;
    const isDropped = line === '' && (wasShortened || removes === 'all') && !isContinuation && !quote;
    if (!isDropped) lines.push(line);
    [text, wasShortened, followsComment, startsInString] = ['', false, false, quote !== undefined];
  };

  for (const line of source) {
    const pattern = pairsShifts ? PIECE_WITH_SHIFTS : PIECE;
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(line));) {
      let [piece] = match;
      if (piece === '*/' && depth === 0) {
        // Outside a comment the slash may be the start of one.
        piece = '*';
        pattern.lastIndex--;
      }
      if (depth === 0 && (quote ? piece === quote : piece === "'" || piece === '"')) quote = quote ? undefined : piece;
      if (piece === '/*' && !quote && depth++ === 0) {
        isRemoving = removes === 'all' || (match.index === 0 && line[2] === '!');
      }
      if (!isRemoving) keep(piece);
      if (piece === '*/' && --depth === 0 && isRemoving)
        [isRemoving, wasShortened, followsComment] = [false, true, true];
    }
    if (!isRemoving) endLine();
  }

  if (isRemoving) return { lines, stillOpen: depth === 1 ? 'A comment is' : `${depth} comments are` };
  return { lines, stillOpen: quote && removes === 'all' ? 'A quote is' : undefined };
}
