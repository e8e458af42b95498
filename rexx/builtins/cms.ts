// The functions that only CMS has.
import { UNKNOWN_COMMAND } from '../../src/kernel/dispatcher.js';
import { PRODUCT_VERSION } from '../../src/kernel/product.js';
import type { Session } from '../../src/kernel/session.js';
import { sliceCharacters, upperCase } from '../../src/storage/characters.js';
import { RexxError } from '../errors.js';
import type { Run } from '../runtime/run.js';
import { fromCodes } from './conversions.js';
import { inRun, nonNegative, optional, refuse, string } from './definition.js';

const FLAGS: Readonly<Record<string, (session: Session) => boolean>> = {
  ABBREV: ({ settings }) => settings.abbreviations,
  AUTOREAD: () => false,
  CMSTYPE: ({ console }) => console.typing,
  DOS: () => false,
  EXECTRAC: ({ attention }) => attention.isTracing,
  IMPCP: ({ settings }) => settings.impliedCp,
  IMPEX: ({ settings }) => settings.impliedExec,
  PROTECT: () => true,
  RELPAGE: () => true,
  SUBSET: () => false,
  XA: () => true,
  XC: () => false,
  YEAR2000: () => true,
  370: () => false,
};

const DEFAULT_RESPONSE_SIZE = 4096;
/** CP's return code for a command that it does not know. */
const UNKNOWN_CP_COMMAND = 1;

interface Diagnosis {
  readonly data: string;
  readonly returnCode: number;
  readonly conditionCode: number;
}

function bytes(run: Run, ...values: number[]): string {
  return fromCodes(run, String.fromCharCode(...values));
}

/** DIAGNOSE 0: the system's name, its version, the user id, and the time zone, in 40 bytes. */
function identification(run: Run): string {
  const version = PRODUCT_VERSION.split('.').map((part) => parseInt(part) % 256);
  const zone = Buffer.alloc(4);
  zone.writeInt32BE(-60 * run.session.now().getTimezoneOffset());
  const zeros = (count: number): string => '\0'.repeat(count);
  return `CMS-HOST${bytes(run, ...version)}${zeros(5)}${run.session.userId.padEnd(8)}${zeros(8)}${bytes(run, ...zone, ...version, 0)}`;
}

/** DIAGNOSE 8: runs CP commands, which like the lines of the response are separated by the code 15 (hexadecimal). */
function consoleFunction(run: Run, commands: string, size: number): Diagnosis {
  const { session } = run;
  const lineEnd = bytes(run, 0x15);
  let response = '';
  let returnCode = 0;
  for (const command of size > 0 ? commands.split(lineEnd) : []) {
    const send = (): number =>
      session.reporting(() => session.installation.runCp?.(command, session) ?? UNKNOWN_COMMAND);
    returnCode = session.console.divert((line) => (response += line + lineEnd), send);
    if (returnCode === UNKNOWN_COMMAND) returnCode = UNKNOWN_CP_COMMAND;
    if (returnCode !== 0) break;
  }
  const data = run.admit(sliceCharacters(response, 0, size));
  return { data, returnCode, conditionCode: data.length < response.length ? 1 : 0 };
}

function diagnose(run: Run, code: string, command: string | undefined, size: number): Diagnosis {
  const digits = /^0*([08])\??$/.exec(code.trim())?.[1] ?? refuse('The DIAGNOSE code', '0 or 8', code);
  if ((digits === '8') !== (command !== undefined))
    throw new RexxError(40, `DIAGNOSE ${digits} takes ${digits === '8' ? 'a' : 'no'} command`);
  return command === undefined
    ? { data: identification(run), returnCode: 0, conditionCode: 0 }
    : consoleFunction(run, command, size);
}

const diagnoseParameters = [string, optional(string), optional(nonNegative, DEFAULT_RESPONSE_SIZE)] as const;

export const cmsFunctions = {
  CMSFLAG: inRun('boolean', [string], (run, name) => {
    const flag = upperCase(name);
    return Object.hasOwn(FLAGS, flag)
      ? FLAGS[flag](run.session)
      : refuse('Argument 1 of CMSFLAG', 'the name of a flag', name);
  }),
  DIAG: inRun('string', diagnoseParameters, (...args) => diagnose(...args).data),
  DIAGRC: inRun('string', diagnoseParameters, (...args) => {
    const { data, returnCode, conditionCode } = diagnose(...args);
    return `${String(returnCode).padStart(9)} ${conditionCode}     ${data}`;
  }),
  EXTERNALS: inRun('count', [], ({ session }) => {
    session.attention.poll();
    return session.console.typedAhead.length;
  }),
  LINESIZE: inRun('count', [], (run) => run.session.console.terminal.width),
  USERID: inRun('string', [], (run) => run.session.userId),
};
