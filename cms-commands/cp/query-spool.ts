// QUERY of the spool queues and the virtual devices. Scripts read these responses by column.
import { formatTime } from '../../src/kernel/clock.js';
import type { Command } from '../../src/kernel/command.js';
import { cpMessages } from '../../src/kernel/messages/cp.js';
import type { Session } from '../../src/kernel/session.js';
import { findKeyword } from '../../src/kernel/syntax/keywords.js';
import { custom, optional, word } from '../../src/kernel/syntax/operands.js';
import { flag } from '../../src/kernel/syntax/options.js';
import { spoolIdText, type SpoolFile, type SpoolQueue } from '../../src/storage/spool/spool-file.js';
import { unitRecord } from '../spool/machine.js';
import { tapeDrives } from '../spool/tape/drives.js';
import { temporaryDisks } from '../spool/temporary-disks.js';
import { dateFormatOption, dateIn, type DateFormat } from './dates.js';
import { isDisconnected } from './disconnection.js';
import { readPicks, selectedFiles } from './selection.js';
import { cpSettings } from './settings.js';
import {
  addressIn,
  defineCpCommand,
  keywordOptions,
  toggle,
  UNITS,
  unitNamed,
  userId,
  type UnitName,
} from './syntax.js';

const HEADING = 'ORIGINID FILE CLASS RECORDS  CPY HOLD';

const threeDigits = (value: number): string => String(value).padStart(3, '0');

function summaryOf({ origin, id, class: spoolClass, kind, records, copies, hold }: SpoolFile): string {
  const counts = `${String(records).padStart(8, '0')} ${threeDigits(copies)}`;
  return `${origin.padEnd(8)} ${spoolIdText(id)} ${spoolClass} ${kind} ${counts} ${hold ? 'USER' : 'NONE'}`;
}

function detailsOf(file: SpoolFile, format: DateFormat): string {
  const created = new Date(file.created);
  const date = dateIn(format, created).slice(0, format === 'SHORTDATE' ? 5 : undefined);
  return `${date} ${formatTime(created)} ${file.name.padEnd(9)} ${file.type.padEnd(8)} ${file.distribution}`;
}

const LISTING_KEYWORDS = ['ALL', 'HOld', 'NOHold', 'CLass', 'SHOrtdate', 'FULldate', 'ISOdate'];

const whoseFiles = custom('[userid] [spoolid|CLass c]', 'Only those files.', (cursor) => {
  const first = cursor.peek()?.text ?? 'ALL';
  const isUser = !/^\d+$/.test(first) && findKeyword(first, LISTING_KEYWORDS) === undefined;
  const owner = isUser ? userId().parse(cursor) : '*';
  return { owner: owner === '*' ? undefined : owner, picks: readPicks(cursor) };
});

function queryQueue(spelling: string, queue: SpoolQueue): Command {
  const name = unitNamed(queue) as UnitName;
  return defineCpCommand({
    name: `Query ${spelling}`,
    module: 'CQH',
    summary: `List the files in your ${name} queue.`,
    operands: {
      which: whoseFiles,
      options: keywordOptions({
        all: flag('ALL', 'Show when each was made, and its name.'),
        held: toggle('HOld', 'Only held files.', 'NOHold', 'Only the others.'),
        dateFormat: dateFormatOption,
      }),
    },
    examples: [{ about: `An empty ${name} queue`, enter: [`CP QUERY ${queue} ALL`], shows: [`NO ${queue} FILES`] }],
    run({ which, options: { all, held, dateFormat: asked } }, { session, console }) {
      const files = selectedFiles({ ...which, queue }, session).filter(({ hold }) => hold === (held ?? hold));
      if (files.length === 0) return console.writeLine(`NO ${queue} FILES`);
      const dateFormat = asked ?? cpSettings(session).dateFormat;
      const isDetailed = all || which.picks.some((pick) => typeof pick === 'number');
      const date = 'DATE'.padEnd(dateFormat === 'SHORTDATE' ? 5 : 10);
      console.writeLine(`${HEADING} ${isDetailed ? `${date} TIME     NAME      TYPE     DIST` : 'FORM     DEST'}`);
      for (const file of files) {
        console.writeLine(
          `${summaryOf(file)} ${isDetailed ? detailsOf(file, dateFormat) : `${file.form.padEnd(8)} OFF`}`,
        );
      }
    },
  });
}

const queryFiles = defineCpCommand({
  name: 'Query Files',
  module: 'CQH',
  summary: 'Count the files in each of your queues.',
  operands: { which: whoseFiles },
  examples: [{ about: 'All are empty', enter: ['CP QUERY FILES'], shows: ['FILES:   NO RDR,   NO PRT,   NO PUN'] }],
  run({ which }, { session, console }) {
    const files = selectedFiles(which, session);
    const counts = ['RDR', 'PRT', 'PUN'].map((queue) => {
      const count = files.filter((file) => file.queue === queue).length;
      return `${count === 0 ? '  NO' : spoolIdText(count)} ${queue}`;
    });
    console.writeLine(`FILES: ${counts.join(', ')}`);
  },
});

function describeUnit(name: UnitName, session: Session): string[] {
  const devices = unitRecord(session);
  const { address } = UNITS[name];
  const { class: spoolClass, continuous, hold } = name === 'reader' ? devices.reader : devices[name].routing;
  const state = `${address} CL ${spoolClass}  ${continuous ? '  CONT' : 'NOCONT'} ${hold ? '  HOLD' : 'NOHOLD'}`;
  if (name === 'reader') return [`RDR  ${state}   EOF       READY`];
  const { kind, routing } = devices[name];
  const owner =
    routing.to === undefined ? `FOR ${(routing.for ?? session.userId).padEnd(8)}` : `TO  ${routing.to.padEnd(8)}`;
  const options = `${state} COPY ${threeDigits(routing.copies)}    READY FORM ${routing.form}`;
  const route = `     ${address} ${owner} DIST ${routing.distribution}`;
  if (name !== 'console') return [`${kind}  ${options}`, route];
  const terminal = isDisconnected(session) ? 'DISCONNECTED' : 'ON GRAF 020 ';
  return [
    `CONS ${address} ${terminal} ${devices.console.echoes ? '  TERM' : 'NOTERM'} ${devices.console.isStarted ? 'START' : 'STOP'}`,
    `     ${options}`,
    route,
  ];
}

function describeDevice(address: string, session: Session): string[] {
  const unit = unitNamed(address);
  if (unit) return describeUnit(unit, session);
  const tape = tapeDrives(session).get(address);
  if (tape) return [`TAPE ${address} ON DEV  ${address} ${tape.readOnly ? 'R/O' : 'R/W'} ${tape.path}`];
  const disk = session.disks.devices.get(address);
  if (!disk) throw cpMessages.noSuchDevice(address);
  const { size = 1, unit: sizeUnit = 'CYL', directory } = temporaryDisks(session).get(address) ?? {};
  const volume = directory === undefined ? 'HOST  ' : '(TEMP)';
  return [
    `DASD ${address} 3380 ${volume} ${disk.readOnly ? 'R/O' : 'R/W'} ${String(size).padStart(4, '0')} ${sizeUnit}`,
  ];
}

/** The response for an address or a kind of device; undefined when the word is neither. */
export function describeDevices(what: string, session: Session): string[] | undefined {
  const groups: Record<string, string[]> = {
    CONsole: ['009'],
    UR: ['00C', '00D', '00E'],
    TApes: [...tapeDrives(session).keys()],
    DAsd: [...session.disks.devices.keys()],
  };
  groups.ALL = Object.values(groups).flat();
  const group = findKeyword(what, Object.keys(groups));
  const unit = unitNamed(what);
  const address = addressIn(what) ?? (unit && UNITS[unit].address);
  const addresses = address ? [address] : group && groups[group].sort((a, b) => parseInt(a, 16) - parseInt(b, 16));
  return addresses ? addresses.flatMap((one) => describeDevice(one, session)) : undefined;
}

const queryVirtual = defineCpCommand({
  name: 'Query Virtual',
  module: 'CQG',
  summary: 'Describe your devices.',
  operands: {
    what: optional(word('device', 'An address, a device such as PRT, or ALL, CONsole, UR, DAsd or TApes.'), 'ALL'),
  },
  examples: [
    {
      about: 'How the reader is spooled',
      enter: ['CP QUERY VIRTUAL 00C'],
      shows: ['RDR  00C CL *  NOCONT NOHOLD   EOF       READY'],
    },
  ],
  run({ what }, { session, console }) {
    if (findKeyword(what, ['STORage'])) return session.installation.runCp?.('QUERY STORAGE', session);
    const lines = describeDevices(what, session);
    if (!lines) throw cpMessages.invalidAddress();
    for (const line of lines) console.writeLine(line);
    return 0;
  },
});

export const spoolQueries = [
  queryQueue(UNITS.reader.keyword, 'RDR'),
  queryQueue(UNITS.printer.keyword, 'PRT'),
  queryQueue(UNITS.punch.keyword, 'PUN'),
  queryFiles,
  queryVirtual,
];
