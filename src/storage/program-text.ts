import { trimBlanks } from './characters.js';

const SEQUENCE_FIELD = /^.{72}[A-Z0-9$#@ ]{3}\d{5}$/su;

/**
 * A program's lines without what its travels have added: a last line of Ctrl-Z, sequence numbers in columns 73 to 80,
 * and padding to column 80.
 */
export function programLines(records: readonly string[]): readonly string[] {
  // An editor that ends the last line leaves DOS's end-of-file mark as a record.
  const lines = records.at(-1) === '\x1a' ? records.slice(0, -1) : records;
  const written = lines.filter((line) => line.trim() !== '');
  if (isSequenced(written)) return lines.map((line) => trimBlanks(isNumbered(line) ? line.slice(0, -8) : line));
  return written[0]?.length === 80 && written.every((line) => line.length >= 80) ? lines.map(trimBlanks) : lines;
}

const isNumbered = (line = ''): boolean => line.length >= 80 && SEQUENCE_FIELD.test(line);

/**
 * Most lines have numbers, and nothing else reaches that far. Cards that a program only holds as data do not count:
 * they follow an &BEG statement, or lie in a comment, and so are neither its first line nor its last.
 */
function isSequenced(written: readonly string[]): boolean {
  const mayHoldCards = (): boolean => written.some((line) => !isNumbered(line) && /&BEG/i.test(line));
  if (!isNumbered(written[0]) && (!isNumbered(written.at(-1)) || mayHoldCards())) return false;
  const others = written.filter((line) => !isNumbered(line));
  return others.length * 2 < written.length && others.every((line) => trimBlanks(line).length <= 72);
}
