// FILEDEF's devices and options, and which go with which.
import type { DeviceName, FileDefinition } from '../../src/kernel/file-definitions.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import type { Cursor } from '../../src/kernel/syntax/cursor.js';
import { findKeyword, fullName } from '../../src/kernel/syntax/keywords.js';
import { converted, fileId, keyword, wholeNumber, word, type Syntax } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued } from '../../src/kernel/syntax/options.js';
import { isValidMode } from '../../src/storage/file-id.js';

const DEVICES = {
  DISK: 'fn ft [fm]: a file, on A unless a filemode is given. Alone, it means FILE ddname A1.',
  Terminal: 'The terminal and the stack. A null line ends the input.',
  PRinter: 'The virtual printer.',
  PUnch: 'The virtual punch.',
  Reader: 'The virtual reader.',
  DUMMY: 'Nothing: input is empty and output is dropped.',
  TAPn: 'A tape, TAP0 to TAPF. NL n or BLP n after it selects the nth file; LABOFF leaves the tape where it is.',
  CLEAR: 'Remove the definition; with *, all that are not PERM.',
};

export type Target = Pick<FileDefinition, 'device' | 'file' | 'tapeUnit' | 'tapeFile'>;

const noOsDisks = (): Error => messages.notProvided('DSN', 'there are no OS or DOS disks; name a CMS file');

function diskFile(cursor: Cursor): Target {
  const words = cursor.line.tokens.slice(cursor.index).map(({ text }) => text);
  const operands = words.includes('(') ? words.slice(0, words.indexOf('(')) : words;
  if (operands.slice(0, -1).includes('DSN') && (operands.length > 3 || operands.at(-1) === '?')) throw noOsDisks();
  if (operands.length === 0) return { device: 'DISK' };
  if (operands.length === 1) throw fileMessages.noFiletype();
  const file = fileId({ defaults: { mode: 'A1' } }).parse(cursor);
  return { device: 'DISK', file: /^[A-Z]$/.test(file.mode) ? { ...file, mode: `${file.mode}1` } : file };
}

function tape(unit: string, cursor: Cursor): Target {
  const target = { device: 'TAPE', tapeUnit: unit === '' ? undefined : parseInt(unit, 16) } as const;
  for (const labels of ['SL', 'SUL', 'NSL']) {
    if (cursor.accept(labels)) throw messages.notProvided(labels, 'tape labels are not processed; use NL or BLP');
  }
  if (cursor.accept('LABOFF') || !(cursor.accept('NL') || cursor.accept('BLP'))) return target;
  return { ...target, tapeFile: cursor.peek() ? wholeNumber('n', '', { min: 1 }).parse(cursor) : 1 };
}

export const target: Syntax<Target | 'CLEAR'> = {
  ...keyword(DEVICES),
  usage: Object.keys(DEVICES).join('|').replace('DISK', 'DISK [fn ft [fm]]'),
  parse(cursor) {
    const text = cursor.next()?.text;
    if (text === undefined) throw fileMessages.nothingAfterDdname();
    const unit = /^TAP([0-9A-F]?)$/.exec(text)?.[1];
    if (unit !== undefined) return tape(unit, cursor);
    if (text === 'DSN' || (isValidMode(text) && cursor.accept('DSN'))) throw noOsDisks();
    if (text === 'GRAF') throw messages.notProvided('GRAF', 'there is no graphic display');
    const found = findKeyword(text, Object.keys(DEVICES));
    if (found === undefined || found === 'TAPn') throw fileMessages.invalidDevice(text);
    if (found === 'CLEAR') return found;
    return found === 'DISK' ? diskFile(cursor) : { device: fullName(found) as DeviceName };
  },
};

const matching = (label: string, pattern: RegExp): Syntax<string> =>
  converted(word(label), (text, cursor) => {
    if (!pattern.test(text)) throw cursor.invalid(text);
    return text;
  });

const upTo = (max: number): Syntax<number> => wholeNumber('n', '', { max });
const length = wholeNumber('n', '', { min: 1, max: 65535 });
const NO_EFFECT = 'It is checked, and has no effect on host files.';

export const options = {
  permanent: flag('PERM', 'Keep the definition through FILEDEF * CLEAR.'),
  change: oneOf(
    {
      CHANGE: 'Merge with an earlier definition for the same device.',
      NOCHANGE: 'Do nothing if the ddname is defined.',
    },
    'CHANGE',
  ),
  recfm: valued('RECFM', matching('format', /^([FV]B?S?|U)?[AM]?$/), 'F, V or U, then any of B, S, and A or M.'),
  lrecl: valued('LRECL', length, 'The record length.'),
  block: valued('BLOCK', length, 'The block size, which is the record length when LRECL is not given.'),
  blksize: valued('BLKSIZE', length, 'The same as BLOCK, which wins if both are given.'),
  disposition: valued('DISP', keyword({ MOD: '' }), 'Write after the records that are there.'),
  member: valued('MEMBER', word('name'), 'Use one member of a library.'),
  concat: flag('CONCAT', 'Add this file to those that the ddname has, to be read or searched after them.'),
  letterCase: oneOf({ UPCASE: 'Put terminal input in upper case, as is usual.', LOWCASE: 'Keep it as typed.' }),
  leave: flag('LEAVE', 'Do not position the tape.'),
  keyLength: valued('KEYLEN', upTo(256), `The key length of a BDAM file. ${NO_EFFECT}`),
  extent: valued('XTENT', upTo(16_777_215), `The records to set aside for a BDAM file. ${NO_EFFECT}`),
  searchLimit: valued('LIMCT', upTo(256), `The search limit of a BDAM file. ${NO_EFFECT}`),
  search: valued('OPTCD', matching('codes', /^(J|[AEF]{1,3}|[EFR]{1,3})$/), `Access method codes. ${NO_EFFECT}`),
  organization: valued('DSORG', keyword({ PS: '', PO: '', DA: '' }), `The organization. ${NO_EFFECT}`),
  tracks: oneOf({
    '7TRACK': `A kind of tape drive. ${NO_EFFECT}`,
    '9TRACK': `A kind of tape drive. ${NO_EFFECT}`,
    '18TRACK': `A kind of tape drive. ${NO_EFFECT}`,
  }),
  technique: valued('TRTCH', matching('code', /^(O[CT]?|ET?)$/), `How a 7-track tape is recorded. ${NO_EFFECT}`),
  density: valued('DEN', matching('density', /^(200|556|800|1600|6250|38K)$/), `The tape density. ${NO_EFFECT}`),
  noEndOfVolume: flag('NOEOV', 'Do nothing at the end of the reel, which a tape here never reaches.'),
};

const DIRECT_ACCESS = ['KEYLEN', 'XTENT', 'LIMCT', 'OPTCD', 'DSORG'];
const RECORDING = ['7TRACK', '9TRACK', '18TRACK', 'TRTCH', 'DEN', 'NOEOV'];
export const WITHOUT_EFFECT = [...DIRECT_ACCESS, ...RECORDING];

const ANY_DEVICE = ['PERM', 'CHANGE', 'NOCHANGE', 'RECFM', 'LRECL', 'BLOCK', 'BLKSIZE'];
const DISK_OPTIONS = [...ANY_DEVICE, ...DIRECT_ACCESS, 'DISP', 'MEMBER', 'CONCAT'];

export const ALLOWED_OPTIONS: Record<DeviceName, readonly string[]> = {
  VSAM: [],
  DISK: DISK_OPTIONS,
  DUMMY: DISK_OPTIONS,
  TERMINAL: [...ANY_DEVICE, 'UPCASE', 'LOWCASE'],
  PRINTER: [...ANY_DEVICE, 'OPTCD'],
  PUNCH: ANY_DEVICE,
  READER: ANY_DEVICE,
  TAPE: [...ANY_DEVICE, ...RECORDING, 'LEAVE'],
};

const DENSITIES = { '7TRACK': ['200', '556', '800'], '9TRACK': ['800', '1600', '6250'], '18TRACK': ['38K'] };

export function checkTapeMode(tracks?: keyof typeof DENSITIES, density?: string, technique?: string): void {
  if (!tracks) return;
  if ((density && !DENSITIES[tracks].includes(density)) || (technique && tracks !== '7TRACK')) {
    throw fileMessages.invalidTapeMode();
  }
}
