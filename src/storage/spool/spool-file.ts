// What the spool records about a file, and the stored form of that. docs/spool.md describes it.
import { StorageError } from '../errors.js';
import { isValidMode, isValidName, type FileId } from '../file-id.js';
import type { RecordFormat } from '../records.js';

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

const FORMAT = 'cms-host spool';
const VERSION = 1;

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isFlag: Check = (value) => typeof value === 'boolean';
const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isTime: Check = (value) => typeof value === 'number' && !Number.isNaN(new Date(value).getTime());
const isName: Check = (value) => typeof value === 'string' && isValidName(value);

function among(...choices: unknown[]): Check {
  return (value) => choices.includes(value);
}

function absentOr(check: Check): Check {
  return (value) => value === undefined || check(value);
}

function shaped(fields: Record<string, Check>): Check {
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([key, check]) => check((value as Record<string, unknown>)[key]));
}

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

export function encodeSpoolFile(file: SpoolFile): Buffer {
  return Buffer.from(`${JSON.stringify({ format: FORMAT, version: VERSION, ...file, id: undefined })}\n`);
}

export function decodeSpoolFile(id: number, bytes: Buffer): SpoolFile {
  const refusal = (reason: string): StorageError => new StorageError('read', `spool ${spoolIdText(id)}`, reason);
  let stored;
  try {
    stored = { ...JSON.parse(bytes.toString()) };
  } catch {
    throw refusal('its description is damaged');
  }
  const { format, version, ...fields } = stored;
  if (format !== FORMAT) throw refusal('it is not a cms-host spool file');
  if (typeof version === 'number' && version > VERSION) throw refusal('it is from a newer release of cms-host');
  if (version !== VERSION || !isSpoolFile(fields)) throw refusal('its description is damaged');
  return { ...fields, id };
}
