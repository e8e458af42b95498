/** The time as a session sees it, so that tests can fix it. */
export interface Clock {
  /** Milliseconds since 1970, with a fraction. */
  now(): number;
  /** Processor seconds used so far. */
  cpuSeconds(): number;
}

/** Uptime is as fine as `performance`, which takes milliseconds to load. */
const processStart = Date.now() - process.uptime() * 1000;

export const systemClock: Clock = {
  now: () => processStart + process.uptime() * 1000,
  cpuSeconds() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
};

const twoDigits = (value: number): string => String(value % 100).padStart(2, '0');

/** `hh:mm:ss`, local time. */
export const formatTime = (date: Date): string =>
  [date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(':');

/** `mm/dd/yy`, local time. */
export const formatDate = (date: Date): string =>
  [date.getMonth() + 1, date.getDate(), date.getFullYear()].map(twoDigits).join('/');
