import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { characterCount, sliceCharacters } from '../../storage/characters.js';
import { stripBlanks } from '../stages/editing.js';
import type { Operands } from '../syntax/operands.js';
import type { Machine } from './machine.js';

export type Placement = (machine: Machine, text: string) => void;
type Alignment = 'LEFT' | 'RIGHT' | 'CENTRE';

const LAST_COLUMN = 2 ** 28;
const POSITION =
  /^(?:(n|ne|nex|next)|(nw(?:o|or|ord)?|nextw(?:o|or|ord)?)|(nf(?:ield)?|nextf(?:ield)?)|(\d+))(?:([-;.])(\d+|\*))?$/i;

function fit(text: string, width: number, alignment: Alignment, pad: string): string {
  const spare = width - characterCount(text);
  const before = alignment === 'LEFT' ? 0 : alignment === 'RIGHT' ? spare : Math.trunc(spare / 2);
  if (spare < 0) return sliceCharacters(text, -before, width - before);
  return pad.repeat(before) + text + pad.repeat(spare - before);
}

/** Where a field goes: a column or range of them, NEXT, NEXTWORD, NEXTFIELD, or a period for nowhere. */
export function placement(operands: Operands, defaultAlignment: Alignment): Placement {
  const word = operands.word('an output position');
  if (word === '.') return () => {};
  const match = POSITION.exec(word);
  if (!match) throw pipeMessages.badPlacement(word);
  const [, , nextWord, nextField, first, joint, last = '*'] = match;
  const column = first === undefined ? undefined : Number(first) - 1;
  const width = last === '*' ? undefined : Number(last) - (joint === '.' ? 0 : (column ?? NaN));
  const isValid = (column ?? 0) >= 0 && (width ?? 1) > 0 && (column ?? 0) + (width ?? 0) <= LAST_COLUMN;
  if (!isValid) throw pipeMessages.badPlacement(word);

  const separator = nextWord ? ' ' : nextField ? operands.fieldSeparator : '';
  const alignment = operands.tryKeyword('Left', 'Right', 'Centre|Center');
  return (machine, field) => {
    let text = alignment ? stripBlanks(field) : field;
    if (width !== undefined) text = fit(text, width, alignment ?? defaultAlignment, machine.pad);
    else if (text === '' && !nextField) return;
    if (separator !== '' && machine.outputLength > 0) machine.place(separator, 1, machine.outputLength);
    machine.place(text, width ?? characterCount(text), column ?? machine.outputLength);
  };
}
