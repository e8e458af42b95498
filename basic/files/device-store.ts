import { openDefinedReader, openDefinedWriter, type FileDefinition } from '../../src/kernel/file-definitions.js';
import type { RecordReader, RecordWriter } from '../../src/storage/records.js';
import type { Machine } from '../runtime/machine.js';
import type { OpenRequest, RecordStore } from './record-store.js';

const PRINTER_WIDTH = 132;
const CARD_WIDTH = 80;

/** A FILEDEF for anything but a disk: its records go one way, in order. */
export function openDevice(
  m: Machine,
  request: OpenRequest,
  given: FileDefinition,
  defaultLength: number,
): RecordStore {
  const { access, organization, controlColumns } = request;
  if (organization === 'RELATIVE') m.fail(-7323, 'A RELATIVE FILE MUST BE ON A DISK');
  if (access === 'OUTIN') m.fail(-7321, 'IT IS NOT ON A DISK');
  const definition = controlColumns > 0 && given.device === 'PRINTER' ? { ...given, recfm: 'VA' } : given;
  const hasControl = /[AM]/.test(definition.recfm ?? '');
  const most =
    { PRINTER: PRINTER_WIDTH + Number(hasControl), PUNCH: CARD_WIDTH }[definition.device as string] ?? Infinity;
  if ((definition.lrecl ?? 0) > most) m.fail(-7343, `THE DEVICE TAKES ${most} CHARACTERS`);
  const recordLength = Math.min(most, definition.lrecl ?? request.length ?? defaultLength);

  const stream =
    access === 'INPUT' ? openDefinedReader(definition, m.session) : openDefinedWriter(definition, m.session);
  const refuse = (): never => m.fail(-7006, `IT IS ${definition.device}, NOT A DISK`);
  const isConsole = definition.device === 'TERMINAL';
  return {
    recordLength,
    fits: (length) => length <= recordLength,
    read: () => (stream as RecordReader).read(),
    write(record) {
      if (isConsole) m.terminal.finishLine();
      (stream as RecordWriter).write(record);
    },
    fetchForUpdate: refuse,
    rewrite: refuse,
    delete: refuse,
    reset: refuse,
    scratch: refuse,
    flush() {},
    close: () => stream.close(),
  };
}
