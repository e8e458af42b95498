// The compiled form of a message repository. docs/command-processor.md describes it.
import { sessionMessages } from '../../src/kernel/messages/session.js';
import type { CmsFile } from '../../src/storage/minidisk.js';

const SIGNATURE = 'CMS-HOST MESSAGES';
const VERSION = 1;

export interface MessageLine {
  /** Eight digits: the message number, format and line. */
  readonly id: string;
  /** A blank for a dictionary item. */
  readonly severity: string;
  readonly text: string;
}

export interface Repository {
  readonly application: string;
  readonly isForCp: boolean;
  /** The character before the number of a substitution. */
  readonly marker: string;
  /** The fewest digits of a message number in a header. */
  readonly digits: number;
  readonly lines: readonly MessageLine[];
}

export const isApplicationId = (word: string): boolean => /^[A-Z][A-Z0-9]{2}$/.test(word);

export function encodeRepository({ application, isForCp, marker, digits, lines }: Repository): string[] {
  return [
    `${SIGNATURE} ${VERSION}`,
    [application, isForCp ? 'CP' : 'CMS', marker, digits, lines.length].join(' '),
    ...lines.map(({ id, severity, text }) => `${id}${severity} ${text}`),
  ];
}

export function readRepository(file: CmsFile): Repository {
  const refusal = (why: string): Error => sessionMessages.cannotLoad(file.id, why);
  const [first = '', second = '', ...records] = file.readAll();
  if (!first.startsWith(`${SIGNATURE} `)) throw refusal('it was not made by GENMSG');
  const version = Number(first.slice(SIGNATURE.length));
  if (version > VERSION) throw refusal('it was made by a newer version');
  const header = /^(\w{3}) (CP|CMS) (\S) ([34]) (\d+)$/u.exec(second);
  const isWhole = Number(header?.[5]) === records.length && records.every((record) => /^\d{8}/.test(record));
  if (version !== VERSION || !header || !isWhole) throw refusal('it is damaged');
  return {
    application: header[1],
    isForCp: header[2] === 'CP',
    marker: header[3],
    digits: Number(header[4]),
    lines: records.map((record) => ({ id: record.slice(0, 8), severity: record.at(8) ?? ' ', text: record.slice(10) })),
  };
}
