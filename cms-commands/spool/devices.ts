// The printer, punch and reader as FILEDEF, EXECIO and pipelines reach them.
import type { Device } from '../../src/kernel/contracts.js';
import type { FileDefinition } from '../../src/kernel/file-definitions.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import type { Session } from '../../src/kernel/session.js';
import { trimBlanks } from '../../src/storage/characters.js';
import type { RecordWriter } from '../../src/storage/records.js';
import type { SpoolFile } from '../../src/storage/spool/spool-file.js';
import { unitRecord } from './machine.js';
import type { OutputDevice } from './output-device.js';

function deviceWriter(device: OutputDevice, { leaveOpen }: FileDefinition, prefix = ''): RecordWriter {
  const wasOpen = device.isOpen;
  let isEnded = leaveOpen === true;
  const end = (action: () => void): void => {
    if (!isEnded && !device.routing.continuous) action();
    isEnded = true;
  };
  return {
    write: (record) => device.write(prefix + trimBlanks(record)),
    close: () => end(() => device.close()),
    abort() {
      // What was there before this stream is not its to discard.
      if (!wasOpen) end(() => device.purge());
    },
  };
}

export const printerDevice: Device = {
  writer: (definition, session) =>
    deviceWriter(unitRecord(session).printer, definition, /[AM]/.test(definition.recfm ?? '') ? '' : ' '),
};

export const punchDevice: Device = {
  writer: (definition, session) => deviceWriter(unitRecord(session).punch, definition),
};

function waitingFile({ spoolId }: FileDefinition, session: Session): SpoolFile | undefined {
  const { reader } = unitRecord(session);
  return spoolId === undefined ? reader.next() : reader.find(spoolId);
}

export const readerDevice: Device = {
  waitingFile,
  reader(definition, session) {
    const { leaveOpen, spoolId } = definition;
    const { reader } = unitRecord(session);
    if (!leaveOpen) {
      const file = waitingFile(definition, session);
      if (!file) throw spoolMessages.readerEmpty();
      if (spoolId !== undefined) reader.select(file);
    }
    let isAtEnd = false;
    return {
      read() {
        const card = isAtEnd ? undefined : reader.read();
        isAtEnd = card === undefined;
        return card;
      },
      // A program that stops early, perhaps because it failed, does not cost the user the file.
      close() {
        if (!leaveOpen) reader.close('leave');
      },
    };
  },
};
