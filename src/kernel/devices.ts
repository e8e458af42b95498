import { upperCase } from '../storage/characters.js';
import type { FileId } from '../storage/file-id.js';
import { readerOf } from '../storage/records.js';
import type { Device } from './contracts.js';
import { recordFormatOf, type FileDefinition } from './file-definitions.js';
import { messages } from './messages/common.js';

export const definedFileId = ({ file, ddname }: FileDefinition): FileId =>
  file ?? { name: 'FILE', type: ddname, mode: 'A1' };

export const diskDevice: Device = {
  reader(definition, { disks }) {
    const id = definedFileId(definition);
    const file = disks.find(id);
    if (!file) throw messages.fileNotFound(id);
    return file.reader();
  },
  writer(definition, { disks }) {
    const file = disks.output(definedFileId(definition));
    const attributes = {
      recfm: recordFormatOf(definition) ?? 'V',
      lrecl: definition.lrecl ?? definition.blksize ?? 80,
    };
    return definition.append ? file.appender(attributes) : file.writer(attributes);
  },
};

/** A null line ends the input. */
export const terminalDevice: Device = {
  reader: ({ keepCase }, { console }) => ({
    read() {
      const line = console.readLine() || undefined;
      return line === undefined || keepCase ? line : upperCase(line);
    },
    close() {},
  }),
  writer: (_definition, { console }) => ({ write: (record) => console.writeLine(record), close() {}, abort() {} }),
};

export const dummyDevice: Device = {
  reader: () => readerOf([]),
  writer: () => ({ write() {}, close() {}, abort() {} }),
};
