import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import type { Operands } from '../operands.js';
import type { Settings } from '../settings.js';

export type Values = readonly (string | number)[];

/** Declared once for SET, QUERY, EXTRACT, TRANSFER, MODIFY and HELP. One without `set` can only be asked about. */
export interface EditorOption {
  readonly name: string;
  readonly usage?: string;
  readonly summary: string;
  get(file: EditedFile, editor: Editor, operands: Operands): Values;
  set?(operands: Operands, file: EditedFile, editor: Editor): void;
  /** EXTRACT's values by stem, where they are not those of `get` under the option's name. */
  extract?(operands: Operands, file: EditedFile, editor: Editor): Readonly<Record<string, Values>>;
  /** QUERY's lines, where they are not the name followed by the values. */
  describe?(operands: Operands, file: EditedFile, editor: Editor): string[];
}

export function option(
  syntax: string,
  summary: string,
  get: EditorOption['get'],
  set?: EditorOption['set'],
): EditorOption {
  const [name, ...usage] = syntax.split(' ');
  return { name, usage: usage.join(' '), summary, get, set };
}

/** For an option whose values are entries, which QUERY shows a line each. */
export const listing = (base: EditorOption): EditorOption => ({
  ...base,
  describe: (operands, file, editor) => base.get(file, editor, operands).map(String),
});

export const onOff = (isOn: boolean): string => (isOn ? 'ON' : 'OFF');

type Switches = { [Key in keyof Settings]-?: Settings[Key] extends boolean ? Key : never }[keyof Settings];

export const toggle = (name: string, key: Switches, summary: string): EditorOption =>
  option(
    `${name} ON|OFF`,
    summary,
    ({ settings }) => [onOff(settings[key])],
    (operands, { settings }) => (settings[key] = operands.onOrOff()),
  );
