// NATIVE files, whose records are laid out by a FORM.
import { sliceCharacters } from '../../src/storage/characters.js';
import { decodeField, encodeField } from '../formats/fields.js';
import { FormCursor, widthOf, type Form, type FormControls } from '../formats/form.js';
import { LineBuffer } from '../io/line-buffer.js';
import { accept, FILE_FAULTS, type ListInput, type ListOutput, type Slot } from '../io/lists.js';
import type { Machine } from '../runtime/machine.js';
import type { Value } from '../runtime/storage.js';

abstract class NativeRecord extends LineBuffer implements FormControls {
  protected readonly cursor: FormCursor;

  constructor(m: Machine, form: Form, record: string) {
    super(m);
    this.load(record);
    this.cursor = new FormCursor(m, form, this);
  }

  abstract literal(text: string): void;

  protected abstract holds(length: number): boolean;

  control(kind: 'X' | 'POS' | 'SKIP' | 'PAGE', count: number): void {
    if (kind === 'SKIP' || kind === 'PAGE') this.m.fail(8201, `${kind} IS ONLY FOR PRINT`);
    this.column = kind === 'X' ? this.column + Math.max(count, 1) : Math.max(count, 1) - 1;
    if (!this.holds(this.column)) this.m.fail(-8016);
  }

  restart(): void {}
}

/** WRITE starts from an empty record, and REWRITE from the old one. */
export class NativeOutput extends NativeRecord implements ListOutput {
  constructor(
    m: Machine,
    form: Form,
    record: string,
    private readonly fits: (length: number) => boolean,
    private readonly deliver: (record: string) => void,
  ) {
    super(m, form, record);
  }

  value(value: Value): void {
    const field = this.cursor.nextField();
    this.put(encodeField(this.m, field, value, 1055) ?? this.m.fail(-8326, `ITS WIDTH IS ${widthOf(field)}`));
    this.m.status.count++;
  }

  literal(text: string): void {
    this.put(text);
  }

  finish(): void {
    this.cursor.runControls();
    this.put('');
    this.deliver(this.text);
  }

  protected holds(length: number): boolean {
    return this.fits(length);
  }
}

/** What is left of the record after the list is ignored. */
export class NativeInput extends NativeRecord implements ListInput {
  take(slot: Slot): Value {
    const { m } = this;
    const field = this.cursor.nextField();
    const start = this.column;
    this.column += widthOf(field);
    if (!this.holds(this.column)) m.fail(8012);
    const text = m.hasWideText ? sliceCharacters(this.text, start, this.column) : this.text.slice(start, this.column);
    return accept(m, decodeField(m, field, text, slot.type === 'string', FILE_FAULTS.notNumeric), slot, FILE_FAULTS);
  }

  literal(text: string): void {
    this.column += this.m.lengthOf(text);
  }

  finish(): void {}

  protected holds(length: number): boolean {
    return length <= this.length;
  }
}
