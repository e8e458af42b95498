import { upperCase } from '../storage/characters.js';
import { findMember, isLibrary, memberRecords, newMember, replaceMember } from '../storage/library.js';
import type { CmsFile } from '../storage/minidisk.js';
import { readerOf, type FileAttributes, type RecordReader, type RecordWriter } from '../storage/records.js';
import type { Device } from './contracts.js';
import { definedFileId, definedFileIds, recordFormatOf } from './file-definitions.js';
import { messages } from './messages/common.js';
import { fileMessages } from './messages/files.js';

export { definedFileId };

function readerFrom(records: Generator<string, void>): RecordReader {
  return { read: () => records.next().value ?? undefined, close: () => void records.return() };
}

function* recordsOfAll(files: readonly CmsFile[]): Generator<string, void> {
  for (const file of files) yield* file.records();
}

function memberReader(libraries: readonly CmsFile[], member: string): RecordReader {
  for (const library of libraries) {
    if (!isLibrary(library)) throw fileMessages.notLibrary(library.id);
    if (findMember(library, member)) return readerFrom(memberRecords(library, member));
  }
  throw fileMessages.memberNotFound(member);
}

/** A member's size is stored before its records, so they are held until the end. */
function memberWriter(
  library: CmsFile,
  member: string,
  append: boolean,
  attributes: Partial<FileAttributes>,
): RecordWriter {
  const exists = library.exists();
  if (exists && !isLibrary(library)) throw fileMessages.notLibrary(library.id);
  // The library's own records need the width of a card.
  const libraryFormat = (attributes.lrecl ?? 0) >= 80 ? attributes : {};
  const records = exists && append ? [...memberRecords(library, member)] : [];
  return {
    write: (record) => void records.push(record),
    close: () => replaceMember(library, newMember(member, records), exists ? undefined : libraryFormat),
    abort() {},
  };
}

export const diskDevice: Device = {
  reader(definition, { disks }) {
    const files = definedFileIds(definition).map((id) => {
      const file = disks.find(id);
      if (!file) throw messages.fileNotFound(id);
      return file;
    });
    if (definition.member !== undefined) return memberReader(files, definition.member);
    return files.length === 1 ? files[0].reader() : readerFrom(recordsOfAll(files));
  },
  writer(definition, { disks }) {
    const { member, append = false } = definition;
    const id = definedFileId(definition);
    const existing = id.mode === '*' ? disks.match(id).find(({ disk }) => !disk.readOnly) : undefined;
    const file = existing ?? disks.output(id);
    const attributes = {
      recfm: recordFormatOf(definition) ?? 'V',
      lrecl: definition.lrecl ?? definition.blksize ?? 80,
    };
    if (member !== undefined) return memberWriter(file, member, append, attributes);
    return append ? file.appender(attributes) : file.writer(attributes);
  },
};

/** By ASA carriage control character. A new page is shown as a double space. */
const BLANK_LINES: Partial<Record<string, number>> = { '0': 1, '1': 1, '-': 2 };

/** A null line ends the input. */
export const terminalDevice: Device = {
  reader: ({ keepCase }, { console }) => ({
    read() {
      const line = console.readLine() || undefined;
      return line === undefined || keepCase ? line : upperCase(line);
    },
    close() {},
  }),
  writer: ({ recfm }, { console }) => ({
    write(record) {
      if (!recfm?.endsWith('A')) return console.writeLine(record);
      for (let count = BLANK_LINES[record.charAt(0)] ?? 0; count > 0; count--) console.writeLine('');
      console.writeLine(record.slice(1));
    },
    close() {},
    abort() {},
  }),
};

export const dummyDevice: Device = {
  reader: () => readerOf([]),
  writer: () => ({ write() {}, close() {}, abort() {} }),
};
