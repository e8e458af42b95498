// QUERY of the time, the users and the settings.
import { formatTime } from '../../src/kernel/clock.js';
import type { Command, Example } from '../../src/kernel/command.js';
import { cpMessages } from '../../src/kernel/messages/cp.js';
import { NODE_NAME, PRODUCT_NAME, PRODUCT_VERSION } from '../../src/kernel/product.js';
import type { Session } from '../../src/kernel/session.js';
import { optional, word } from '../../src/kernel/syntax/operands.js';
import { dateFormatOption, dateIn } from './dates.js';
import { isDisconnected, liveRuns } from './disconnection.js';
import { describeDevices } from './query-spool.js';
import { cpSettings } from './settings.js';
import { defineCpCommand, keywordOptions, userId } from './syntax.js';

const WEEKDAYS = ['SUNDAY', 'MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY', 'SATURDAY'];

const digits = (value: number, width = 2): string => String(Math.floor(value)).padStart(width, '0');

function zoneOf(date: Date): string {
  const parts = new Intl.DateTimeFormat('en-US', { timeZoneName: 'short' }).formatToParts(date);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? 'UTC';
}

const loggedOnAt = (session: Session): Date => new Date(session.clock.now() - process.uptime() * 1000);

function query(
  name: string,
  summary: string,
  respond: (session: Session) => string[],
  ...examples: Example[]
): Command {
  return defineCpCommand({
    name: `Query ${name}`,
    module: 'CQY',
    summary,
    examples,
    run: (_values, { session, console }) => respond(session).forEach((line) => console.writeLine(line)),
  });
}

const dateOptions = keywordOptions({ dateFormat: dateFormatOption });

const queryTime = defineCpCommand({
  name: 'Query Time',
  module: 'CQY',
  summary: 'Show the time and date, how long the session has lasted, and the processor time that it has used.',
  operands: { options: dateOptions },
  examples: [],
  run({ options }, { session, console }) {
    const now = session.now();
    const [connected, used] = [process.uptime(), session.clock.cpuSeconds()];
    const connect = [connected / 3600, (connected / 60) % 60, connected % 60].map((part) => digits(part)).join(':');
    const processor = `${digits(used / 60, 3)}:${digits(used % 60)}.${digits((used % 1) * 100)}`;
    const date = dateIn(options.dateFormat ?? cpSettings(session).dateFormat, now);
    console.writeLine(`TIME IS ${formatTime(now)} ${zoneOf(now)} ${WEEKDAYS[now.getDay()]} ${date}`);
    console.writeLine(`CONNECT= ${connect} VIRTCPU= ${processor} TOTCPU= ${processor}`);
  },
});

const queryLevel = defineCpCommand({
  name: 'Query CPLEVEL',
  module: 'CQY',
  summary: 'Show the release of cms-host, and when this process started.',
  operands: { options: dateOptions },
  examples: [],
  run({ options }, { session, console }) {
    const [version, ...release] = PRODUCT_VERSION.split('.');
    const started = loggedOnAt(session);
    const format = options.dateFormat ?? cpSettings(session).dateFormat;
    const when = `${dateIn(format, started)} ${formatTime(started)} ${zoneOf(started)}`;
    console.writeLine(`${PRODUCT_NAME} Version ${version} Release ${release.join('.')}, service level 0000`);
    console.writeLine(`Generated at ${when}`);
    console.writeLine(`IPL at ${when}`);
  },
});

function timeZone(session: Session): string[] {
  const now = session.now();
  const minutes = now.getTimezoneOffset();
  const direction = minutes === 0 ? '----' : minutes > 0 ? 'West' : 'East';
  const offset = `${digits(Math.abs(minutes) / 60)}.${digits(Math.abs(minutes) % 60)}.00`;
  return ['Zone  Direction   Offset   Status', `${zoneOf(now).padEnd(7)} ${direction}     ${offset}  Active`];
}

/** `USER     - 020` for this session, and `USER     - DSC` for each user with a disconnected run. */
function loggedOn(session: Session): Map<string, string> {
  const users = new Map([[session.userId, isDisconnected(session) ? 'DSC' : '020']]);
  for (const run of liveRuns(session)) if (!users.has(run.userId)) users.set(run.userId, 'DSC');
  return new Map([...users].map(([user, terminal]) => [user, `${user.padEnd(8)} - ${terminal}`]));
}

function inRows(items: readonly string[], perRow: number): string[] {
  const rows = Math.ceil(items.length / perRow);
  return Array.from({ length: rows }, (_, row) => items.slice(row * perRow, (row + 1) * perRow).join(', '));
}

function describeUser(user: string, session: Session): string {
  const line = loggedOn(session).get(user === '*' ? session.userId : user);
  if (!line) throw cpMessages.notLoggedOn(user);
  return line;
}

const queryUsers = defineCpCommand({
  name: 'Query Users',
  module: 'CQY',
  summary: 'Count the users that QUERY NAMES lists, or look for one of them.',
  operands: { user: optional(userId()) },
  examples: [
    { about: 'A disconnected user would show DSC', enter: ['CP QUERY USER TESTER'], shows: ['TESTER   - 020'] },
  ],
  run({ user }, { session, console }) {
    console.writeLine(user ? describeUser(user, session) : `${digits(loggedOn(session).size, 3)} USERS, 000 DIALED`);
  },
});

function switches(session: Session): string[] {
  const { MSG, WNG, ...others } = cpSettings(session).switches;
  const all = Object.entries({ MSG, WNG, EMSG: session.settings.errorMessages, ...others });
  return inRows(
    all.map(([name, value]) => `${name} ${value.padEnd(3)}`),
    5,
  ).map((row) => row.trimEnd());
}

function describePfKeys(numbers: readonly number[], session: Session): string[] {
  return numbers.map((number) => {
    const key = cpSettings(session).pfKeys.get(number);
    return `PF${digits(number)} ${key ? `${key.isImmediate ? 'IMMED' : 'DELAY'} ${key.text}` : 'UNDEFINED'}`;
  });
}

const queryOther = defineCpCommand({
  name: 'Query',
  module: 'CQY',
  summary: 'Describe a PF key, a device or a user.',
  operands: { what: word('PF[nn]|device|userid') },
  examples: [
    {
      about: 'Look for a user',
      enter: ['CP QUERY NOBODY'],
      shows: ['DMKCQY045E NOBODY not logged on'],
      returnCode: 45,
    },
  ],
  run({ what }, { session, console }) {
    const keys = Array.from({ length: 24 }, (_, index) => index + 1);
    const chosenKeys = keys.filter((number) => ['PF', `PF${number}`, `PF${digits(number)}`].includes(what));
    const lines = chosenKeys.length > 0 ? describePfKeys(chosenKeys, session) : describeDevices(what, session);
    for (const line of lines ?? [describeUser(what, session)]) console.writeLine(line);
  },
});

export const generalQueries = [
  queryTime,
  query('TIMEZONE|TIMEZONES', 'Show the time zone.', timeZone),
  queryUsers,
  query(
    'USERID',
    'Show your user id and the name of this system.',
    ({ userId }) => [`${userId.padEnd(8)} AT ${NODE_NAME}`],
    {
      about: 'Ask who you are',
      enter: ['CP QUERY USERID'],
      shows: ['TESTER   AT CMSHOST'],
    },
  ),
  query('Names', 'List yourself and the users who have a disconnected run.', (session) =>
    inRows([...loggedOn(session).values()], 4),
  ),
  queryLevel,
  query('CPUID', 'Show the processor identifier.', (session) => [`CPUID = FF${cpSettings(session).serial}43810000`]),
  query('SET', 'Show the settings of CP SET.', switches),
  query('TERMinal', 'Show the settings of CP TERMINAL.', (session) =>
    inRows(
      Object.entries(cpSettings(session).terminal).map((setting) => setting.join(' ')),
      5,
    ),
  ),
  query('STORage', 'Show the memory that scripts may use.', () => {
    const limit = process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
    return [`STORAGE = ${Math.floor(limit / 2 ** 20)}M`];
  }),
  queryOther,
];
