import { messages } from '../kernel/messages/common.js';
import { editorMessages } from '../kernel/messages/editor.js';
import type { CmsMessage } from '../kernel/messages/message.js';
import { findKeyword, fullName, type FullName } from '../kernel/syntax/keywords.js';
import { upperCase } from '../storage/characters.js';
import { formatFileId, invalidCharacter, isValidMode, type FileId } from '../storage/file-id.js';
import { LONGEST_RECORD } from './columns.js';

/** Reads what follows the name of a subcommand. Unlike a CMS command's, it is not cut into tokens. */
export class Operands {
  position = 0;

  constructor(readonly text: string) {}

  /** The next character that is not a blank; empty at the end. */
  peek(): string {
    while (this.text[this.position] === ' ') this.position++;
    return this.text.charAt(this.position);
  }

  get isEmpty(): boolean {
    return this.peek() === '';
  }

  /** Takes what the pattern, which starts with ^, matches after any blanks. */
  take(pattern: RegExp): string | undefined {
    this.peek();
    const found = pattern.exec(this.text.slice(this.position))?.[0];
    this.position += found?.length ?? 0;
    return found;
  }

  rawWord(): string {
    const word = this.take(/^[^ ]+/);
    if (word === undefined) throw editorMessages.missingOperand();
    return word;
  }

  word(fallback?: string): string {
    return fallback !== undefined && this.isEmpty ? fallback : upperCase(this.rawWord());
  }

  /** Takes the next word if it is one of the keywords. */
  accept<const K extends string>(...keywords: K[]): FullName<K> | undefined {
    const start = this.position;
    const found = this.isEmpty ? undefined : findKeyword(this.word(), keywords);
    if (found === undefined) this.position = start;
    return found && (fullName(found) as FullName<K>);
  }

  choose<const K extends string>(...keywords: K[]): FullName<K> {
    const found = this.accept(...keywords);
    if (found === undefined) throw this.fault();
    return found;
  }

  onOrOff(): boolean {
    return this.choose('ON', 'OFF') === 'ON';
  }

  number(fallback?: number, least = 0, most = 2 ** 31 - 1): number {
    if (fallback !== undefined && this.isEmpty) return fallback;
    const word = this.word();
    if (!/^\+?\d+$/.test(word) || Number(word) < least || Number(word) > most) throw editorMessages.invalidNumber(word);
    return Number(word);
  }

  /** A number, or Infinity for `*`. */
  count(fallback?: number, least = 0, most?: number): number {
    return this.take(/^\*/) ? Infinity : this.number(fallback, least, most);
  }

  column(fallback?: number): number {
    return this.number(fallback, 1, LONGEST_RECORD);
  }

  lastColumn(fallback?: number): number {
    return this.count(fallback, 1, LONGEST_RECORD);
  }

  /** The text up to the delimiter, which may be left off at the end of the line. */
  upTo(delimiter: string): string {
    const found = this.text.indexOf(delimiter, this.position);
    const text = this.text.slice(this.position, found < 0 ? undefined : found);
    this.position = found < 0 ? this.text.length : found + delimiter.length;
    return text;
  }

  delimiter(): string {
    const delimiter = this.take(/^./su);
    if (delimiter === undefined) throw editorMessages.missingOperand();
    return delimiter;
  }

  /** The rest of the line after one blank, with its other blanks kept. */
  data(): string {
    const rest = this.text.slice(this.position);
    this.position = this.text.length;
    return rest.startsWith(' ') ? rest.slice(1) : rest;
  }

  rest(): string {
    this.peek();
    return this.data();
  }

  /** A part that is left off, or given as `=`, comes from `defaults`. */
  fileId(defaults: FileId): FileId {
    const part = (fallback: string): string => {
      const word = this.take(/^[^ (]+/) ?? '=';
      return word === '=' ? fallback : upperCase(word).slice(0, 8);
    };
    return checkedId({ name: part(defaults.name), type: part(defaults.type), mode: part(defaults.mode) });
  }

  /** Call it before acting, so that a faulty subcommand changes nothing. */
  end(): void {
    if (!this.isEmpty) throw this.fault();
  }

  /** The value, provided that nothing follows it. */
  last<T>(value: T): T {
    this.end();
    return value;
  }

  fault(): CmsMessage {
    return this.isEmpty ? editorMessages.missingOperand() : editorMessages.invalidOperand(this.rest());
  }
}

export function checkedId(id: FileId): FileId {
  const character = invalidCharacter(id.name + id.type);
  if (character !== undefined) throw messages.invalidCharacter(character, formatFileId(id));
  if (id.mode !== '*' && !isValidMode(id.mode)) throw messages.invalidMode(id.mode);
  return id;
}
