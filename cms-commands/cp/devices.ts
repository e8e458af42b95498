// LINK, DEFINE, ATTACH, DETACH and REWIND: the disks and tapes of the virtual machine.
import fs from 'node:fs';
import path from 'node:path';
import { cpMessages } from '../../src/kernel/messages/cp.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { converted, custom, keyword, optional, repeated, wholeNumber, word } from '../../src/kernel/syntax/operands.js';
import type { DiskDevice } from '../../src/storage/disks.js';
import { StorageError } from '../../src/storage/errors.js';
import type { OfferedDisk } from '../../src/storage/spool/spool-file.js';
import { AwsTape, DamagedTape } from '../../src/storage/tape/aws-tape.js';
import { hostPath } from '../host/host-path.js';
import { addressOfUnit, detachTape, TAPE_UNITS, tapeDrives } from '../spool/tape/drives.js';
import { defineTemporaryDisk, detachDisk } from '../spool/temporary-disks.js';
import { addressIn, after, defineCpCommand, deviceAddress, unitNamed, userId } from './syntax.js';
import { confirm } from './settings.js';

/** By user id: the disks that a batch job's sender had when the job was punched. */
export const offeredDisks = sessionState(() => new Map<string, readonly OfferedDisk[]>());

const isInUse = (address: string, session: Session): boolean =>
  session.disks.devices.has(address) || tapeDrives(session).has(address) || unitNamed(address) !== undefined;

type LinkSource = { readonly path: string } | { readonly user: string; readonly address: string };

const linkSource = custom<LinkSource>(
  '[TO] {userid vaddr|path}',
  "A user's disk, or a host directory given by a path that has a / or a dot in it.",
  (cursor) => {
    cursor.accept('To');
    if (/[/\\.]/.test(cursor.peek()?.raw ?? '')) return { path: hostPath().parse(cursor) };
    return { user: userId().parse(cursor), address: deviceAddress().parse(cursor) };
  },
);

function directoryDevice(directory: string, readOnly: boolean, session: Session): DiskDevice | undefined {
  const exists = fs.existsSync(directory) && fs.statSync(directory).isDirectory();
  return exists ? { volume: session.disks.directory(directory), readOnly } : undefined;
}

function findDevice(source: LinkSource, session: Session): DiskDevice | undefined {
  if ('user' in source) {
    const user = source.user === '*' ? session.userId : source.user;
    const own = user === session.userId ? session.disks.devices.get(source.address) : undefined;
    const offered = offeredDisks(session)
      .get(user)
      ?.find(({ address }) => address === source.address);
    if (own || offered) return offered ? directoryDevice(offered.directory, offered.readOnly, session) : own;
    session.requireUnrestricted(`A link to ${user} ${source.address}`);
    return directoryDevice(path.join(session.home, 'disks', user, source.address), false, session);
  }
  session.requireUnrestricted(`The path ${source.path}`);
  return directoryDevice(path.resolve(session.workingDirectory, source.path), false, session);
}

const linkMode = keyword({
  R: 'Read-only, like RR. This is the default.',
  RR: '',
  W: 'Read/write, like WR, M, MR and MW.',
  WR: '',
  M: '',
  MR: '',
  MW: '',
});

export const link = defineCpCommand({
  name: 'LINK',
  module: 'LNK',
  summary: 'Give a directory a device address, for ACCESS.',
  notes: [
    "A user's disk is CMS_HOME/disks/USERID/VADDR, which is usually a symbolic link. In a batch job it may also be a disk that the sender had.",
  ],
  operands: {
    source: linkSource,
    address: after('As', deviceAddress('vaddr2', 'The address that it gets.')),
    mode: optional(linkMode, 'R'),
    password: optional(after('PASS=', word('password', "Not checked: the host's permissions decide."))),
  },
  examples: [
    {
      about: 'See your own disk a second time',
      enter: ['LINK * 191 291 RR', 'DETACH 291'],
      shows: ['DASD 291 DETACHED'],
    },
  ],
  run({ source, address, mode }, { session, console }) {
    const title =
      'path' in source ? source.path : `${source.user === '*' ? session.userId : source.user} ${source.address}`;
    const device = findDevice(source, session);
    if (!device) throw cpMessages.notInDirectory(title);
    if (isInUse(address, session)) throw cpMessages.linkAddressInUse(title, address);
    const wantsToWrite = !mode.startsWith('R');
    if (wantsToWrite && device.readOnly && !mode.endsWith('R')) throw cpMessages.linkReadOnly(title);
    session.disks.devices.set(address, { ...device, readOnly: device.readOnly || !wantsToWrite });
    if (wantsToWrite && device.readOnly) console.writeLine(`DASD ${address} LINKED R/O`);
  },
});

const diskType = converted(word('Tnnnn', 'Any disk type, such as T3380, TFB-512 or VFB-512.'), (text, cursor) => {
  if (!/^(T\d{4}|[TV]FB-512)$/.test(text)) throw cursor.invalid(text);
  return /FB|^T(3310|3370|933\d)$/.test(text) ? ('BLK' as const) : ('CYL' as const);
});

export const define = defineCpCommand({
  name: 'DEFine',
  module: 'DEF',
  summary: 'Make a temporary disk, which goes when it is detached or the session ends.',
  operands: {
    unit: diskType,
    address: after('As', deviceAddress()),
    size: after('CYL|BLK', wholeNumber('size', 'It is reported back, and sets no limit.', { min: 1 })),
  },
  examples: [
    { about: 'Ask for scratch space', enter: ['DEFINE T3380 AS 199 CYL 5'], shows: ['DASD 199 DEFINED 0005 CYL'] },
  ],
  run({ unit, address, size }, { session }) {
    if (isInUse(address, session)) throw cpMessages.alreadyDefined(address);
    defineTemporaryDisk(address, { size, unit }, session);
    confirm(`DASD ${address} DEFINED ${String(size).padStart(4, '0')} ${unit}`, session);
  },
});

/** Refuses a file that does not even start as a tape, since the first write would destroy it. */
function mount(file: string, readOnly: boolean): AwsTape {
  const tape = new AwsTape(file, readOnly);
  try {
    tape.read();
    tape.rewind();
    return tape;
  } catch (error) {
    tape.close();
    throw error instanceof DamagedTape ? new StorageError('read', path.basename(file), error.message) : error;
  }
}

const tapeAddress = custom('[TO *] [AS] vaddr', '181 for TAP1: 180 to 187, or 288 to 28F.', (cursor) => {
  cursor.accept('To');
  cursor.accept('*');
  const address = after('As', deviceAddress()).parse(cursor);
  if (!TAPE_UNITS.map(addressOfUnit).includes(address)) throw cpMessages.invalidAddress();
  return address;
});

export const attach = defineCpCommand({
  name: 'ATTach',
  module: 'VDA',
  summary: 'Mount an AWS tape image on a tape drive.',
  operands: {
    image: hostPath('The image, relative to the A-disk. It is created if it is missing.'),
    address: tapeAddress,
    protection: optional(keyword({ 'R/O': 'Allow no writing.' })),
  },
  examples: [{ about: 'Mount a tape as TAP1', enter: ['ATTACH backup.aws AS 181'], shows: ['TAPE 181 ATTACHED'] }],
  run({ image, address, protection }, { session }) {
    if (isInUse(address, session)) throw cpMessages.attachAddressInUse(address);
    const file = session.hostFile(image).path ?? image;
    tapeDrives(session).set(address, mount(file, protection !== undefined));
    confirm(`TAPE ${address} ATTACHED`, session);
  },
});

const addressRange = converted(
  custom('vaddr[-vaddr]', '', (cursor) => cursor.require('vaddr').raw.toUpperCase()),
  (text) => {
    const [first, last = first, ...more] = text.split('-').map((one) => parseInt(addressIn(one) ?? '', 16));
    if (!(first <= last) || more.length > 0) throw cpMessages.invalidAddress();
    return Array.from(
      { length: last - first + 1 },
      (_, index) => addressIn((first + index).toString(16).toUpperCase()) as string,
    );
  },
);

export const detach = defineCpCommand({
  name: 'DETach',
  module: 'VDD',
  summary: "Give up disks or tapes. A temporary disk's files are lost.",
  operands: { ranges: after('Virtual', repeated(addressRange, 1)) },
  examples: [
    {
      about: 'Unmount a tape',
      enter: ['ATTACH backup.aws 181', 'DETACH 181'],
      shows: ['TAPE 181 ATTACHED', 'TAPE 181 DETACHED'],
    },
  ],
  run({ ranges }, { session, disks, report }) {
    let returnCode = 0;
    for (const address of ranges.flat()) {
      const kind = disks.devices.has(address) ? 'DASD' : tapeDrives(session).has(address) ? 'TAPE' : undefined;
      if (kind) {
        (kind === 'DASD' ? detachDisk : detachTape)(address, session);
        confirm(`${kind} ${address} DETACHED`, session);
      } else {
        returnCode = report((unitNamed(address) ? cpMessages.invalidDeviceType : cpMessages.noSuchDevice)(address));
      }
    }
    return returnCode;
  },
});

export const rewind = defineCpCommand({
  name: 'REWind',
  module: 'CPB',
  summary: 'Wind a tape back to its start.',
  operands: { address: deviceAddress() },
  examples: [
    {
      about: 'Rewind TAP1',
      enter: ['ATTACH backup.aws 181', 'REWIND 181'],
      shows: ['TAPE 181 ATTACHED', 'REWIND COMPLETE'],
    },
  ],
  run({ address }, { session }) {
    const tape = tapeDrives(session).get(address);
    if (!tape) throw cpMessages.noSuchDevice(address);
    tape.rewind();
    confirm('REWIND COMPLETE', session);
  },
});
