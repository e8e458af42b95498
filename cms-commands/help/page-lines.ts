// Lays a page out as lines of text.
import type { Explanation } from '../../src/kernel/syntax/operands.js';
import { blocksOf, type Block, type HelpPage, type Section } from './page.js';

const INDENT = '  ';
/** A longer term has a line to itself. */
const TERM_WIDTH_LIMIT = 22;

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function termLines(terms: readonly Explanation[], width: number): string[] {
  const lengths = terms.map(({ term }) => term.length).filter((length) => length <= TERM_WIDTH_LIMIT);
  const column = Math.max(2, ...lengths) + 2;
  return terms.flatMap(({ term, help }) => {
    const fits = term.length + 2 <= column;
    const lines = wrap(help, width - column).map(
      (line, index) => (index === 0 && fits ? term : '').padEnd(column) + line,
    );
    return fits ? lines : [term, ...lines];
  });
}

function blockLines(block: Block, width: number): readonly string[] {
  switch (block.kind) {
    case 'heading':
      return [block.text];
    case 'paragraph':
      return wrap(block.text, width);
    case 'lines':
      return block.lines;
    case 'terms':
      return termLines(block.terms, width);
  }
}

/** Prose is wrapped to `width`; examples and users' files keep their own lines. */
export function pageLines(page: HelpPage, sections: readonly Section[], width: number): string[] {
  const blocks = blocksOf(page, sections);
  if (page.title === undefined) return blocks.flatMap((block) => blockLines(block, width));
  const body = blocks.flatMap((block, index) => {
    const previous = index > 0 ? blocks[index - 1].kind : 'heading';
    if (block.kind === 'heading') return ['', block.text];
    const isAttached = previous === 'heading' || (previous === 'paragraph' && block.kind === 'lines');
    const indent = block.kind === 'lines' && previous === 'paragraph' ? INDENT + INDENT : INDENT;
    const lines = blockLines(block, width - INDENT.length).map((line) => (indent + line).trimEnd());
    return isAttached ? lines : ['', ...lines];
  });
  return [page.title, ...body];
}
