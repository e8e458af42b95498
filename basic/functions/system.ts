// The functions of dates, files and exceptions.
import { formatTime } from '../../src/kernel/clock.js';
import type { Channel } from '../files/channel.js';
import type { Machine } from '../runtime/machine.js';
import type { GeneralFunction } from './text.js';

const DAY = 86_400_000;
/** The Julian day numbers of 1970/01/01, 0000/03/01 and 9999/12/31. */
const [EPOCH, FIRST_DAY, LAST_DAY] = [2_440_588, 1_721_120, 5_373_484];

const julianDay = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month - 1, day) / DAY + EPOCH;

function today(m: Machine): number {
  const now = m.session.now();
  return julianDay(now.getFullYear(), now.getMonth() + 1, now.getDate());
}

const checkedDay = (m: Machine, day: number): number => (day >= FIRST_DAY && day <= LAST_DAY ? day : m.fail(-4007));

const dateText = (m: Machine, day: number): string =>
  new Date((checkedDay(m, day) - EPOCH) * DAY).toISOString().slice(0, 10).replaceAll('-', '/');

function dayOfText(m: Machine, text: string): number {
  const [, year, month, day] = (/^(\d{4})\/(\d\d)\/(\d\d)$/.exec(text.trim()) ?? []).map(Number);
  return checkedDay(m, month >= 1 && month <= 12 && day >= 1 && day <= 31 ? julianDay(year, month, day) : NaN);
}

/** -1 unless the file is open and has the property. */
const ofFile =
  (property: (channel: Channel) => number | undefined): GeneralFunction =>
  (m, _options, file: number) => {
    const channel = m.files.find(file);
    return (channel && property(channel)) ?? -1;
  };

export const systemFunctions: Readonly<Record<string, GeneralFunction>> = {
  DATE(m) {
    const year = m.session.now().getFullYear();
    return (year % 100) * 1000 + today(m) - julianDay(year, 1, 0);
  },
  DATE$: (m) => dateText(m, today(m)).slice(2),
  DAT$: (m, _options, day: number = today(m)) => dateText(m, day),
  JDY: (m, _options, text?: string) => (text === undefined ? today(m) : dayOfText(m, text)),
  TIME(m) {
    const now = m.session.now();
    return now.getHours() * 3600 + now.getMinutes() * 60 + now.getSeconds();
  },
  TIME$: (m) => formatTime(m.session.now()),
  PARM$: (m) => m.admit(m.settings.argument),
  ERR: (m) => m.status.error,
  LINE: (m) => m.status.line,
  CODE: (m) => m.status.code,
  FILENUM: (m) => m.status.file,
  KEYNUM: (m) => m.status.key,
  CNT: (m) => m.status.count,
  FILE: (m, _options, file: number) => (file === 0 ? 0 : (m.files.find(file)?.status ?? -1)),
  FILE$: (m, _options, file: number) => m.files.find(file)?.request.name ?? '',
  RLN: ofFile((channel) => channel.lastLength),
  REC: ofFile(({ store }) => store.recordNumber),
  KLN: ofFile(({ store }) => store.key?.length),
  KPS: ofFile(({ store }) => store.key?.position),
};
