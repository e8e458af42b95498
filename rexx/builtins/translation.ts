// TRANSLATE with tables. A loop nearly always uses the same few again, so the latest are kept ready.
import { bytesOf, codeList, fromCodeList, isLatin1, textOf } from '../runtime/bytes.js';

const UNCHANGED = Uint8Array.from({ length: 256 }, (_, code) => code);
const KEPT_TABLES = 6;
/** With no more characters than this, searching the input table is quicker than finding or making a byte table. */
const FEW_CHARACTERS = 2;

class ByteTable {
  output = '';
  input = '';
  filler = '';
  readonly codes = UNCHANGED.slice();

  /** The characters must all be bytes. */
  load(output: string, input: string, filler: string): Uint8Array {
    const { codes } = this;
    [this.output, this.input, this.filler] = [output, input, filler];
    codes.set(UNCHANGED);
    for (let index = input.length - 1; index >= 0; index--)
      codes[input.charCodeAt(index)] = index < output.length ? output.charCodeAt(index) : filler.charCodeAt(0);
    return codes;
  }
}

const tables = Array.from({ length: KEPT_TABLES }, () => new ByteTable());
let oldest = 0;

function codesFor(output: string, input: string, filler: string): Uint8Array | undefined {
  for (let slot = 0; slot < KEPT_TABLES; slot++) {
    const table = tables[slot];
    if (table.input === input && table.output === output && table.filler === filler) return table.codes;
  }
  if (!isLatin1(output) || !isLatin1(input) || !isLatin1(filler)) return undefined;
  oldest = (oldest + 1) % KEPT_TABLES;
  return tables[oldest].load(output, input, filler);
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
  const table = length > FEW_CHARACTERS ? codesFor(output, input, filler) : undefined;
  if (table === undefined) return translateBySearching(text, output, input, filler);
  const codes = codeList(length);
  if (codes !== undefined) {
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      codes[index] = code < 256 ? table[code] : code;
    }
    return fromCodeList(codes);
  }
  const bytes = bytesOf(text);
  if (bytes === undefined) return translateBySearching(text, output, input, filler);
  for (let index = 0; index < length; index++) bytes[index] = table[bytes[index]];
  return textOf(bytes, length);
}
