// The `./` statements of an update file.
import { updateMessages } from '../../../src/kernel/messages/libraries.js';
import type { CmsMessage } from '../../../src/kernel/messages/message.js';
import { sliceCharacters, upperCase } from '../../../src/storage/characters.js';
import { fieldsOf } from '../cards.js';

/** The start and step of new sequence numbers, where they are given. */
export interface Numbering {
  readonly start?: number;
  readonly step?: number;
}

export interface Change {
  readonly kind: 'insert' | 'delete' | 'replace';
  readonly first: number;
  readonly last: number;
  /** Present if the statement has a dollar sign. */
  readonly numbering?: Numbering;
}

export type UpdateStatement =
  | Change
  | { readonly kind: 'sequence'; readonly numbering: Numbering; readonly label?: string }
  | { readonly kind: 'comment' }
  | { readonly kind: 'invalid'; readonly warning: CmsMessage };

/** What lies beyond is free for remarks, and XEDIT puts the date there. */
const LAST_COLUMN = 50;
const CHANGES: Readonly<Record<string, Change['kind'] | undefined>> = { I: 'insert', D: 'delete', R: 'replace' };

export const isUpdateStatement = (record: string): boolean => /^\.\/(\s|$)/.test(record);

const invalid = (warning = updateMessages.badStatement()): UpdateStatement => ({ kind: 'invalid', warning });

export function parseUpdateStatement(record: string): UpdateStatement {
  const [verb = '', ...fields] = fieldsOf(upperCase(sliceCharacters(record, 2, LAST_COLUMN)));
  if (verb.startsWith('*')) return { kind: 'comment' };
  const kind = CHANGES[verb];
  if (!kind && verb !== 'S') return invalid();

  const dollar = kind ? fields.indexOf('$') : -1;
  const range = !kind ? [] : dollar < 0 ? fields : fields.slice(0, dollar);
  const steps = !kind
    ? fields.slice(0, 2)
    : dollar < 0 || kind === 'delete'
      ? []
      : fields.slice(dollar + 1, dollar + 3);
  const badField = [...range.slice(0, 2), ...steps].find((field) => !/^\d{1,8}$/.test(field));
  if (badField !== undefined) return invalid(updateMessages.badNumber(badField));

  const [start, step] = steps.map(Number);
  if (!kind) return { kind: 'sequence', numbering: { start, step }, label: fields.at(2) };
  const [first, last = first] = range.map(Number);
  if (range.length === 0 || range.length > (kind === 'insert' ? 1 : 2) || last < first) return invalid();
  return { kind, first, last, numbering: dollar < 0 ? undefined : { start, step } };
}
