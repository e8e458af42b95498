// The display as PRINT FIELDS and INPUT FIELDS see it: a 3270 buffer, in which each attribute takes up a position and
// governs those after it, up to the next attribute. Positions count along the rows, and wrap from the last to the first.
import type { Screen, ScreenField, ScreenFrame, ScreenPosition, TextStyle } from '../../src/kernel/terminal.js';
import type { Machine } from '../runtime/machine.js';

export type Intensity = 'N' | 'H' | 'I';

export interface Area {
  readonly start: number;
  readonly length: number;
  readonly leading?: Intensity;
  readonly trailing?: Intensity;
}

const STYLES: Record<Intensity, TextStyle | undefined> = { N: undefined, H: { bright: true }, I: { hidden: true } };

export class FieldScreen {
  readonly rows: number;
  readonly columns: number;
  private readonly characters: string[];
  private readonly attributes = new Map<number, Intensity>();
  private isShowing = false;

  constructor(
    private readonly m: Machine,
    private readonly screen: Screen,
  ) {
    ({ rows: this.rows, columns: this.columns } = screen.size());
    this.characters = new Array<string>(this.size).fill(' ');
  }

  get size(): number {
    return this.rows * this.columns;
  }

  clear(): void {
    this.characters.fill(' ');
    this.attributes.clear();
    if (this.isShowing) this.show();
  }

  /** Back to the scrolling display. The fields are kept, and return with the next statement that uses them. */
  leave(): void {
    if (this.isShowing) this.screen.close();
    this.isShowing = false;
  }

  write(area: Area, text: string): void {
    const characters = [...text];
    this.positionsOf(area).forEach((position, index) => {
      this.characters[position] = characters[index] ?? ' ';
      this.attributes.delete(position);
    });
    this.setAttributes(area);
  }

  show(): void {
    this.isShowing = true;
    this.screen.show(this.frame([], 0));
  }

  /** Lets the user fill in the areas, and gives their contents when ENTER is pressed. */
  read(areas: readonly Area[], cursor: number): string[] {
    const { m } = this;
    this.claim(areas);
    for (;;) {
      const frame = this.frame(areas, cursor);
      this.isShowing = true;
      const input = this.screen.read(frame);
      for (const { id, row, column, width } of frame.fields) {
        if (id === undefined || !(id in input.changed)) continue;
        this.write({ start: row * this.columns + column, length: width as number }, m.admit(input.changed[id]));
      }
      cursor = input.cursor.row * this.columns + input.cursor.column;
      if (input.key === 'ENTER')
        return areas.map((area) =>
          this.positionsOf(area)
            .map((position) => this.characters[position])
            .join(''),
        );
      if (input.key === 'HANGUP') m.fail(-11012, 'THE TERMINAL HAS GONE');
      if (input.key === 'INTERRUPT') m.interrupt();
      else if (input.key.startsWith('PF') && typeof m.actionFor(-7401) === 'number') {
        m.status.key = Number(input.key.slice(2));
        m.offer(-7401);
      }
    }
  }

  private claim(areas: readonly Area[]): void {
    const inside = areas.flatMap((area) => this.positionsOf(area));
    const taken = new Set([...this.attributes.keys(), ...areas.flatMap((area) => this.bordersOf(area))]);
    if (new Set(inside).size < inside.length || inside.some((position) => taken.has(position))) this.m.fail(-8312);
    for (const area of areas) this.setAttributes({ ...area, trailing: area.trailing ?? 'N' });
    for (const area of areas) this.setAttributes({ ...area, leading: area.leading ?? 'N', trailing: undefined });
  }

  private positionsOf({ start, length }: Area): number[] {
    return Array.from({ length }, (_, index) => (start + index) % this.size);
  }

  private bordersOf({ start, length }: Area): [number, number] {
    return [(start + this.size - 1) % this.size, (start + length) % this.size];
  }

  private setAttributes(area: Area): void {
    this.bordersOf(area).forEach((position, side) => {
      const intensity = side === 0 ? area.leading : area.trailing;
      if (!intensity) return;
      this.attributes.set(position, intensity);
      this.characters[position] = ' ';
    });
  }

  private placeOf(position: number): ScreenPosition {
    return { row: Math.floor(position / this.columns), column: position % this.columns };
  }

  /** Cuts the buffer into the terminal's fields, which end at each attribute, each input area and each row. */
  private frame(inputs: readonly Area[], cursor: number): ScreenFrame {
    const typable = new Set(inputs.flatMap((area) => this.positionsOf(area)));
    const fields: ScreenField[] = [];
    let intensity = this.attributes.get(Math.max(...this.attributes.keys())) ?? 'N';
    for (let start = 0, end; start < this.size; start = end) {
      end = start + 1;
      const attribute = this.attributes.get(start);
      if (attribute) {
        intensity = attribute;
        continue;
      }
      while (end % this.columns > 0 && !this.attributes.has(end)) end++;
      const text = this.characters.slice(start, end).join('').trimEnd();
      const style = STYLES[intensity];
      const indent = text.length - text.trimStart().length;
      if (typable.has(start))
        fields.push({
          ...this.placeOf(start),
          text,
          style,
          width: end - start,
          id: String(start),
          flowsOn: typable.has(end),
        });
      else if (text !== '') fields.push({ ...this.placeOf(start + indent), text: text.slice(indent), style });
    }
    return { fields, cursor: this.placeOf(cursor) };
  }
}
