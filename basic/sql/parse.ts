import { SqlError } from './errors.js';
import { parse } from './grammar.peggy';
import type { Statement } from './tree.js';

const DEEPEST_NESTING = 50;

function checkNesting(text: string): void {
  let depth = 0;
  for (const [token] of text.matchAll(/'[^']*'|"[^"]*"|--.*|[()]|\b(?:CASE|END)\b/gi)) {
    if (/^(\(|CASE)$/i.test(token)) depth++;
    else if (/^(\)|END)$/i.test(token)) depth = Math.max(depth - 1, 0);
    if (depth > DEEPEST_NESTING) throw new SqlError('tooComplex', `It is nested more than ${DEEPEST_NESTING} deep`);
  }
}

export function parseStatement(text: string): Statement {
  checkNesting(text);
  try {
    return parse(text) as Statement;
  } catch (error) {
    const offset = (error as { location?: { start: { offset: number } } }).location?.start.offset;
    if (offset === undefined) throw error;
    // The parser may have stopped part way through a word.
    const start = offset - (/[\w@#$]*$/.exec(text.slice(Math.max(0, offset - 30), offset))?.[0].length ?? 0);
    const rest = text.slice(start, start + 30).trim();
    throw new SqlError(
      'syntax',
      offset >= text.length && rest === '' ? 'The statement ends too soon' : `Syntax error at: ${rest}`,
    );
  }
}
