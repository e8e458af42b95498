// Finding and changing a string within the zone, under SET CASE, ARBCHAR, VARBLANK and HEX.
import { characterCount, fitCharacters, padCharacters, trimBlanks, upperCase } from '../storage/characters.js';
import { before, between, from } from './columns.js';
import type { EditedFile, Place } from './edited-file.js';
import type { Operands } from './operands.js';
import type { Settings } from './settings.js';

const LONGEST_SPANNED_GAP = 1000;

interface Match {
  readonly start: number;
  readonly end: number;
  /** What each arbitrary character stood for. */
  readonly gaps: readonly string[];
}

/** A string operand as it is meant. */
export function stringValue(text: string, { hex, isUpperCase }: Settings): string {
  const digits = hex ? /^X'((?:[\dA-F]{2})+)'$/i.exec(text)?.[1] : undefined;
  if (digits) return Buffer.from(digits, 'hex').toString('latin1');
  return isUpperCase ? upperCase(text) : text;
}

/** A string between delimiters, of which the last may be left off. */
export const readPattern = (operands: Operands, file: EditedFile): Pattern =>
  new Pattern(stringValue(operands.upTo(operands.delimiter()), file.settings), file);

export class Pattern {
  /** Each piece is sought once, after the one before it, so no pattern can make a search backtrack. */
  private readonly pieces: readonly RegExp[];
  private readonly trailingBlanks: number;

  constructor(
    readonly text: string,
    private readonly file: EditedFile,
  ) {
    const { arbchar, ignoresCase, varblank } = file.settings;
    const pieces = arbchar.isOn ? text.split(arbchar.character) : [text];
    this.pieces = pieces.map((piece, index) => {
      const literal = piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      const source = varblank ? literal.replace(/ +/g, ' +') : literal;
      return new RegExp(
        index > 0 && index === pieces.length - 1 && piece === '' ? '$' : source,
        ignoresCase ? 'gi' : 'g',
      );
    });
    this.trailingBlanks = text.length - trimBlanks(text).length;
  }

  /** The columns of the zone, with the blanks that a record has after its text when the pattern could match them. */
  zoneOf(line: string): string {
    const { first, last } = this.file.zone;
    const text = first === 1 && line.length <= last ? line : between(line, first, last);
    if (this.trailingBlanks === 0) return text;
    if (last !== Infinity) return padCharacters(text, last - first + 1);
    return this.trailingBlanks === this.text.length && text !== '' ? text : text + ' '.repeat(this.trailingBlanks);
  }

  find(text: string, offset = 0): Match | undefined {
    const gaps: string[] = [];
    let [start, end] = [-1, offset];
    for (const piece of this.pieces) {
      piece.lastIndex = end;
      const found = piece.exec(text);
      if (!found) return undefined;
      if (start < 0) start = found.index;
      else gaps.push(text.slice(end, found.index));
      end = found.index + found[0].length;
    }
    return { start, end, gaps };
  }

  /** The first and last characters of the first match that starts in that line. Under SET SPAN it may end in a later one. */
  placeIn(number: number): [Place, Place] | undefined {
    const { file } = this;
    const { isOn, separator, lines } = file.settings.span;
    const zones = [this.zoneOf(file.line(number).text)];
    let text = zones[0];
    // Only as much is joined on as a match that starts in the first line could plausibly need.
    while (isOn && zones.length < lines && file.isLine(number + zones.length)) {
      if (text.length - zones[0].length > this.text.length + LONGEST_SPANNED_GAP) break;
      zones[zones.length - 1] = trimBlanks(zones[zones.length - 1]) + separator;
      zones.push(this.zoneOf(file.line(number + zones.length).text));
      text = zones.join('');
    }
    const match = this.find(text);
    if (!match || (zones.length > 1 && match.start >= Math.max(zones[0].length, 1))) return undefined;
    const placeOf = (offset: number): Place => {
      let [index, left] = [0, offset];
      while (index < zones.length - 1 && left >= zones[index].length) left -= zones[index++].length;
      return { line: number + index, column: file.zone.first + characterCount(zones[index].slice(0, left)) };
    };
    return [placeOf(match.start), placeOf(Math.max(match.end - 1, match.start))];
  }

  startsIn(number: number): boolean {
    const { file } = this;
    return file.settings.span.isOn ? this.placeIn(number) !== undefined : this.isIn(file.line(number).text);
  }

  isIn(line: string): boolean {
    return this.find(this.zoneOf(line)) !== undefined;
  }

  /** Up to `most` matches that do not overlap, starting with match number `first`. */
  matches(zone: string, most: number, first = 1): Match[] {
    const matches: Match[] = [];
    for (let match = this.find(zone); match && matches.length < first - 1 + most; match = this.find(zone, match.end)) {
      matches.push(match);
      if (match.end === match.start || match.end === zone.length) break;
    }
    return first === 1 ? matches : matches.slice(first - 1);
  }

  /** Changes matches in that line of the file, and returns how many. */
  change(number: number, replacement: string, most: number, firstMatch = 1): number {
    const zone = this.zoneOf(this.file.line(number).text);
    const matches = this.matches(zone, most, firstMatch);
    if (matches.length > 0) this.replace(number, zone, matches, replacement);
    return matches.length;
  }

  /** Changes the match at that offset in the zone. Returns the offset that follows the new text. */
  changeAt(number: number, replacement: string, offset: number): number {
    const zone = this.zoneOf(this.file.line(number).text);
    const match = this.find(zone, offset);
    return match ? this.replace(number, zone, [match], replacement) : offset;
  }

  private replace(number: number, zone: string, matches: readonly Match[], replacement: string): number {
    const { file } = this;
    const { arbchar } = file.settings;
    const parts = arbchar.isOn ? replacement.split(arbchar.character) : [replacement];
    let [changed, done] = ['', 0];
    for (const { start, end, gaps } of matches) {
      changed += zone.slice(done, start) + parts.reduce((text, part, index) => text + (gaps[index - 1] ?? '') + part);
      done = end;
    }
    const { first, last } = file.zone;
    let middle = changed + zone.slice(done);
    if (file.settings.isZoneFixed && last < file.trunc) {
      if (characterCount(trimBlanks(middle)) > last - first + 1) file.overflows++;
      middle = fitCharacters(middle, last - first + 1);
    }
    file.edit(number, (text) => before(text, first) + middle + from(text, last + 1));
    return changed.length;
  }
}
