import type { FileId } from '../storage/file-id.js';
import type { RecordFormat, RecordReader, RecordWriter } from '../storage/records.js';
import { messages } from './messages/common.js';
import type { Session } from './session.js';
import { sessionState } from './session-state.js';

export type DeviceName = 'DISK' | 'TERMINAL' | 'DUMMY' | 'PRINTER' | 'PUNCH' | 'READER' | 'TAPE';

/** What FILEDEF has said about a ddname. */
export interface FileDefinition {
  readonly ddname: string;
  readonly device: DeviceName;
  /** For DISK. */
  readonly file?: FileId;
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

/** The CMS record format that an OS one comes down to. */
export const recordFormatOf = ({ recfm }: FileDefinition): RecordFormat | undefined =>
  recfm === undefined ? undefined : recfm.startsWith('F') ? 'F' : 'V';

export function openDefinedReader(definition: FileDefinition, session: Session): RecordReader {
  const reader = session.installation.devices[definition.device]?.().reader?.(definition, session);
  if (!reader) throw messages.wrongDirection(definition.ddname, definition.device, 'input');
  return reader;
}

export function openDefinedWriter(definition: FileDefinition, session: Session): RecordWriter {
  const writer = session.installation.devices[definition.device]?.().writer?.(definition, session);
  if (!writer) throw messages.wrongDirection(definition.ddname, definition.device, 'output');
  return writer;
}
