// EDIT's line-number editing: LINEMODE, the nnnnn subcommand and RENUM.
import { editorMessages } from '../../kernel/messages/editor.js';
import { asEntered, before, between, from } from '../columns.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import type { Operands } from '../operands.js';
import type { Settings } from '../settings.js';

const digitsOf = ({ id }: EditedFile): number => (id.type === 'FREEFORT' ? 8 : 5);
const textColumnOf = (file: EditedFile): number => (digitsOf(file) === 8 ? 9 : 7);

export function setLinemode(mode: Settings['linemode'], file: EditedFile): void {
  const { settings } = file;
  if (mode === 'RIGHT' && (settings.recfm !== 'F' || settings.lrecl !== 80)) throw editorMessages.invalidOperand(mode);
  const startTabsAt = (column: number): number[] => [column, ...settings.tabs.filter((tab) => tab > column)];
  if (mode === 'LEFT')
    Object.assign(settings, {
      zone: { ...settings.zone, first: textColumnOf(file) },
      tabs: startTabsAt(textColumnOf(file)),
    });
  if (mode === 'RIGHT') settings.trunc = Math.min(settings.trunc, 72);
  if (mode === 'OFF' && settings.linemode === 'LEFT') settings.tabs = startTabsAt(1);
  settings.linemode = mode;
}

function numberAt(file: EditedFile, line: number): number {
  if (!file.isLine(line)) return line <= file.top ? 0 : Infinity;
  const { text } = file.line(line);
  return Number(file.settings.linemode === 'LEFT' ? between(text, 1, digitsOf(file)) : between(text, 76, 80)) || 0;
}

function numbered(number: number, entered: string, file: EditedFile): string {
  const { settings } = file;
  const text = asEntered(entered, settings);
  if (settings.linemode === 'RIGHT') return before(between(text, 1, file.trunc), 76) + String(number).padStart(5, '0');
  const column = textColumnOf(file);
  const body = settings.image === 'ON' ? from(text, column) : text;
  return between(
    String(number)
      .padStart(digitsOf(file))
      .padEnd(column - 1) + body,
    1,
    file.trunc,
  );
}

/** Undefined when there is no number left between this line and the next. */
function nextNumber(file: EditedFile): number | undefined {
  const line = Math.min(file.current, file.end - 1);
  const [here, following] = [numberAt(file, line), numberAt(file, line + 1)];
  const step = file.settings.promptStep;
  const next = Math.min((Math.floor(here / step) + 1) * step, 1 + here + Math.floor((following - here) / 4));
  return next < following && next < 10 ** digitsOf(file) ? next : undefined;
}

export const promptNumber = ({ file }: Editor): string | undefined =>
  file.settings.linemode === 'OFF' ? undefined : `${String(nextNumber(file) ?? '').padStart(digitsOf(file))} `;

export function inputNumbered(text: string, editor: Editor): boolean {
  const { file } = editor;
  if (file.settings.linemode === 'OFF') return false;
  const number = nextNumber(file);
  if (number !== undefined) file.current = file.insertWhole(file.current, [numbered(number, text, file)]);
  if (number === undefined || nextNumber(file) === undefined) {
    editor.say('RENUMBER LINES');
    editor.setMode('edit');
  }
  return true;
}

export function enterNumbered(operands: Operands, editor: Editor): number {
  const { file } = editor;
  const number = operands.number(undefined, 0, 10 ** digitsOf(file) - 1);
  const text = operands.data();
  let line = file.top;
  while (numberAt(file, line + 1) <= number) line++;
  const exists = file.isLine(line) && numberAt(file, line) === number;
  file.current = line;
  if (text === '') {
    if (exists) editor.verify();
    else editor.say('LINE NOT FOUND');
    return exists ? 0 : 2;
  }
  if (exists) file.remove([line--]);
  file.current = file.insertWhole(line, [numbered(number, text, file)]);
  return 0;
}

/** Quoted text, which is passed over, or a keyword with the line numbers that follow it. */
const BASIC_REFERENCE =
  /'[^']*'|"[^"]*"|\bREM.*|\b(?:GO *TO|GO *SUB|THEN|ELSE|USING|EXIT|EOF|IOERR|CONV|DUPKEY|NOKEY) *\d+(?: *, *\d+(?= *(?:,|ON\b|$)))*/gi;

export function renumber(start: number, step: number, file: EditedFile): void {
  const { size } = file.text;
  const digits = digitsOf(file);
  if (!/^(VSBASIC|FREEFORT)$/.test(file.id.type) || start + (size - 1) * step >= 10 ** digits) {
    throw editorMessages.invalidOperand('RENUM');
  }
  const lines = file.text.slice();
  const numbers = new Map(lines.map(({ text }, index) => [Number(text.slice(0, digits)), start + index * step]));
  const mapped = (old: string): string => {
    if (!numbers.has(Number(old))) throw editorMessages.invalidNumber(old);
    return String(numbers.get(Number(old)));
  };
  const updated = (reference: string): string => {
    if (/^(['"]|REM)/i.test(reference)) return reference;
    return reference.replace(/^GO/i.test(reference) ? /\d+/g : /\d+/, mapped);
  };
  const texts = lines.map(({ text }, index) => {
    const body = text.slice(digits);
    const renumbered =
      String(start + index * step).padStart(digits) + (digits === 5 ? body.replace(BASIC_REFERENCE, updated) : body);
    if (renumbered.length > file.trunc) throw editorMessages.truncated();
    return renumbered;
  });
  for (const [index, text] of texts.entries()) file.edit(index + 1, () => text);
}
