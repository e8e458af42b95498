// The empty rows of input mode and power typing, and how what is typed in them enters the file.
import type { ScreenField, ScreenInput } from '../../kernel/terminal.js';
import { characterCount, padCharacters } from '../../storage/characters.js';
import type { Change } from '../display.js';
import type { Editor } from '../editor.js';

export const isInputRow = ({ id }: ScreenField): boolean => id?.startsWith('input') === true;

/** Lines of whole words. A word that is wider than that stays whole too. */
function wrapped(text: string, width: number): string[] {
  const lines = [''];
  for (const word of text.trimEnd().match(/ *[^ ]+/g) ?? []) {
    const last = lines[lines.length - 1];
    if (last === '' || characterCount(last + word) <= width) lines[lines.length - 1] += word;
    else lines.push(word.trimStart());
  }
  return lines;
}

export class InputRows {
  /** What was typed before a key that only moves the cursor, by field. */
  private draft: ScreenInput['changed'] = {};

  constructor(private readonly editor: Editor) {}

  withDraft(fields: readonly ScreenField[]): ScreenField[] {
    return fields.map((field) =>
      field.id && field.id in this.draft ? { ...field, text: this.draft[field.id] } : field,
    );
  }

  keep(fields: readonly ScreenField[], { changed }: ScreenInput): void {
    for (const { id = '' } of fields.filter(isInputRow)) {
      if (id in changed) this.draft = { ...this.draft, [id]: changed[id] };
    }
  }

  /** Adds the rows, as far as the last that was typed in, to the file. */
  take(fields: readonly ScreenField[], input: ScreenInput): Change[] {
    const { editor } = this;
    const all = fields.filter(isInputRow);
    if (all.length === 0) return [];
    this.keep(all, input);
    const rows = this.withDraft(all.slice(0, all.findLastIndex(({ id = '' }) => id in this.draft) + 1));
    this.draft = {};
    if (rows.length === 0) return [];
    const texts = editor.mode === 'power' ? this.powerLines(rows) : rows.map(({ text }) => text);
    return texts.map((text, index) => {
      editor.attempt(() => editor.input(text));
      const { row, column } = rows[index] ?? rows[0];
      return { tag: 'FIL', row: row + 1, column: column + 1, line: editor.file.current, text };
    });
  }

  /** In power typing the rows are one long line, which breaks between words and at the line-end character. */
  private powerLines(rows: readonly ScreenField[]): string[] {
    const { width = 1 } = rows[0];
    const whole = rows.map(({ text }) => padCharacters(text, width)).join('');
    return this.editor.partsOf(whole).flatMap((part) => wrapped(part, Math.min(width, this.editor.file.trunc)));
  }
}
