// What SET controls. A column of Infinity stands for `*`.
import type { TextStyle } from '../kernel/terminal.js';
import type { RecordFormat } from '../storage/records.js';

/** A screen row, counted from the top (1 is the first), the middle, or the bottom (-1 is the last). */
export interface RowPlace {
  readonly from: 'top' | 'middle' | 'bottom';
  readonly offset: number;
}

export interface Columns {
  readonly first: number;
  readonly last: number;
}

export interface CharacterSwitch {
  readonly isOn: boolean;
  readonly character: string;
}

export interface RowSwitch {
  readonly isOn: boolean;
  readonly place: RowPlace;
}

export const WHOLE_LINE: Columns = { first: 1, last: Infinity };
const MIDDLE: RowPlace = { from: 'middle', offset: 0 };

/** The settings of one file that PRESERVE keeps. Each value is replaced, never changed in place. */
export class Settings {
  recfm: RecordFormat = 'V';
  /** In a V file it grows with the longest line, until it is set. */
  lrecl = 80;
  isLreclSet = false;
  trunc = Infinity;
  zone = WHOLE_LINE;
  /** In EDIT, a change never moves what lies beyond the zone. */
  isZoneFixed = false;
  /** Undefined until it is set: then only subcommands that were typed are verified. */
  verify?: boolean;
  verifyColumns: readonly (Columns & { readonly isHex?: boolean })[] = [WHOLE_LINE];
  /** How far RIGHT has moved the view. */
  shift = 0;
  tabs: readonly number[] = Array.from({ length: 25 }, (_, index) => index * 5 || 1);
  filler = ' ';
  span = { isOn: false, separator: ' ', lines: 2 };
  /** Shown for a control character, in place of its picture. */
  nondisp?: string;
  image: 'ON' | 'OFF' | 'CANON' = 'OFF';
  isUpperCase = false;
  ignoresCase = false;
  arbchar: CharacterSwitch = { isOn: false, character: '$' };
  linend: CharacterSwitch = { isOn: true, character: '#' };
  escape: CharacterSwitch = { isOn: false, character: '/' };
  serial?: { readonly label: string; readonly step: number; readonly start: number };
  display: Columns = { first: 0, last: 0 };
  scope: 'DISPLAY' | 'ALL' = 'DISPLAY';
  spill: 'ON' | 'OFF' | 'WORD' = 'OFF';
  mask = '';
  autosave = 0;
  autosaveMode?: string;
  hex = false;
  stay = false;
  wrap = false;
  stream = true;
  varblank = false;
  impcmscp = true;
  macro = false;
  synonym = true;
  msgmode = true;
  longMessages = true;

  number = false;
  nulls = true;
  apl = false;
  textKeyboard = false;
  remote = false;
  etmode = false;
  fullread = false;
  shadow = true;
  tofeof = true;
  coloring = true;
  prefix: 'ON' | 'OFF' | 'NULLS' = 'ON';
  prefixSide: 'LEFT' | 'RIGHT' = 'LEFT';
  cmdline: 'ON' | 'OFF' | 'TOP' | 'BOTTOM' = 'ON';
  curline = MIDDLE;
  scale: RowSwitch = { isOn: true, place: { from: 'middle', offset: 1 } };
  tabline: RowSwitch = { isOn: false, place: { from: 'bottom', offset: -3 } };
  msgline: RowSwitch = { isOn: true, place: { from: 'top', offset: 2 } };
  /** More messages than this go to the console. */
  messageRows = Infinity;
  messagesOverlay = false;
  colours: Readonly<Record<string, TextStyle>> = {};

  /** EDIT's line-number editing. */
  linemode: 'LEFT' | 'RIGHT' | 'OFF' = 'OFF';
  promptStep = 10;

  copy(): Settings {
    return Object.assign(new Settings(), this);
  }
}
