// A keyword is spelt as in the manuals: its leading capitals are its shortest form, so `FIledef` takes FI to
// FILEDEF. Other spellings follow a bar, as in `EXECDrop|EXDrop`.

interface Spelling {
  readonly full: string;
  readonly minimum: number;
}

const spellings = new Map<string, Spelling[]>();

function spellingsOf(keyword: string): Spelling[] {
  let known = spellings.get(keyword);
  if (!known) {
    known = keyword.split('|').map((one) => ({ full: one.toUpperCase(), minimum: one.replace(/[a-z].*/, '').length }));
    spellings.set(keyword, known);
  }
  return known;
}

/** `FILEDEF` for `FIledef`. */
export const fullName = (keyword: string): string => spellingsOf(keyword)[0].full;

/** Whether an upper-case word is a form of the keyword. As a token, a long keyword is cut to eight characters. */
export function isKeyword(word: string, keyword: string): boolean {
  return spellingsOf(keyword).some(({ full, minimum }) => word.length >= Math.min(minimum, 8) && full.startsWith(word));
}

/** Whether the word is the keyword with nothing left off. */
export function isWholeKeyword(word: string, keyword: string): boolean {
  return spellingsOf(keyword).some(({ full }) => word === full || word === full.slice(0, 8));
}

/** The keyword that a word stands for; a whole spelling beats an abbreviation of another. */
export function findKeyword<K extends string>(word: string, keywords: readonly K[]): K | undefined {
  return keywords.find((one) => isWholeKeyword(word, one)) ?? keywords.find((one) => isKeyword(word, one));
}

/** The type of `fullName`'s result. */
export type FullName<K extends string> = K extends `${infer First}|${string}` ? Uppercase<First> : Uppercase<K>;
