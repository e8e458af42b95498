// Host programs, and runs that have no terminal.
import { message } from './message.js';

export const hostMessages = {
  notFound: message('4720E', 127, (program: string) => `Host program ${program} not found`),
  cannotStart: message('4721E', 126, (program: string, why: string) => `Host program ${program} cannot run: ${why}`),
  /** The return code is given where it is used: 128 and the signal's number. */
  killed: message('4722E', 128, (program: string, signal: string) => `Host program ${program} was ended by ${signal}`),
  unmatchedQuote: message('4723E', 24, (quote: string) => `Unmatched ${quote} in the command`),
  noProgram: message('4724E', 24, () => 'No program specified'),
  noVariables: message('4725E', 8, () => 'STEM can be used only from a REXX or EXEC 2 script'),
  invalidStem: message('4726E', 24, (stem: string) => `Invalid stem name ${stem}`),
  noDirectory: message('4727E', 28, (directory: string) => `Directory ${directory} not found`),
};

export const runMessages = {
  forcedOff: message('4730T', 125, (user: string) => `${user} forced off: a read was issued with nothing stacked`),
  timedOut: message('4731T', 124, (seconds: number) => `Job halted: its time limit of ${seconds} seconds has passed`),
  terminated: message('4732T', 143, () => 'Job halted: it was told to stop'),
  hungUp: message('4733T', 129, () => 'Job halted: its terminal has gone'),
  stillRunning: message('4734E', 40, (run: string) => `Run ${run} has been told to stop, but has not ended`),
};
