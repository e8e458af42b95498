// The MEMBER option of PRINT and PUNCH.
import { fileMessages } from '../../src/kernel/messages/files.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import { word } from '../../src/kernel/syntax/operands.js';
import { valued } from '../../src/kernel/syntax/options.js';
import { findMember, isLibrary, memberRecords, readDirectory } from '../../src/storage/library.js';
import type { CmsFile } from '../../src/storage/minidisk.js';

export const memberOption = valued('MEMber', word('name|*'), 'Take that member of a library, or with * each member.');

export interface Part {
  /** Absent when the part is the whole file. */
  readonly member?: string;
  records(): Iterable<string>;
}

export function partsOf(file: CmsFile, member: string | undefined): Part[] {
  if (member === undefined) return [{ records: () => file.records() }];
  if (!isLibrary(file)) throw fileMessages.notLibrary(file.id);
  const names = readDirectory(file).map(({ name }) => name);
  if (names.length === 0) throw fileMessages.emptyLibrary(file.id);
  if (member !== '*' && !findMember(file, member)) throw spoolMessages.memberNotFound(member, file.name);
  return (member === '*' ? names : [member]).map((name) => ({
    member: name,
    records: () => memberRecords(file, name),
  }));
}
