import { formatTime } from './clock.js';
import { origins } from './command.js';
import { scanCommandLine } from './command-line.js';
import type { Session } from './session.js';
import { isKeyword } from './syntax/keywords.js';

/** A return code as CMS shows it: `00028` or `-0003`. */
export const fiveDigits = (code: number): string =>
  code < 0 ? `-${String(-code).padStart(4, '0')}` : String(code).padStart(5, '0');

export function readyLine(returnCode: number, cpuSeconds: number, session: Session): string {
  const ready = returnCode === 0 ? 'Ready;' : `Ready(${fiveDigits(returnCode)});`;
  if (!session.settings.longReadyLine) return ready;
  const seconds = Math.max(cpuSeconds, 0.01).toFixed(2);
  return `${ready} T=${seconds}/${seconds} ${formatTime(session.now())}`;
}

/** Runs a line as if it had been typed, with no Ready line. */
export const runTyped = (line: string, session: Session): number =>
  session.topLevel(() => session.execute(line, origins.terminal));

function isAccessWithoutProfile(command: string): boolean {
  const words = scanCommandLine(command).tokens.map(({ text }) => text);
  return words.includes('(') && isKeyword(words[0], 'ACcess') && words.includes('NOPROF', words.indexOf('('));
}

/** Runs PROFILE EXEC, unless the first command, which is asked for only if there is one, is ACCESS with NOPROF. */
export function runProfile(session: Session, firstCommand?: () => string | undefined): void {
  session.topLevel(() => {
    if (!session.scripts.find('PROFILE', 'EXEC') || isAccessWithoutProfile(firstCommand?.() ?? '')) return 0;
    return session.execute('EXEC PROFILE');
  });
}

/** Runs the lines that are left on the stack as commands. Returns the first return code that is not 0. */
export function runStackedCommands(session: Session): number {
  let firstFailure = 0;
  for (let line; !session.hasEnded && (line = session.stack.pull()) !== undefined;) {
    const returnCode = runTyped(line, session);
    firstFailure ||= returnCode;
  }
  return firstFailure;
}

/** Reads and runs commands, each followed by its Ready line, until the input ends. Returns the last return code. */
export function runCommandLoop(session: Session): number {
  const { console, clock } = session;
  let returnCode = 0;
  while (!session.hasEnded) {
    let line: string | undefined;
    let hasInputEnded = false;
    session.topLevel(() => {
      line = console.readLine('command');
      hasInputEnded = line === undefined && !session.attention.isInterrupted;
      return 0;
    });
    if (hasInputEnded) break;
    if (line === undefined || (line as string).trim() === '') continue;

    const started = clock.cpuSeconds();
    returnCode = runTyped(line, session);
    if (session.hasEnded) break;
    console.finishLine();
    console.writeLine(readyLine(returnCode, clock.cpuSeconds() - started, session));
    session.lastReturnCode = returnCode;
  }
  return returnCode;
}
