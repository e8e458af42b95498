import type { TextStyle } from '../kernel/terminal.js';
import type { Settings } from './settings.js';

/** The areas of SET COLOR, spelt as keywords, with their first looks. */
export const AREA_STYLES: Readonly<Record<string, TextStyle>> = {
  Arrow: { colour: 'turquoise', bright: true },
  Cmdline: {},
  CUrline: { bright: true },
  Filearea: {},
  Idline: { colour: 'turquoise', reverse: true },
  Msgline: { colour: 'yellow', bright: true },
  Pending: { colour: 'red', bright: true },
  PRefix: { colour: 'grey' },
  Scale: { colour: 'grey' },
  SHadow: { colour: 'grey' },
  STatarea: { colour: 'turquoise' },
  Tabline: { colour: 'grey' },
  TOfeof: { colour: 'turquoise' },
};

/** `area` is a full name in upper case. */
export const styleOf = (area: string, { colours }: Settings): TextStyle =>
  colours[area] ?? Object.entries(AREA_STYLES).find(([name]) => name.toUpperCase() === area)?.[1] ?? {};
