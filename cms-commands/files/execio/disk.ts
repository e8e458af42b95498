import type { CommandContext } from '../../../src/kernel/command.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import type { Session } from '../../../src/kernel/session.js';
import { sessionState } from '../../../src/kernel/session-state.js';
import { characterCount, trimBlanks } from '../../../src/storage/characters.js';
import { formatFileId } from '../../../src/storage/file-id.js';
import type { Minidisk } from '../../../src/storage/minidisk.js';
import type { OpenFile } from '../../../src/storage/open-file.js';
import { asCmsRecord, asHostLine } from '../shared.js';
import { ioFailure } from './devices.js';
import type { DiskTarget, Request } from './syntax.js';
import { readLines, TRUNCATED, writeLines, type Variables } from './transfer.js';

const { badPlist } = fileMessages;

// What the file system's write routine answers, to which EXECIO adds 100.
const BEYOND_END = 7;
const NOT_WRITABLE = 12;

interface ActiveFile {
  readonly target: DiskTarget;
  readonly open: OpenFile;
  /** The disks that were accessed when it was found. */
  readonly disks: readonly Minidisk[];
}

/** The files used lately, newest first, so that a loop asks the host nothing. */
const activeFiles = sessionState((): ActiveFile[] => [], { endCommand: (files) => void files.splice(0) });
const MOST_ACTIVE = 16;

const areAlike = (one: DiskTarget, { operation, id }: DiskTarget): boolean =>
  one.id.name === id.name && one.id.type === id.type && one.id.mode === id.mode && one.operation === operation;

function activeFile(target: DiskTarget, session: Session, openAnew: () => OpenFile): OpenFile {
  const files = activeFiles(session);
  const known = files.find((file) => areAlike(file.target, target));
  if (known?.disks === session.disks.all && known.open.file.openFile === known.open) return known.open;
  const open = openAnew();
  if (files.unshift({ target, open, disks: session.disks.all }) > MOST_ACTIVE) files.pop();
  return open;
}

export function readDisk(
  target: DiskTarget,
  request: Request,
  variables: Variables | undefined,
  context: CommandContext,
): number {
  const { disks, session } = context;
  const { id, lineNumber } = target;
  const open = activeFile(target, session, () => {
    const file = id.mode === '*' || disks.get(id.mode) ? disks.find(id) : undefined;
    if (!file) throw badPlist(`Input file ${formatFileId(id)} does not exist`);
    return file.open();
  });
  if (lineNumber > 0) open.readPosition = lineNumber;
  const read = (): string | undefined => {
    const record = open.read(open.readPosition);
    if (record === undefined) return undefined;
    open.readPosition++;
    // A null line would end a later write of *.
    return asCmsRecord(record);
  };
  const returnCode = readLines({ read, position: () => open.readPosition - 1 }, request, variables, context);
  if (request.finis) open.close();
  return returnCode;
}

function checkFormat({ recfm, lrecl }: DiskTarget, { attributes }: OpenFile): void {
  if (recfm !== undefined && recfm !== attributes.recfm) {
    throw badPlist(`File format specified ${recfm} does not agree with existing file format ${attributes.recfm}`);
  }
  if (recfm === 'F' && lrecl !== undefined && lrecl !== attributes.lrecl) {
    throw badPlist(`File lrecl specified ${lrecl} does not agree with existing file lrecl ${attributes.lrecl}`);
  }
}

/** As on CMS, a variable record that changes its length takes the rest of the file with it. */
function writeAt(open: OpenFile, number: number, record: string): void {
  const old = open.attributes.recfm === 'V' && number <= open.count() ? open.read(number) : undefined;
  if (old !== undefined && characterCount(asCmsRecord(old)) !== characterCount(record)) open.truncate(number);
  // A blank line that is written over itself keeps whichever spelling the host file has.
  open.write(number, old === record ? old : asHostLine(record));
  open.writePosition = number + 1;
}

function writeRecords(
  open: OpenFile,
  target: DiskTarget,
  request: Request,
  variables: Variables | undefined,
  context: CommandContext,
): number {
  const { lineNumber } = target;
  checkFormat(target, open);
  const isFixed = open.attributes.recfm === 'F';
  if (!isFixed && lineNumber > 1 && lineNumber > open.count() + 1) {
    return ioFailure(BEYOND_END, 'FSWRITE', request, context);
  }
  if (lineNumber > 0) open.writePosition = lineNumber;

  let returnCode = 0;
  const width = isFixed ? open.attributes.lrecl : Infinity;
  const write = (record: string): void => {
    if (record.length > width && characterCount(trimBlanks(record)) > width) returnCode = TRUNCATED;
    if (open.writePosition === undefined) open.append(asHostLine(record));
    else writeAt(open, open.writePosition, record);
  };
  writeLines(write, request, variables, context);
  return returnCode;
}

export function writeDisk(
  target: DiskTarget,
  request: Request,
  variables: Variables | undefined,
  context: CommandContext,
): number {
  const { disks, session } = context;
  const { id, recfm = 'V', lrecl = 80 } = target;
  if (request.lines === 0) {
    if (request.finis && disks.get(id.mode)) disks.find(id)?.openFile?.close();
    return 0;
  }
  if (disks.get(id.mode)?.readOnly !== false) return ioFailure(NOT_WRITABLE, 'FSWRITE', request, context);
  const open = activeFile(target, session, () => disks.output(id).open({ recfm, lrecl }));
  try {
    return writeRecords(open, target, request, variables, context);
  } finally {
    // After a failure too, or the file would stay active and a later RENAME or COPYFILE would refuse it.
    if (request.finis) open.close();
  }
}
