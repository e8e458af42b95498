// The three forms of PRINT: plain, USING an IMAGE, and USING a FORM.
import { encodeField, isPrintable } from '../formats/fields.js';
import { FormCursor, widthOf, type Form, type FormControls } from '../formats/form.js';
import type { Image } from '../formats/image.js';
import { formatNumber, invertPunctuation } from '../formats/number-text.js';
import { editNumber } from '../formats/picture.js';
import type { UnitOptions } from '../options.js';
import type { Machine } from '../runtime/machine.js';
import { fitText } from '../runtime/operations.js';
import type { BasicArray, Value } from '../runtime/storage.js';
import { writeElements, type ListOutput, type Mark } from './lists.js';
import type { Printer } from './printer.js';

abstract class PrintList implements ListOutput {
  /** What came last: a separator, an array, or (undefined) any other item. */
  protected after: Mark | 'array' | undefined = undefined;

  constructor(
    protected readonly m: Machine,
    protected readonly printer: Printer,
    protected readonly options: UnitOptions,
  ) {}

  abstract value(value: Value, isInteger: boolean): void;

  /** Completes the IMAGE or FORM, so that the next value starts it afresh. */
  protected abstract endLayout(): void;

  separator(mark: Mark): void {
    this.after = mark;
  }

  /** Each row is followed by a blank line, and a vector is a column. */
  rows(array: BasicArray, mark: Mark): void {
    const { printer } = this;
    const rowLength = array.extents.length > 1 ? array.extents[array.extents.length - 1] : 1;
    if (this.m.status.count > 0 && this.after !== 'array') this.endLayout();
    printer.finishLine();
    for (let start = 0; start < array.size; start += rowLength) {
      writeElements(this, array, start, start + rowLength, mark);
      this.endLayout();
      printer.finishLine();
      printer.newLine();
    }
    this.after = 'array';
  }

  finish(): void {
    if (this.after !== 'array') this.endLayout();
    if (this.after === undefined) this.endLine();
    else if (this.after === ',') this.printer.nextZone(this.options.zone);
    this.printer.finishStatement();
  }

  protected endLine(): void {
    this.printer.newLine();
  }

  protected punctuated(number: string): string {
    return this.options.invert ? invertPunctuation(number) : number;
  }
}

export class PlainPrint extends PrintList {
  value(value: Value, isInteger: boolean): void {
    const { printer } = this;
    if (typeof value === 'string') printer.putItem(value);
    else {
      const text = formatNumber(value, this.options, isInteger);
      printer.putItem(text.charCodeAt(0) === 45 ? text : ` ${text}`);
      // The blank after a number is written only if something follows it.
      printer.column++;
    }
    this.after = undefined;
    this.m.status.count++;
  }

  override separator(mark: Mark): void {
    if (mark === ',') this.printer.nextZone(this.options.zone);
    this.after = ';';
  }

  tab(position: number): void {
    this.printer.tab(position);
    this.after = undefined;
  }

  newPage(): void {
    this.printer.newPage();
    this.after = ';';
  }

  protected endLayout(): void {}
}

export class ImagePrint extends PrintList {
  /** The fields used so far; undefined until the text before the first has been printed. */
  private used?: number;

  constructor(
    m: Machine,
    printer: Printer,
    options: UnitOptions,
    private readonly image: Image,
  ) {
    super(m, printer, options);
  }

  value(value: Value): void {
    const { m, image } = this;
    if (image.fields.length === 0) m.fail(-8301);
    if (this.used === image.fields.length) {
      if (this.after === ',') this.printer.newLine();
      this.used = undefined;
    }
    const { picture, alignsRight, after } = image.fields[this.used ?? 0];
    let text: string;
    if (typeof value === 'string') {
      const fitted = fitText(m, value, picture.width, -7319);
      const padding = ' '.repeat(picture.width - m.lengthOf(fitted));
      text = alignsRight ? padding + fitted : fitted + padding;
    } else {
      const edited = editNumber(value, picture);
      if (edited === undefined) m.raise(-8328);
      text = this.punctuated(edited ?? '*'.repeat(picture.width));
    }
    this.put((this.used === undefined ? image.before : '') + text + after);
    this.used = (this.used ?? 0) + 1;
    this.after = undefined;
    m.status.count++;
  }

  protected endLayout(): void {
    if (this.used === undefined) this.put(this.image.before);
    this.used = undefined;
  }

  private put(text: string): void {
    const { printer, m } = this;
    if (printer.column + m.lengthOf(text.trimEnd()) > printer.right) m.fail(-8205);
    printer.put(text);
  }
}

export class FormPrint extends PrintList implements FormControls {
  private cursor: FormCursor;
  /** Whether SKIP or PAGE was the last thing done, which leaves no line for the statement to end. */
  private hasEndedLine = false;

  constructor(
    m: Machine,
    printer: Printer,
    options: UnitOptions,
    private readonly form: Form,
  ) {
    super(m, printer, options);
    this.cursor = new FormCursor(m, form, this);
  }

  value(value: Value): void {
    const { m } = this;
    const field = this.cursor.nextField();
    if (!isPrintable(field)) m.fail(-7337);
    const text = encodeField(m, field, value, -7319) ?? m.fail(-8326, `ITS WIDTH IS ${widthOf(field)}`);
    this.literal(typeof value === 'string' ? text : this.punctuated(text));
    this.after = undefined;
    m.status.count++;
  }

  literal(text: string): void {
    this.printer.putWrapped(text);
    this.hasEndedLine = false;
  }

  control(kind: 'X' | 'POS' | 'SKIP' | 'PAGE', count: number): void {
    const { printer } = this;
    this.hasEndedLine = kind === 'PAGE' || kind === 'SKIP';
    if (kind === 'PAGE') return printer.newPage();
    if (kind === 'SKIP') return this.skip(count < 0 ? 1 : Math.min(count, printer.room));
    if (kind === 'POS' && count <= printer.indent) this.m.raise(-4008);
    const column = kind === 'X' ? printer.column + Math.max(count, 1) : Math.max(count - 1, printer.indent);
    if (column >= printer.right) printer.newLine();
    else printer.column = column;
  }

  restart(): void {
    if (this.after === ',') this.endLine();
  }

  protected override endLine(): void {
    if (!this.hasEndedLine || this.printer.length > 0) this.printer.newLine();
  }

  protected endLayout(): void {
    this.cursor.runControls();
    this.cursor = new FormCursor(this.m, this.form, this);
  }

  private skip(lines: number): void {
    const { printer } = this;
    for (let line = 0; line < lines; line++) printer.newLine();
    if (lines > 0) return;
    if (printer.device.holdCarriage) printer.newLine();
    printer.device.holdCarriage?.();
    printer.column = printer.indent;
  }
}
