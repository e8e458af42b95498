// TRANSLATE with tables. A loop nearly always uses the same few input tables again, so the latest are kept ready.
import { codeSpace, fitsCodeSpace, isLatin1, textOf } from '../runtime/codes.js';

const KEPT_TABLES = 4;

/** For each byte, its first position in the input table, or 0. */
const tables = Array.from({ length: KEPT_TABLES }, () => ({ input: '', positions: new Int32Array(256) }));
let oldest = 0;

function positionsIn(input: string): Int32Array | undefined {
  for (let slot = 0; slot < KEPT_TABLES; slot++) if (tables[slot].input === input) return tables[slot].positions;
  if (!isLatin1(input)) return undefined;
  const table = tables[(oldest = (oldest + 1) % KEPT_TABLES)];
  const { input: old, positions } = table;
  for (let index = 0; index < old.length; index++) positions[old.charCodeAt(index)] = 0;
  for (let index = input.length - 1; index >= 0; index--) positions[input.charCodeAt(index)] = index + 1;
  table.input = input;
  return positions;
}

function translateBySearching(text: string, output: string, input: string, filler: string): string {
  let result = '';
  for (let index = 0; index < text.length; index++) {
    const found = input.indexOf(text[index]);
    result += found < 0 ? text[index] : found < output.length ? output[found] : filler;
  }
  return result;
}

export function translate(text: string, output: string, input: string, filler: string): string {
  const { length } = text;
  const fits = fitsCodeSpace(length, text) && fitsCodeSpace(length, output) && fitsCodeSpace(length, filler);
  const positions = fits ? positionsIn(input) : undefined;
  if (positions === undefined) return translateBySearching(text, output, input, filler);
  const codes = codeSpace(length);
  let changes = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    const position = code < 256 ? positions[code] : 0;
    changes |= position;
    codes[index] =
      position === 0 ? code : position <= output.length ? output.charCodeAt(position - 1) : filler.charCodeAt(0);
  }
  return changes !== 0 ? textOf(codes, length) : text;
}
