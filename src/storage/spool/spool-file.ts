// What the spool records about a file, and the stored form of that. docs/spool.md describes it.
import { isValidMode, isValidName, type FileId } from '../file-id.js';
import type { RecordFormat } from '../records.js';
import {
  absentOr,
  among,
  decodeJson,
  encodeJson,
  isCount,
  isFlag,
  isText,
  isTime,
  shaped,
  type Check,
} from './stored-json.js';

export type SpoolQueue = 'RDR' | 'PRT' | 'PUN';

/** The device that made a file. Each record of a PRT file starts with its carriage control. */
export type SpoolKind = 'PRT' | 'PUN' | 'CON';

/** A file that SENDFILE sent. The spool file's data is its host file, byte for byte. */
export interface SentFile extends FileId {
  readonly recfm: RecordFormat;
  readonly lrecl: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
  readonly isNote: boolean;
  readonly wantsAcknowledgment: boolean;
}

/** A disk of the user who punched a deck, which the deck may link to if it is a batch job. */
export interface OfferedDisk {
  readonly address: string;
  readonly directory: string;
  readonly readOnly: boolean;
}

/** How far batch machines have got with a deck. */
export interface BatchProgress {
  /** The process that is running it, or 0. */
  readonly pid: number;
  readonly jobsDone: number;
  /** How often the next job has been started. */
  readonly attempts: number;
}

export interface SpoolDescription {
  readonly owner: string;
  readonly origin: string;
  readonly queue: SpoolQueue;
  readonly kind: SpoolKind;
  readonly class: string;
  readonly hold: boolean;
  readonly copies: number;
  /** Empty for an unnamed file. */
  readonly name: string;
  readonly type: string;
  readonly form: string;
  readonly distribution: string;
  readonly tag: string;
  readonly records: number;
  /** Milliseconds since 1970. */
  readonly created: number;
  /** Made or passed on under `--restricted`, which then binds it as a batch job too. */
  readonly restricted: boolean;
  readonly sent?: SentFile;
  /** Marks the answer to SENDFILE (ACK, whose one record is a line for the sender's log. */
  readonly isAcknowledgment?: boolean;
  readonly disks?: readonly OfferedDisk[];
  readonly batch?: BatchProgress;
}

export interface SpoolFile extends SpoolDescription {
  readonly id: number;
  /** Its place in its queue: lower comes first. */
  readonly rank: number;
}

export const spoolIdText = (id: number): string => String(id).padStart(4, '0');

const isName: Check = (value) => typeof value === 'string' && isValidName(value);

const isOfferedDisk = shaped({ address: isText, directory: isText, readOnly: isFlag });

const isSpoolFile = shaped({
  owner: isText,
  origin: isText,
  queue: among('RDR', 'PRT', 'PUN'),
  kind: among('PRT', 'PUN', 'CON'),
  class: isText,
  hold: isFlag,
  copies: isCount,
  name: isText,
  type: isText,
  form: isText,
  distribution: isText,
  tag: isText,
  records: isCount,
  created: isTime,
  restricted: isFlag,
  rank: Number.isFinite,
  sent: absentOr(
    shaped({
      name: isName,
      type: isName,
      mode: (value) => typeof value === 'string' && isValidMode(value),
      recfm: among('F', 'V'),
      lrecl: isCount,
      modified: isTime,
      isNote: isFlag,
      wantsAcknowledgment: isFlag,
    }),
  ),
  isAcknowledgment: absentOr(isFlag),
  disks: absentOr((value) => Array.isArray(value) && value.every(isOfferedDisk)),
  batch: absentOr(shaped({ pid: isCount, jobsDone: isCount, attempts: isCount })),
});

const FORMAT = { name: 'cms-host spool', version: 1, isValid: isSpoolFile };

export const encodeSpoolFile = (file: SpoolFile): Buffer => encodeJson(FORMAT, { ...file, id: undefined });

export function decodeSpoolFile(id: number, bytes: Buffer): SpoolFile {
  return { ...(decodeJson(FORMAT, bytes, `spool ${spoolIdText(id)}`) as SpoolFile), id };
}
