// The BASTEXT format, which STORE writes: a heading with the version, the program's records, and a CRC-32 of those.
// IBM's also held the translated program. Translating again is quick, and source stays valid in every later release.
import { crc32 } from 'node:zlib';
import { notices, Refusal } from './notices.js';

const SIGNATURE = 'CMS-HOST BASIC WORKSPACE';
const VERSION = 1;

/** Trailing blanks do not count, since copying to a fixed format adds them. */
function trailerFor(records: readonly string[]): string {
  const checksum = crc32(records.map((record) => record.trimEnd()).join('\n'));
  return `END ${checksum.toString(16).toUpperCase().padStart(8, '0')}`;
}

export const storedForm = (records: readonly string[]): string[] => [
  `${SIGNATURE} ${VERSION}`,
  ...records,
  trailerFor(records),
];

/** The program's records. `label` names the file if it is refused. */
export function readStored(stored: readonly string[], label: string): string[] {
  const refuse = (why: string): never => {
    throw new Refusal(notices.unusableWorkspace(label, why));
  };
  const [, signature, version] = /^(.*) (\d+)$/.exec(stored.at(0)?.trimEnd() ?? '') ?? [];
  if (signature !== SIGNATURE) refuse('IT WAS NOT MADE BY THE STORE COMMAND OF CMS-HOST');
  if (Number(version) > VERSION) refuse(`ITS FORMAT, VERSION ${version}, NEEDS A NEWER CMS-HOST`);
  const records = stored.slice(1, -1);
  if (stored.at(-1)?.trimEnd() !== trailerFor(records)) refuse('IT IS DAMAGED');
  return records;
}
