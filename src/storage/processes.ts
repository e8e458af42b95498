import { readFileSync } from 'node:fs';
import { errorCode } from './errors.js';

/** What Linux tells of a process: its state, and the tick at which it started. Other systems tell nothing. */
function factsOf(pid: number): { state?: string; start?: string } {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
    return { state: fields[0], start: fields[19] };
  } catch {
    return {};
  }
}

let mark: string | undefined;

/** Names this process in a lock. Its id alone would not do: in a container, every run may get the same one. */
export const ownMark = (): string => (mark ??= [process.pid, factsOf(process.pid).start ?? []].flat().join('.'));

/** Takes a process id, or a mark. A killed process that its parent has not yet collected is not alive. */
export function isProcessAlive(pidOrMark: number | string): boolean {
  const [pid, markedStart] = String(pidOrMark).split('.') as [string, string?];
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  const { state, start } = factsOf(Number(pid));
  return state !== 'Z' && (markedStart === undefined || start === undefined || start === markedStart);
}
