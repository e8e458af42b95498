// PRINT FIELDS and INPUT FIELDS.
import { trimBlanks, upperCase } from '../../src/storage/characters.js';
import { decodeField, encodeField, isPrintable } from '../formats/fields.js';
import { faultInField, widthOf } from '../formats/form.js';
import { formatNumber, invertPunctuation } from '../formats/number-text.js';
import { parseDecimal } from '../numbers/scaled.js';
import type { UnitOptions } from '../options.js';
import type { Machine } from '../runtime/machine.js';
import { fitText } from '../runtime/operations.js';
import type { BasicArray, Value } from '../runtime/storage.js';
import { parseDataForm } from '../syntax/parse.js';
import type { DataForm } from '../syntax/tree.js';
import {
  accept,
  type Dialogue,
  type InputFaults,
  type ListInput,
  type ListOutput,
  type Mark,
  type Slot,
} from './lists.js';
import type { Area, FieldScreen, Intensity } from './screen.js';

const FAULTS: InputFaults = { notNumeric: -8108, overflow: -1014, underflow: -1015, tooLong: -1056 };
const MAX_NUMERIC_LENGTH = 156;

interface Definition extends Omit<Area, 'length'> {
  /** Absent when the data decides. */
  readonly length?: number;
  /** Absent when only a length is given. */
  readonly form?: DataForm;
  readonly takesCursor: boolean;
}

function intensityOf(letters = ''): Intensity | undefined {
  if (letters === '') return undefined;
  return letters.includes('I') ? 'I' : letters.includes('H') ? 'H' : 'N';
}

/** `row, column, data form, leading attributes, trailing attributes` */
function parseDefinition(m: Machine, screen: FieldScreen, text: string): Definition {
  const parts = upperCase(text)
    .split(/,(?![^(]*\))/)
    .map((part) => part.trim());
  const [row, column = '', formText = '', leading = '', trailing] = parts;
  if (!/^\d+$/.test(row)) m.fail(-8313);
  if (Number(row) < 1 || Number(row) > screen.rows) m.fail(-8314);
  if (!/^\d+$/.test(column)) m.fail(-8315);
  if (Number(column) < 1 || Number(column) > screen.columns) m.fail(-8316);
  const form = /^\d*$/.test(formText) ? undefined : (parseDataForm(formText) ?? m.fail(-8317));
  const length = form ? widthOf(form) : formText === '' ? undefined : Number(formText);
  const most = form?.code === 'N' || form?.code === 'PIC' ? MAX_NUMERIC_LENGTH : screen.size - 2;
  if (length === 0 || (length ?? 0) > most) m.fail(-8318);
  if (form && (!isPrintable(form) || faultInField(form))) m.fail(-8317);
  const start = (Number(row) - 1) * screen.columns + Number(column) - 1;
  return {
    start,
    length,
    form,
    leading: intensityOf(leading),
    trailing: intensityOf(trailing),
    takesCursor: leading.includes('C'),
  };
}

abstract class FieldList {
  protected readonly screen: FieldScreen;
  private readonly definitions: readonly Definition[];
  private used = 0;

  constructor(
    protected readonly m: Machine,
    file: number,
    source: string | BasicArray,
  ) {
    m.status.count = m.currentFile = 0;
    if (file !== 0) m.warn(-7006, 'FIELDS ARE ON FILE 0');
    this.screen = m.terminal.screen;
    if (typeof source !== 'string' && source.vectorLength === 0) m.fail(-6006);
    const texts =
      typeof source === 'string' ? [source] : (Array.prototype.slice.call(source.data, 0, source.size) as string[]);
    // Null elements are passed over, since an array of base 0 often leaves its first unused.
    this.definitions = texts.filter((text) => text !== '').map((text) => parseDefinition(m, this.screen, text));
  }

  protected nextDefinition(): Definition {
    return this.definitions[this.used++] ?? this.m.fail(8202, 'THERE ARE MORE ITEMS THAN FIELDS');
  }
}

export class PrintFields extends FieldList implements ListOutput {
  private isHeld = false;

  constructor(
    m: Machine,
    file: number,
    source: string | BasicArray,
    private readonly options: UnitOptions,
  ) {
    super(m, file, source);
  }

  value(value: Value, isInteger: boolean): void {
    const { m } = this;
    const definition = this.nextDefinition();
    const text = this.textFor(value, isInteger, definition);
    const length = definition.length ?? Math.min(m.lengthOf(text ?? ''), this.screen.size - 2);
    this.screen.write({ ...definition, length }, text ?? '*'.repeat(length));
    this.isHeld = false;
    if (text === undefined) {
      this.screen.show();
      m.fail(-8326);
    }
    m.status.count++;
  }

  separator(mark: Mark): void {
    this.isHeld = mark === ';';
  }

  finish(): void {
    if (!this.isHeld) this.screen.show();
  }

  /** Undefined when a number does not fit. */
  private textFor(value: Value, isInteger: boolean, { form, length = Infinity }: Definition): string | undefined {
    if (form) {
      const text = encodeField(this.m, form, value, -1057);
      return text && typeof value !== 'string' && this.options.invert ? invertPunctuation(text) : text;
    }
    if (typeof value === 'string') return fitText(this.m, value, length, -1057);
    const number = formatNumber(value, this.options, isInteger);
    if (number.length > length) return undefined;
    return number.startsWith('-') || number.length === length ? number : ` ${number}`;
  }
}

export class InputFields extends FieldList implements ListInput {
  private entries: { form?: DataForm; text: string }[] = [];

  // eslint-disable-next-line require-yield -- the screen is read directly, never through the console's lines
  *collect(slots: readonly (readonly [Slot, number])[]): Dialogue {
    const definitions = slots.flatMap(([, count]) => Array.from({ length: count }, () => this.nextDefinition()));
    const areas = definitions.map((definition) => ({ ...definition, length: definition.length ?? 1 }));
    const texts = this.screen.read(areas, (areas.findLast(({ takesCursor }) => takesCursor) ?? areas[0]).start);
    this.entries = texts.map((text, index) => ({ text, form: definitions[index].form })).reverse();
  }

  take(slot: Slot): Value {
    const { m } = this;
    const { form, text } = this.entries.pop() as { form?: DataForm; text: string };
    const wantsString = slot.type === 'string';
    if (form) return accept(m, decodeField(m, form, text, wantsString, FAULTS.notNumeric), slot, FAULTS);
    const value = wantsString ? trimBlanks(text) : (parseDecimal(text.trim() || '0') ?? m.fail(FAULTS.notNumeric));
    return accept(m, value, slot, FAULTS);
  }

  finish(): void {}
}
