// Syntax colour. It only looks at the lines near those on the screen, so a long file costs no more than a short one.
import type { ScreenField, TextStyle } from '../../kernel/terminal.js';
import { characterCount } from '../../storage/characters.js';
import type { EditedFile } from '../edited-file.js';

export type Spans = NonNullable<ScreenField['spans']>;

/** How far back the start of a comment is sought. */
const LOOK_BACK = 300;
const LONGEST_COLOURED = 2000;

const COMMENT: TextStyle = { colour: 'grey' };
const STRING: TextStyle = { colour: 'green' };
const NUMBER: TextStyle = { colour: 'pink' };
const KEYWORD: TextStyle = { colour: 'turquoise' };
const LABEL: TextStyle = { colour: 'yellow' };

const REXX_KEYWORD =
  /^(address|arg|by|call|do|drop|else|end|exit|expose|for|forever|if|interpret|iterate|leave|nop|numeric|options|otherwise|parse|procedure|pull|push|queue|return|say|select|signal|then|to|trace|until|upper|value|var|when|while|with)$/i;
const BASIC_KEYWORD =
  /^(and|call|case|chain|close|common|data|decimal|def|delete|dim|do|else|elseif|end|exit|fields|fnend|for|form|get|go|gosub|goto|if|image|input|integer|let|line|loop|mat|next|not|on|open|option|or|pause|print|put|randomize|read|real|reread|reset|restore|retry|return|rewrite|select|step|stop|sub|subexit|then|to|until|use|using|while|write)$/i;

type Mark = (start: number, end: number, style: TextStyle) => void;

/** Returns how many comments are open at the end of the line. */
function markRexx(text: string, openComments: number, mark: Mark): number {
  let depth = openComments;
  let commentStart = 0;
  const [token, commentEdge] = [/\/\*|'[^']*'?|"[^"]*"?|[\w.!?@#$]+:?/g, /\/\*|\*\//g];
  for (let position = 0; ;) {
    const pattern = depth > 0 ? commentEdge : token;
    pattern.lastIndex = position;
    const found = pattern.exec(text);
    if (!found) break;
    const [word] = found;
    position = pattern.lastIndex;
    if (word === '/*') commentStart = depth++ === 0 ? found.index : commentStart;
    else if (word === '*/' && --depth === 0) mark(commentStart, position, COMMENT);
    else if (/^['"]/.test(word)) mark(found.index, position, STRING);
    else if (word.endsWith(':')) mark(found.index, position, LABEL);
    else if (/^\.?\d/.test(word)) mark(found.index, position, NUMBER);
    else if (REXX_KEYWORD.test(word)) mark(found.index, position, KEYWORD);
  }
  if (depth > 0) mark(commentStart, text.length, COMMENT);
  return depth;
}

function markBasic(text: string, mark: Mark): void {
  for (const { 0: word, index } of text.matchAll(/!.*|\brem\b.*|'[^']*'?|"[^"]*"?|[\w.]+[$%#]?/gi)) {
    const end = index + word.length;
    if (/^(!|rem\b)/i.test(word)) mark(index, end, COMMENT);
    else if (/^['"]/.test(word)) mark(index, end, STRING);
    else if (/^\.?\d/.test(word)) mark(index, end, text.slice(0, index).trim() === '' ? LABEL : NUMBER);
    else if (BASIC_KEYWORD.test(word)) mark(index, end, KEYWORD);
  }
}

function languageOf({ id, text, settings }: EditedFile): 'rexx' | 'basic' | undefined {
  if (!settings.coloring) return undefined;
  if (/^BAS(IC)?$/.test(id.type)) return 'basic';
  const isScript = /^(EXEC|XEDIT)$/.test(id.type) && /^\s*(\/\*|#!)/.test(text.at(1)?.text ?? '');
  return isScript || /^REXX?$/.test(id.type) ? 'rexx' : undefined;
}

/** Gives the coloured parts of lines, counted in characters. Lines must be asked for in ascending order. */
export function colourer(file: EditedFile): (number: number) => Spans {
  const language = languageOf(file);
  const textOf = (number: number): string => file.text.at(number)?.text.slice(0, LONGEST_COLOURED) ?? '';
  let [next, depth] = [1, 0];
  return (number) => {
    const text = textOf(number);
    const spans: Spans[number][] = [];
    const columnOf = (offset: number): number => characterCount(text.slice(0, offset));
    const mark: Mark = (start, end, style) => spans.push({ start: columnOf(start), end: columnOf(end), style });
    if (language === 'basic') markBasic(text, mark);
    if (language !== 'rexx') return spans;
    if (number - next > LOOK_BACK) [next, depth] = [number - LOOK_BACK, 0];
    for (; next < number; next++) depth = markRexx(textOf(next), depth, () => {});
    depth = markRexx(text, depth, mark);
    next++;
    return spans;
  };
}
