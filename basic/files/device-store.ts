import { openDefinedReader, openDefinedWriter, type FileDefinition } from '../../src/kernel/file-definitions.js';
import { readerOf, type RecordReader, type RecordWriter } from '../../src/storage/records.js';
import type { Machine } from '../runtime/machine.js';
import { deviceWidth, positioned } from './device-rules.js';
import type { OpenRequest, Position, RecordStore } from './record-store.js';

/** A variable record on a tape starts with four bytes, which its LRECL counts. */
const DESCRIPTOR_LENGTH = 4;

/** The record format, where OPEN has a say in it. */
function formatOf({ device, recfm }: FileDefinition, { access, controlColumns, records }: OpenRequest) {
  if (device === 'PRINTER' && controlColumns > 0) return 'VA';
  return recfm ?? (device === 'TAPE' && access === 'OUTPUT' && records === 'FIXED' ? 'F' : undefined);
}

/** A FILEDEF for anything but a disk: its records go one way, in order. */
export function openDevice(
  m: Machine,
  request: OpenRequest,
  given: FileDefinition,
  defaultLength: number,
): RecordStore {
  const { access, organization } = request;
  if (organization === 'RELATIVE') m.fail(-7323, 'A RELATIVE FILE MUST BE ON A DISK');
  if (access === 'OUTIN') m.fail(-7321, 'IT IS NOT ON A DISK');
  const [isTape, recfm] = [given.device === 'TAPE', formatOf(given, request)];
  const most = deviceWidth({ ...given, recfm });
  if ((given.lrecl ?? 0) > most) m.fail(-7343, `THE DEVICE TAKES ${most} CHARACTERS`);
  const overhead = isTape && recfm?.startsWith('V') ? DESCRIPTOR_LENGTH : 0;
  const lrecl = Math.min(most, given.lrecl ?? (request.length ?? defaultLength) + overhead);
  const definition = positioned({ ...given, recfm, lrecl });

  let pointer: Position['by'] = request.pointer;
  const open = (): RecordReader | RecordWriter => {
    if (access === 'OUTPUT') return openDefinedWriter({ ...definition, append: pointer === 'END' }, m.session);
    return pointer === 'END' ? readerOf([]) : openDefinedReader(definition, m.session);
  };
  // After RESET a tape is opened only when it is next used, since closing it again would write a mark over its start.
  let stream: ReturnType<typeof open> | undefined = open();
  const refuse = (): never => m.fail(-7006, `IT IS ${given.device}, NOT A DISK`);
  return {
    recordLength: lrecl - overhead,
    fits: (length) => length <= lrecl - overhead,
    read: () => ((stream ??= open()) as RecordReader).read(),
    write(record) {
      if (given.device === 'TERMINAL') m.terminal.finishLine();
      ((stream ??= open()) as RecordWriter).write(record);
    },
    reset({ by }) {
      if (definition.tapeFile === undefined) refuse();
      stream?.close();
      [stream, pointer] = [undefined, by];
    },
    fetchForUpdate: refuse,
    rewrite: refuse,
    delete: refuse,
    scratch: refuse,
    flush() {},
    close: () => stream?.close(),
  };
}
