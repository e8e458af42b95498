// FORM at run time: its items, and a cursor that matches them with the items of a list.
import { MAX_STRING_LENGTH } from '../options.js';
import type { Machine } from '../runtime/machine.js';
import { parseFormText } from '../syntax/parse.js';
import type { DataForm, FormItem } from '../syntax/tree.js';
import { parseImage, type Image } from './image.js';
import { parsePicture } from './picture.js';

/** A count that is an expression is computed each time that it is reached. */
export type FormStep = FormItem<number | (() => number)>;

export interface Form {
  readonly kind: 'form';
  readonly items: readonly FormStep[];
}

const FIXED_WIDTHS: Partial<Record<DataForm['code'], number>> = { S: 4, L: 8, ND: 12, NI: 4 };

export const widthOf = ({ code, width, picture }: DataForm): number =>
  picture?.length ?? FIXED_WIDTHS[code] ?? width ?? (code === 'B' ? 4 : 1);

/** The exception for a field that the grammar allows but the language does not. */
export function faultInField(field: DataForm): number | undefined {
  const { code, places, picture } = field;
  const width = widthOf(field);
  if (picture !== undefined && !parsePicture(picture)) return -8321;
  if (width < 1 || width > MAX_STRING_LENGTH) return -8305;
  if (code === 'B' && ![2, 4, 8].includes(width)) return -8304;
  if (code === 'NC' && width > 255) return -8215;
  if (places !== undefined && ['C', 'V', 'B'].includes(code)) return -8309;
  return places !== undefined && places > (code === 'PD' ? 2 * width - 1 : width) ? -8324 : undefined;
}

export const faultInForm = (items: readonly FormItem<unknown>[]): number | undefined =>
  items.map((item) => (item.kind === 'field' ? faultInField(item) : undefined)).find(Boolean);

const CACHE_LIMIT = 200;
const cache = new Map<string, Form | Image>();

/** The USING of a character expression: a FORM if it starts with that word, and otherwise an IMAGE. */
export function layoutIn(m: Machine, text: string): Form | Image {
  if (cache.size >= CACHE_LIMIT) cache.clear();
  const layout = cache.get(text) ?? (/^\s*FORM\b/i.test(text) ? formIn(m, text) : parseImage(text));
  cache.set(text, layout);
  return layout;
}

function formIn(m: Machine, text: string): Form {
  const items = parseFormText(text) ?? m.fail(8201);
  const fault = faultInForm(items);
  if (fault) m.fail(fault);
  const constant = ({ count }: FormItem): number | undefined =>
    count && (count.kind === 'number' ? Math.round(Number(count.text)) : m.fail(-8213));
  return { kind: 'form', items: items.map((item) => ({ ...item, count: constant(item) })) };
}

/** What a statement does with the items of a FORM that are not fields. */
export interface FormControls {
  literal(text: string): void;
  control(kind: 'X' | 'POS' | 'SKIP' | 'PAGE', count: number): void;
  /** The list has outlasted the FORM, which is about to be used again. */
  restart(): void;
}

export class FormCursor {
  private index = 0;
  private repeats = 0;

  constructor(
    private readonly m: Machine,
    private readonly form: Form,
    private readonly controls: FormControls,
  ) {}

  nextField(): DataForm {
    const { items } = this.form;
    if (this.repeats === 0) {
      this.runControls();
      if (this.index === items.length) {
        if (items.every(({ kind }) => kind !== 'field')) this.m.fail(8202);
        this.index = 0;
        this.controls.restart();
        this.runControls();
      }
      this.repeats = countOf(items[this.index++]);
      if (this.repeats < 1) this.m.fail(-8206);
    }
    this.repeats--;
    return items[this.index - 1] as DataForm;
  }

  /** Obeys the items up to the next field. */
  runControls(): void {
    const { items } = this.form;
    for (; this.repeats === 0 && this.index < items.length; this.index++) {
      const item = items[this.index];
      if (item.kind === 'field') return;
      if (item.kind === 'literal') this.controls.literal(item.text);
      else this.controls.control(item.kind, countOf(item));
    }
  }
}

const countOf = ({ count = 1 }: FormStep): number => (typeof count === 'number' ? count : count());
