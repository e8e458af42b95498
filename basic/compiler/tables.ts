// What the allocation map and the cross-reference have in common.
import { lineNumberOf, type Unit } from '../analysis/model.js';
import { isArrayFunction, isIntrinsic } from '../functions/signatures.js';
import { nodesOfKind } from '../syntax/search.js';

const WIDTH = 79;

export const unitTitle = ({ name }: Unit): string => (name === undefined ? 'MAIN PROGRAM' : `SUBPROGRAM ${name}`);

export const byName = (a: { name: string }, b: { name: string }): number =>
  Number(a.name > b.name) - Number(a.name < b.name);

/** The heading and the rows in columns; nothing if there are no rows. A long last cell is folded between words. */
export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string[] {
  if (rows.length === 0) return [];
  const all = [heading, ...rows];
  const widths = heading
    .slice(0, -1)
    .map((_, column) => all.reduce((most, row) => Math.max(most, row[column].length), 0) + 2);
  return all.flatMap((row) => {
    const lead = widths.map((width, column) => row[column].padEnd(width)).join('');
    const pieces = row === heading ? [row[widths.length]] : foldWords(row[widths.length], WIDTH - lead.length);
    return pieces.map((piece, index) => ((index === 0 ? lead : ' '.repeat(lead.length)) + piece).trimEnd());
  });
}

/** The line in pieces of that many characters. */
export function folded(line: string, width: number): string[] {
  if (line.length <= width) return [line];
  const characters = [...line];
  return Array.from({ length: Math.ceil(characters.length / width) }, (_, index) =>
    characters.slice(index * width, (index + 1) * width).join(''),
  );
}

export const foldWords = (text: string, width = WIDTH): string[] =>
  text.match(new RegExp(`\\S.{0,${Math.max(width, 20) - 1}}(?= |$)|\\S+`, 'g')) ?? [''];

/** The lines that use each intrinsic function. A name that the unit has taken for its own is not one. */
export function intrinsicMentions({ nodes, symbols }: Unit): Map<string, number[]> {
  const own = new Set(symbols.map(({ name }) => name));
  const mentions = new Map<string, number[]>();
  for (const [index, node] of nodes.entries()) {
    if (nodes[index - 1]?.line === node.line) continue;
    for (const { name } of nodesOfKind(node.line.statements, 'reference')) {
      if (own.has(name) || !(isIntrinsic(name) || isArrayFunction(name))) continue;
      if (!mentions.get(name)?.push(lineNumberOf(node))) mentions.set(name, [lineNumberOf(node)]);
    }
  }
  return mentions;
}
