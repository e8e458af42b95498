import { pipeMessages } from '../kernel/messages/pipelines.js';
import { padCharacters, characterCount, trimBlanks, upperCase } from '../storage/characters.js';
import { fromEbcdicCodes, toEbcdicCodes } from '../storage/ebcdic.js';

/** The numbering of characters that hex literals, conversions and comparisons go by. */
export interface Codes {
  /** Replaces each character by the one whose Unicode number is its code. */
  encode(text: string): string;
  decode(codes: string): string;
}

export const unchanged = (text: string): string => text;

const latin1: Codes = { encode: unchanged, decode: unchanged };
const ebcdic: Codes = { encode: toEbcdicCodes, decode: fromEbcdicCodes };

export const codesFor = (isEbcdic: boolean): Codes => (isEbcdic ? ebcdic : latin1);

/** `routine` is named in the complaint about a character that has no byte code. */
export function toBytes(text: string, codes: Codes, routine: string): Buffer {
  if (/[^\0-\xff]/.test(text)) throw pipeMessages.badConversion(routine, text);
  return Buffer.from(codes.encode(text), 'latin1');
}

export const fromBytes = (bytes: Buffer, codes: Codes): string => codes.decode(bytes.toString('latin1'));

/** How keys are compared. Without a pad character, a key sorts before a longer one that starts with it. */
export class Collation {
  /** The key with letter case removed, if that is ignored. */
  readonly fold: (key: string) => string;
  private readonly padCode?: string;

  constructor(
    private readonly codes: Codes,
    readonly anyCase: boolean,
    readonly pad?: string,
  ) {
    this.fold = anyCase ? upperCase : unchanged;
    this.padCode = pad === undefined ? undefined : this.sortKey(pad);
  }

  withPad(pad: string | undefined): Collation {
    return new Collation(this.codes, this.anyCase, pad);
  }

  /** A form that is the same for keys that compare equal. */
  identity(key: string): string {
    const folded = this.fold(key);
    if (this.pad === undefined) return folded;
    if (this.pad === ' ') return trimBlanks(folded);
    const pad = this.fold(this.pad);
    let end = folded.length;
    while (end > 0 && folded.endsWith(pad, end)) end -= pad.length;
    return folded.slice(0, end);
  }

  /** The form that `compareSortKeys` takes. */
  sortKey(key: string): string {
    return this.codes.encode(this.fold(key));
  }

  compareSortKeys(left: string, right: string): number {
    if (this.padCode !== undefined && left.length !== right.length) {
      left = padCharacters(left, characterCount(right), this.padCode);
      right = padCharacters(right, characterCount(left), this.padCode);
    }
    if (left === right) return 0;
    return left < right ? -1 : 1;
  }

  compare(left: string, right: string): number {
    return this.compareSortKeys(this.sortKey(left), this.sortKey(right));
  }
}
