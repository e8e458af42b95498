// What a filetype implies (Command Reference, appendix D). A file that exists keeps its own format.
import type { Settings } from './settings.js';

type Defaults = Partial<Settings>;

const cards = (first: number, last: number, tabs?: number[]): Defaults => ({
  zone: { first, last },
  trunc: last,
  verifyColumns: [{ first: 1, last: 72 }],
  ...(tabs && { tabs }),
});
const variable = (lrecl: number): Defaults => ({ recfm: 'V', lrecl });

const BY_TYPES: readonly (readonly [RegExp, Defaults])[] = [
  [/^(ASSEMBLE|ASM3705|MACRO|UPDATE|UPDT.*)$/, cards(1, 71, [1, 10, 16, 31, 36, 41, 46, 69, 72, 80])],
  [/^AMSERV$/, cards(2, 72, [2, 6, 11, 16, 21, 26, 31, 36, 41, 46, 51, 61, 71, 80])],
  [/^COBOL$/, cards(1, 72, [1, 8, 12, 20, 28, 36, 44, 68, 72, 80])],
  [/^DIRECT$/, cards(1, 72)],
  [/^FORTRAN$/, cards(1, 72, [1, 7, 10, 15, 20, 25, 30, 80])],
  [/^PLI(OPT)?$/, cards(2, 72, [2, 4, 7, 10, 13, 16, 19, 22, 25, 31, 37, 43, 49, 55, 79, 80])],
  [/^(EXEC|XEDIT|REXX)$/, variable(130)],
  [/^FREEFORT$/, { ...variable(81), tabs: [9, 15, 18, 23, 28, 33, 38, 81] }],
  [/^VSBASIC$/, { tabs: [7, 10, 15, 20, 25, 30, 80] }],
  [/^LISTING$/, variable(121)],
  [/^(SCRIPT|VSBDATA|NOTEBOOK)$/, variable(132)],
  [/^BASIC$/, variable(156)],
  [/^(BASDATA|NAMES|BAS|REX|TXT|MD|CSV|JSON|YAML|YML|XML|HTML|SH|JS|TS|PY|SQL|LOG)$/, variable(255)],
];

/** The settings of a new file. */
export const defaultsFor = (type: string): Defaults => ({
  recfm: 'F',
  lrecl: 80,
  ...BY_TYPES.find(([types]) => types.test(type))?.[1],
});

export const isSerialised = (type: string): boolean => type !== 'AMSERV' && defaultsFor(type).trunc !== undefined;
