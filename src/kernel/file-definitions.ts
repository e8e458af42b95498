import { alignFileId, type FileId } from '../storage/file-id.js';
import type { RecordFormat, RecordReader, RecordWriter } from '../storage/records.js';
import { origins } from './command.js';
import { messages } from './messages/common.js';
import { fileMessages } from './messages/files.js';
import type { Session } from './session.js';
import { sessionState } from './session-state.js';

/** VSAM is a cluster, which only DLBL can name. */
export type DeviceName = 'DISK' | 'TERMINAL' | 'DUMMY' | 'PRINTER' | 'PUNCH' | 'READER' | 'TAPE' | 'VSAM';

/** What FILEDEF has said about a ddname. */
export interface FileDefinition {
  readonly ddname: string;
  readonly device: DeviceName;
  /** For DISK. */
  readonly file?: FileId;
  /** CONCAT: the files that are read, or searched for the member, after `file`. */
  readonly concatenated?: readonly FileId[];
  /** MEMBER: the one member of a library that is read or written. */
  readonly member?: string;
  /** NL n or BLP n: the file, counted from 1, at which the tape is put when it is opened. */
  readonly tapeFile?: number;
  /** LEAVE: opening does not move the tape. */
  readonly keepsPosition?: boolean;
  /** Whether `recfm` is a program's default, so that a tape may have been written without it. */
  readonly isFormatAssumed?: boolean;
  /** For READER: the file to read, in place of the next. */
  readonly spoolId?: number;
  /** For TAPE: 1 for TAP1. */
  readonly tapeUnit?: number;
  /** As given: F, FB, V, VBA, U and so on. */
  readonly recfm?: string;
  readonly lrecl?: number;
  readonly blksize?: number;
  /** DISP MOD: output goes after what is there. */
  readonly append?: boolean;
  /** PERM: it outlasts `FILEDEF * CLEAR`. */
  readonly permanent?: boolean;
  /** LOWCASE: terminal input keeps its case. */
  readonly keepCase?: boolean;
  /** For EXECIO and its like: closing the stream leaves the spool file open, until CP CLOSE. */
  readonly leaveOpen?: boolean;
}

/** The session's definitions by ddname, in the order that they were made. HX clears them all. */
export const fileDefinitions = sessionState(() => new Map<string, FileDefinition>(), {
  endCommand: (definitions, halted) => void (halted && definitions.clear()),
});

/** `FILEDEF * CLEAR`. */
export function clearTemporaryDefinitions(session: Session): void {
  const definitions = fileDefinitions(session);
  for (const [ddname, { permanent }] of definitions) if (!permanent) definitions.delete(ddname);
}

export const definedFileId = ({ file, ddname }: FileDefinition): FileId =>
  file ?? { name: 'FILE', type: ddname, mode: 'A1' };

export const definedFileIds = (definition: FileDefinition): FileId[] => [
  definedFileId(definition),
  ...(definition.concatenated ?? []),
];

const tapeName = ({ tapeUnit = 1 }: FileDefinition): string => `TAP${tapeUnit.toString(16).toUpperCase()}`;

/** The lines that FILEDEF and QUERY FILEDEF show. */
export function describeDefinitions(session: Session): string[] {
  return [...fileDefinitions(session).values()].flatMap((definition) => {
    const { ddname, device } = definition;
    const start = `${ddname.padEnd(8)} ${device === 'TAPE' ? tapeName(definition) : device}`;
    return device === 'DISK' ? definedFileIds(definition).map((id) => `${start.padEnd(17)} ${alignFileId(id)}`) : start;
  });
}

function positionTape(definition: FileDefinition, session: Session): void {
  const { tapeFile } = definition;
  if (tapeFile === undefined) return;
  for (const motion of tapeFile > 1 ? ['REW', `FSF ${tapeFile - 1}`] : ['REW']) {
    const returnCode = session.execute(`TAPE ${motion} (${tapeName(definition)}`, origins.command);
    if (returnCode !== 0) throw fileMessages.openError(returnCode, tapeName(definition));
  }
}

/** The CMS record format that an OS one comes down to. */
export const recordFormatOf = ({ recfm }: FileDefinition): RecordFormat | undefined =>
  recfm === undefined ? undefined : recfm.startsWith('F') ? 'F' : 'V';

export function openDefinedReader(definition: FileDefinition, session: Session): RecordReader {
  positionTape(definition, session);
  const reader = session.installation.devices[definition.device]?.().reader?.(definition, session);
  if (!reader) throw messages.wrongDirection(definition.ddname, definition.device, 'input');
  return reader;
}

export function openDefinedWriter(definition: FileDefinition, session: Session): RecordWriter {
  positionTape(definition, session);
  const writer = session.installation.devices[definition.device]?.().writer?.(definition, session);
  if (!writer) throw messages.wrongDirection(definition.ddname, definition.device, 'output');
  return writer;
}
