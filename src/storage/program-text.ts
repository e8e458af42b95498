import { trimBlanks } from './characters.js';

const SEQUENCE_FIELD = /^.{72}[A-Z0-9$#@ ]{3}\d{5}$/su;

/**
 * A program's lines without what a life on cards has added: sequence numbers in columns 73 to 80, and padding to
 * column 80. Numbers count as such when the first line and most others have one, and nothing else reaches that far.
 */
export function withoutCardColumns(lines: readonly string[]): readonly string[] {
  const written = lines.filter((line) => line.trim() !== '');
  if (written[0]?.length !== 80) return lines;
  const numbered = written.filter((line) => SEQUENCE_FIELD.test(line)).length;
  const fits = (line: string): boolean => SEQUENCE_FIELD.test(line) || trimBlanks(line).length <= 72;
  if (SEQUENCE_FIELD.test(written[0]) && numbered * 2 > written.length && written.every(fits)) {
    return lines.map((line) => trimBlanks(SEQUENCE_FIELD.test(line) ? line.slice(0, -8) : line));
  }
  return written.every((line) => line.length >= 80) ? lines.map(trimBlanks) : lines;
}
