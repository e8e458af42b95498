// Names files: entries that start with :nick, each a run of `:tag.value`.
import type { Session } from '../../src/kernel/session.js';
import { upperCase } from '../../src/storage/characters.js';
import type { CmsFile } from '../../src/storage/minidisk.js';

export interface NamesEntry {
  /** The record that the entry starts on, counting from 1. */
  readonly line: number;
  /** In the order of the file. A tag is in upper case, without its colon. */
  readonly tags: readonly { readonly tag: string; readonly value: string }[];
}

export interface Recipient {
  readonly userId: string;
  /** Undefined for the sender's own node. */
  readonly node?: string;
}

const ENTRY_START = /^\s*:nick\./i;
const COMMENT = /^\.?\*/;
const TAG = /(?<=^|\s):([^\s.:]+)\./;

function entryOf(line: number, records: readonly string[]): NamesEntry {
  const [, ...pieces] = records.join(' ').split(TAG);
  const tags = [];
  for (let index = 0; index < pieces.length; index += 2) {
    tags.push({ tag: upperCase(pieces[index]), value: pieces[index + 1].trim() });
  }
  return { line, tags };
}

export function* namesEntries(records: Iterable<string>): Generator<NamesEntry, void> {
  let open: { line: number; records: string[] } | undefined;
  let line = 0;
  for (const record of records) {
    line++;
    if (ENTRY_START.test(record)) {
      if (open) yield entryOf(open.line, open.records);
      open = { line, records: [] };
    }
    if (!COMMENT.test(record) && record.trim() !== '') open?.records.push(record.trim());
  }
  if (open) yield entryOf(open.line, open.records);
}

export const valuesOf = ({ tags }: NamesEntry, wanted: string): string[] =>
  tags.filter(({ tag }) => tag === wanted).map(({ value }) => value);

const wordsOf = (text: string): string[] => upperCase(text).match(/\S+/g) ?? [];

/** Letter case and runs of blanks make no difference. */
export const hasValue = (entry: NamesEntry, tag: string, wanted: string): boolean =>
  valuesOf(entry, tag).some((value) => wordsOf(value).join(' ') === wordsOf(wanted).join(' '));

export const findNamesFile = (session: Session, name = session.userId): CmsFile | undefined =>
  session.disks.find({ name, type: 'NAMES', mode: '*' });

/**
 * The people that a list of names stands for, each once. A name is `userid AT node`, a nickname in the user's
 * names file (perhaps for a list), or else a user id.
 */
export function resolveRecipients(session: Session, names: readonly string[]): Recipient[] {
  const entries = [...namesEntries(findNamesFile(session)?.records() ?? [])];
  const recipients = new Map<string, Recipient>();
  const expanded = new Set<NamesEntry>();
  const add = (userId: string, node?: string): unknown => recipients.set(`${userId} ${node ?? ''}`, { userId, node });

  function expand(words: readonly string[]): void {
    for (let index = 0; index < words.length; index++) {
      const name = words[index];
      if (words[index + 1] === 'AT' && index + 2 < words.length) {
        add(name, words[(index += 2)]);
        continue;
      }
      const entry = entries.find((one) => hasValue(one, 'NICK', name));
      if (!entry) add(name);
      if (!entry || expanded.has(entry)) continue;
      expanded.add(entry);
      const [userId, node, list] = ['USERID', 'NODE', 'LIST'].map((tag) => wordsOf(valuesOf(entry, tag).join(' ')));
      if (userId.length > 0) add(userId[0], node.at(0));
      expand(list);
    }
  }

  expand(names.map(upperCase));
  return [...recipients.values()];
}
