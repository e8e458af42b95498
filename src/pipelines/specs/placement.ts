import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { sliceCharacters } from '../../storage/characters.js';
import { stripBlanks } from '../stages/editing.js';
import type { Operands } from '../syntax/operands.js';
import type { ExpressionParser } from './expressions.js';
import type { Machine } from './machine.js';
import { asCount, LAST_COLUMN } from './values.js';

type Alignment = 'LEFT' | 'RIGHT' | 'CENTRE';

const POSITION =
  /^(?:(n|ne|nex|next)|(nw(?:o|or|ord)?|nextw(?:o|or|ord)?)|(nf(?:ield)?|nextf(?:ield)?)|(\d+))(?:([-;.])(\d+|\*))?$/i;

export class Placement {
  constructor(
    /** From 0; absent for the end of what has been built. */
    private readonly column: number | undefined,
    private readonly width: number | undefined,
    /** What goes between the field and any that is before it. */
    private readonly separator: string,
    private readonly alignment: Alignment,
    private readonly strips: boolean,
    private readonly keepsNull: boolean,
  ) {}

  /** The output record with the field in it, over whatever was there. */
  put(output: string, field: string, machine: Machine): string {
    const { column, width } = this;
    let text = this.strips ? stripBlanks(field) : field;
    if (width !== undefined) text = this.fit(text, width, machine);
    else if (text.length === 0 && !this.keepsNull) return output;
    if (column === undefined) return output.length === 0 ? text : output + (this.separator + text);
    if (column === 0 && output.length === 0) return text;
    const gap = column - machine.lengthOf(output);
    if (gap === 0) return output + text;
    if (gap > 0) return output + (gap === 1 ? machine.pad : machine.pad.repeat(gap)) + text;
    return sliceCharacters(output, 0, column) + text + sliceCharacters(output, column + machine.lengthOf(text));
  }

  private fit(text: string, width: number, machine: Machine): string {
    const { alignment } = this;
    const spare = width - machine.lengthOf(text);
    if (spare === 0) return text;
    const before = alignment === 'LEFT' ? 0 : alignment === 'RIGHT' ? spare : Math.trunc(spare / 2);
    if (spare < 0) return sliceCharacters(text, -before, width - before);
    return machine.pad.repeat(before) + text + machine.pad.repeat(spare - before);
  }
}

const tryAlignment = (operands: Operands): Alignment | undefined =>
  operands.tryKeyword('Left', 'Right', 'Centre|Center');

/** Where a field goes: a column or range of them, NEXT, NEXTWORD, NEXTFIELD, or a period for nowhere. */
export function placement(operands: Operands, defaultAlignment: Alignment): Placement | undefined {
  const word = operands.word('an output position');
  if (word === '.') return undefined;
  const match = POSITION.exec(word);
  if (!match) throw pipeMessages.badPlacement(word);
  const [, , nextWord, nextField, first, joint, last = '*'] = match;
  const column = first === undefined ? undefined : Number(first) - 1;
  const width = last === '*' ? undefined : Number(last) - (joint === '.' ? 0 : (column ?? NaN));
  const isValid = (column ?? 0) >= 0 && (width ?? 1) > 0 && (column ?? 0) + (width ?? 0) <= LAST_COLUMN;
  if (!isValid) throw pipeMessages.badPlacement(word);

  const separator = nextWord ? ' ' : nextField ? operands.fieldSeparator : '';
  const alignment = tryAlignment(operands);
  return new Placement(column, width, separator, alignment ?? defaultAlignment, Boolean(alignment), Boolean(nextField));
}

/** What follows the parenthesis of `(column)` or `(column, width)`, which are worked out for each record. */
export function computedPlacement(
  operands: Operands,
  parser: ExpressionParser,
  defaultAlignment: Alignment,
): Pick<Placement, 'put'> {
  const column = parser.single();
  const width = operands.tryPattern(/,/y) && parser.single();
  if (!operands.tryPattern(/\)/y)) throw pipeMessages.badExpression(operands.rest());
  const alignment = tryAlignment(operands);
  return {
    put(output, field, machine) {
      const start = asCount(column(machine), 1) - 1;
      const length = width && asCount(width(machine));
      const place = new Placement(start, length, '', alignment ?? defaultAlignment, Boolean(alignment), false);
      return place.put(output, field, machine);
    },
  };
}
