import type { ScriptSource } from '../../kernel/contracts.js';
import { sliceCharacters, upperCase } from '../../storage/characters.js';
import { Script } from '../script.js';
import { toLine, type Line } from '../words.js';

export const LONGEST_LINE = 255;
export const LONGEST_WORD = 255;
/** After substitution. */
export const LONGEST_STATEMENT = 511;

export const splitWords = (text: string): string[] => text.match(/[^ \t]+/g) ?? [];

function parseLine(text: string, foldsNames: boolean): Line {
  const spelling = (word: string): string => (foldsNames ? word.replace(/&.*/, upperCase) : word);
  const words = Array.from(text.matchAll(/[^ \t]+/g), (match) => ({ text: spelling(match[0]), start: match.index }));
  return toLine(text, words);
}

const scripts = new WeakMap<ScriptSource, Map<number, Script>>();

/** The script as it reads when its lines are cut at that column. */
export function exec2Script(source: ScriptSource, lastColumn = Infinity): Script {
  const byColumn = scripts.get(source) ?? new Map<number, Script>();
  let script = byColumn.get(lastColumn);
  if (!script) {
    // Names depend on case, so a script that opens with &trace would otherwise lose every control word.
    const foldsNames = !source.lines.find((line) => line.trim() !== '')?.includes('&TRACE');
    script = new Script(source.lines, (text) => parseLine(sliceCharacters(text, 0, lastColumn), foldsNames));
    scripts.set(source, byColumn.set(lastColumn, script));
  }
  return script;
}

/** Where the data of &BEGTYPE or &BEGSTACK ends when a label marks it: at a line with that label and nothing else. */
export function closingLabelLine(script: Script, label: string, from: number): number | undefined {
  let number = script.labelBelow(label, from);
  while (number !== undefined && script.line(number).text.trim() !== label) number = script.labelBelow(label, number);
  return number;
}
