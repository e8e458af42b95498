// PARSE, with which a macro takes its own operands apart by the editor's rules.
import { editorMessages } from '../../kernel/messages/editor.js';
import type { EditedFile } from '../edited-file.js';
import { Operands } from '../operands.js';
import type { Action } from '../subcommand.js';
import { readTarget } from '../targets.js';

const KINDS = ['Alphaword', 'Number', 'String', 'Dblstring', 'Target', 'Word', 'Line'] as const;
const SHAPES = { ALPHAWORD: /^[A-Za-z]+/, NUMBER: /^(\d+|\*)/, WORD: /^[^ ]+/, LINE: /^.+/s };

/** Reads strings between delimiters. Gives the start and length of each, with -1 as the start of an empty one. */
function readStrings(line: Operands, count: number): number[] {
  const delimiter = line.delimiter();
  return Array.from({ length: count }, () => {
    const [start, { length }] = [line.position + 1, line.upTo(delimiter)];
    return [length === 0 ? -1 : start, length];
  }).flat();
}

/** The start and length of the next operand, and of the strings in it. */
function measure(kind: Uppercase<(typeof KINDS)[number]>, line: Operands, file: EditedFile): number[] {
  const start = line.position;
  let inner: number[] = [];
  if (kind === 'STRING' || kind === 'DBLSTRING') inner = readStrings(line, kind === 'STRING' ? 1 : 2);
  else if (kind === 'TARGET') readTarget(line, file);
  else if (line.take(SHAPES[kind]) === undefined) throw line.fault();
  return [start + 1, line.text.slice(start, line.position).trimEnd().length, ...inner];
}

export const parseStacked: Action = (operands, file, { session: { stack } }) => {
  const column = operands.column();
  const kinds = [operands.choose(...KINDS)];
  while (!operands.isEmpty) kinds.push(operands.choose(...KINDS));
  const text = stack.pull();
  if (text === undefined) throw editorMessages.missingOperand();
  const line = new Operands(text);
  line.position = column - 1;
  const found: string[] = [];
  for (const kind of kinds) if (!line.isEmpty) found.push(measure(kind, line, file).join(' '));
  for (const result of [String(found.length), ...found].reverse()) stack.add(result, 'LIFO');
};
