// Columns and lengths count characters. JavaScript counts one beyond U+FFFF as two, so these helpers take a
// slower path for the rare text that has any.

const SURROGATE = /[\ud800-\udfff]/;

export const hasWideCharacters = (text: string): boolean => SURROGATE.test(text);

export const characterCount = (text: string): number => (SURROGATE.test(text) ? [...text].length : text.length);

/** Like `slice`, by characters. */
export function sliceCharacters(text: string, start: number, end?: number): string {
  return SURROGATE.test(text) ? [...text].slice(start, end).join('') : text.slice(start, end);
}

/** Pads on the right to at least `width` characters. */
export function padCharacters(text: string, width: number, pad = ' '): string {
  const missing = width - characterCount(text);
  return missing > 0 ? text + pad.repeat(missing) : text;
}

/** Cuts or pads to exactly `width` characters. */
export const fitCharacters = (text: string, width: number, pad = ' '): string =>
  padCharacters(text.length > width ? sliceCharacters(text, 0, width) : text, width, pad);

/** Drops trailing blanks, and no other white space. */
export function trimBlanks(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 32) end--;
  return end === text.length ? text : text.slice(0, end);
}

const BEYOND_ASCII = /[^\0-\x7f]/;

/** Upper case as CMS has it: a to z only, so that no text changes its length or leaves the code page. */
export function upperCase(text: string): string {
  return BEYOND_ASCII.test(text) ? text.replace(/[a-z]+/g, (run) => run.toUpperCase()) : text.toUpperCase();
}

export function lowerCase(text: string): string {
  return BEYOND_ASCII.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}
