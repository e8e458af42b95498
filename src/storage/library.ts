// A library of named members, held in an ordinary record file:
//
//   CMS-HOST LIBRARY 1       the format and its version
//   ALIAS name               one for each other name of the member that follows
//   MEMBER name size         and then the `size` records of the member
//   END count                the number of members, which shows that nothing was cut off
//
// Members are counted rather than delimited, so they may hold any record. No record of the format itself is wider
// than a card or minds trailing blanks, so a library survives COPYFILE and the punch.
import { characterCount, trimBlanks } from './characters.js';
import { StorageError } from './errors.js';
import type { RecordFile } from './record-file.js';
import { writing, type FileAttributes } from './records.js';

const SIGNATURE = 'CMS-HOST LIBRARY';
const VERSION = 1;
const NAME = /^[^\s]{1,64}$/;

export interface Member {
  readonly name: string;
  /** Other names that find it, such as entry points. */
  readonly aliases: readonly string[];
  /** The number of records. */
  readonly size: number;
  readonly records: Iterable<string>;
}

export interface StoredMember extends Member {
  /** The number in the library file of its first record. */
  readonly index: number;
}

export type DirectoryEntry = Omit<StoredMember, 'records'>;

export function newMember(name: string, records: readonly string[], aliases: readonly string[] = []): Member {
  return { name, aliases, size: records.length, records };
}

export const hasName = (member: Pick<Member, 'name' | 'aliases'>, name: string): boolean =>
  member.name === name || member.aliases.includes(name);

/** Whether the file starts as a library does. It may still be damaged, or of a newer version. */
export function isLibrary(file: RecordFile): boolean {
  for (const first of file.records()) return first.startsWith(`${SIGNATURE} `);
  return false;
}

/** Each member in turn. A member's `records` can be read once, and only until the next member is asked for. */
export function* readMembers(file: RecordFile): Generator<StoredMember, void> {
  const reader = file.reader();
  let position = 0;
  const refusal = (reason: string): StorageError => new StorageError('read', file.label, reason);
  const damaged = (): StorageError => refusal(`the library is damaged at record ${position}`);
  const next = (): string => {
    position++;
    const record = reader.read();
    if (record === undefined) throw damaged();
    return record;
  };
  function* recordsUpTo(last: number): Generator<string, void> {
    while (position < last) yield next();
  }

  try {
    position++;
    const version = new RegExp(`^${SIGNATURE} (\\d+) *$`).exec(reader.read() ?? '')?.[1];
    if (version === undefined) throw refusal('it is not a cms-host library');
    if (Number(version) !== VERSION) throw refusal(`library version ${version} needs a newer cms-host`);

    for (let count = 0, aliases: string[] = []; ;) {
      const record = trimBlanks(next());
      if (record === `END ${count}` && aliases.length === 0) break;
      const alias = /^ALIAS (\S+)$/.exec(record);
      if (alias) {
        aliases.push(alias[1]);
        continue;
      }
      const heading = /^MEMBER (\S+) (\d{1,15})$/.exec(record);
      if (!heading) throw damaged();
      const size = Number(heading[2]);
      const last = position + size;
      yield { name: heading[1], aliases, size, index: position + 1, records: recordsUpTo(last) };
      while (position < last) next();
      aliases = [];
      count++;
    }
    // Two libraries that were joined would otherwise lose the second at the next change.
    position++;
    if (reader.read() !== undefined) throw damaged();
  } finally {
    reader.close();
  }
}

/** Reads the whole library, and so also checks it. */
export function readDirectory(file: RecordFile): DirectoryEntry[] {
  return Array.from(readMembers(file), ({ name, aliases, size, index }) => ({ name, aliases, size, index }));
}

/** The first member with that name or alias. */
export function findMember(file: RecordFile, name: string): DirectoryEntry | undefined {
  for (const member of readMembers(file)) {
    if (hasName(member, name))
      return { name: member.name, aliases: member.aliases, size: member.size, index: member.index };
  }
  return undefined;
}

/** The records of the first member with that name or alias; none if there is no such member. */
export function* memberRecords(file: RecordFile, name: string): Generator<string, void> {
  for (const member of readMembers(file)) {
    if (hasName(member, name)) return yield* member.records;
  }
}

/**
 * Replaces the library in one step, so `members` may be drawn from `readMembers` of the same file. An existing
 * file keeps its attributes unless others are given; a new one is V.
 */
export function writeLibrary(
  file: RecordFile,
  members: Iterable<Member>,
  attributes: Partial<FileAttributes> = file.attributes(),
): void {
  const checked = (name: string): string => {
    if (!NAME.test(name)) throw new StorageError('write', file.label, `"${name}" cannot be the name of a member`);
    return name;
  };
  const width = attributes.recfm === 'F' ? (attributes.lrecl ?? 0) : Infinity;
  file.withLock(() =>
    writing(file.writer(attributes), (writer) => {
      writer.write(`${SIGNATURE} ${VERSION}`);
      let count = 0;
      for (const { name, aliases, size, records } of members) {
        for (const alias of aliases) writer.write(`ALIAS ${checked(alias)}`);
        writer.write(`MEMBER ${checked(name)} ${size}`);
        let written = 0;
        for (const record of records) {
          if (record.length > width && characterCount(trimBlanks(record)) > width) {
            throw new StorageError('write', file.label, `member ${name} has a record wider than ${width}`);
          }
          writer.write(record);
          written++;
        }
        if (written !== size) throw new StorageError('write', file.label, `member ${name} changed while it was read`);
        count++;
      }
      writer.write(`END ${count}`);
    }),
  );
}

/** Puts a member in the place of the first of its name, or else at the end. Makes the library if there is none. */
export function replaceMember(file: RecordFile, member: Member, attributes?: Partial<FileAttributes>): void {
  function* changed(): Generator<Member, void> {
    let isPlaced = false;
    for (const old of file.exists() ? readMembers(file) : []) {
      const isTarget: boolean = !isPlaced && old.name === member.name;
      isPlaced ||= isTarget;
      yield isTarget ? member : old;
    }
    if (!isPlaced) yield member;
  }
  writeLibrary(file, changed(), attributes);
}
