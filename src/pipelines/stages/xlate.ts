import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { lowerCase, upperCase } from '../../storage/characters.js';
import { fromEbcdicCodes, toEbcdicCodes } from '../../storage/ebcdic.js';
import { defineStage, example, mapping, type Program } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { tryRanges } from '../syntax/ranges.js';
import { characterRange } from '../syntax/targets.js';
import { inRange } from './editing.js';

type Translation = (text: string) => string;

/** Code page 37 differs from 1047 only in these three pairs of characters changing places. */
const PAGE_37_PAIRS = '^¬[Ý]¨';

function swapPage37(text: string): string {
  return text.replace(/[\^¬[Ý\]¨]/g, (character) => PAGE_37_PAIRS[PAGE_37_PAIRS.indexOf(character) ^ 1]);
}

/** From a page's byte codes to characters, and back. */
const CODE_PAGES: Record<number, { read: Translation; write: Translation }> = {
  37: { read: (codes) => swapPage37(fromEbcdicCodes(codes)), write: (text) => toEbcdicCodes(swapPage37(text)) },
  819: { read: (codes) => codes, write: (text) => text },
  1047: { read: fromEbcdicCodes, write: toEbcdicCodes },
};

function codePage(operands: Operands): (typeof CODE_PAGES)[number] {
  operands.has('CODEPAGE');
  const number = operands.number();
  if (!CODE_PAGES[number]) throw pipeMessages.badOperand(`CODEPAGE ${number}`);
  return CODE_PAGES[number];
}

function namedTables(operands: Operands): Translation[] {
  const { encode, decode } = operands.codes;
  const onCodes = (change: Translation): Translation => {
    return (text) => decode(change(encode(text)));
  };
  const tables: Translation[] = [];
  for (let name; (name = operands.tryKeyword('UPper', 'LOWer', 'A2E', 'E2A', 'FROM', 'TO'));) {
    if (name === 'UPPER' || name === 'LOWER') tables.push(name === 'UPPER' ? upperCase : lowerCase);
    else if (name === 'A2E' || name === 'E2A') tables.push(onCodes(name === 'A2E' ? toEbcdicCodes : fromEbcdicCodes));
    else if (name === 'FROM') tables.push(composed([encode, codePage(operands).read]));
    else tables.push(composed([codePage(operands).write, decode]));
  }
  return tables;
}

function composed(steps: readonly Translation[]): Translation {
  return steps.length === 1 ? steps[0] : (text) => steps.reduce((result, step) => step(result), text);
}

function parseXlate(operands: Operands): Program {
  // No column is numbered 0, so that word starts the pairs.
  const ranges = /^0/.test(operands.peek()) ? [] : tryRanges(operands);
  const tables = namedTables(operands);
  const pairs = new Map<string, string>();
  while (!operands.atEnd) {
    const [from, to] = [characterRange(operands), characterRange(operands)];
    from.forEach((character, index) => pairs.set(character, to[Math.min(index, to.length - 1)]));
  }
  const base = tables.length === 0 && pairs.size === 0 ? upperCase : composed(tables);
  const translate: Translation =
    pairs.size === 0
      ? base
      : (text) => {
          let result = '';
          for (const character of text) result += pairs.get(character) ?? base(character);
          return result;
        };
  // Each range is done on its own, so they may come in any order.
  return mapping(
    ranges.length === 0
      ? translate
      : (record) => ranges.reduce((result, range) => inRange(range, result, translate), record),
  );
}

export const xlate = defineStage({
  name: 'XLATE|TRANSlate',
  operands: '[ranges] [UPper | LOWer | A2E | E2A | FROM n | TO n] ... [xrange xrange] ...',
  summary: 'Replace characters one for one.',
  notes: [
    'With no table and no pairs it makes upper case. A pair maps one range of characters onto another, whose last character is repeated if it is shorter. Give a range, such as 1-*, before pairs that start with digits.',
    'FROM and TO take code pages 37, 819 and 1047.',
  ],
  examples: [
    example('One word in capitals', 'literal one two| xlate w2 upper | console', ['one TWO']),
    example('Hide digits', 'literal pin 1234| xlate 1-* 0-9 * | console', ['pin ****']),
  ],
  parse: parseXlate,
});
