// What the stream functions do. A failure is never an error: it raises NOTREADY, and the function gives what it can.
import { messageFor } from '../../src/kernel/messages/translate.js';
import { characterCount } from '../../src/storage/characters.js';
import { StorageError } from '../../src/storage/errors.js';
import { RexxError } from '../errors.js';
import type { Run } from '../runtime/run.js';
import { FileStream } from './file-stream.js';
import { END_OF_STREAM, StreamFailure, type Stream } from './stream.js';
import { ConsoleStream } from './transient-streams.js';

/** Throws on anything that is not the failure of a stream. */
export function asFailure(run: Run, error: unknown): StreamFailure {
  if (error instanceof StreamFailure) return error;
  const message = error instanceof RangeError ? undefined : messageFor(error);
  if (message === undefined) throw error;
  // A script that does not look at the result must not be left to think that --restricted let it through, or that
  // the lines it wrote earlier are safe.
  const isRefusal = run.session.restricted && message.message.includes('--restricted');
  const isLoss = error instanceof StorageError && (error.losesAcceptedRecords || error.fault === 'diskFull');
  if (isRefusal || isLoss) run.session.report(message, 'REX');
  return new StreamFailure(message.message, 'ERROR');
}

function attempt<T>(run: Run, name: string, failed: T, operation: (stream: Stream) => T): T {
  let stream: Stream | undefined;
  try {
    stream = run.streams.open(name);
    const result = operation(stream);
    // Writing to the console does not bring back input that has ended.
    if (stream instanceof ConsoleStream && stream.hasEnded) return result;
    stream.state = 'READY';
    stream.reason = '';
    return result;
  } catch (error) {
    const { state, reason } = asFailure(run, error);
    if (stream) Object.assign(stream, { state, reason });
    run.raise('NOTREADY', stream?.name ?? name);
    return failed;
  }
}

function seekable(stream: Stream): FileStream {
  if (stream instanceof FileStream) return stream;
  throw new RexxError(40, 'Only a file has positions');
}

export function readLine(run: Run, name: string, line: number | undefined, count: number): string {
  return attempt(run, name, '', (stream) => {
    if (line !== undefined) seekable(stream).seekLine(line, 'READ');
    const record = count === 0 ? '' : stream.readLine();
    if (record === undefined) throw END_OF_STREAM;
    return run.admit(record);
  });
}

export function readAllLines(run: Run, name: string): string[] {
  const lines: string[] = [];
  return attempt(run, name, lines, (stream) => {
    for (let line; (line = stream.readLine()) !== undefined;) lines.push(line);
    run.streams.close(stream);
    return lines;
  });
}

export function readCharacters(run: Run, name: string, start: number | undefined, count: number): string {
  let characters = '';
  attempt(run, name, undefined, (stream) => {
    if (start !== undefined) seekable(stream).seekCharacter(start, 'READ');
    characters = stream.readCharacters(count);
    if (characterCount(characters) < count) throw END_OF_STREAM;
  });
  return run.admit(characters);
}

/** Returns how many lines were not written. With nothing to write and no position, it closes the stream. */
export function writeLine(run: Run, name: string, text: string | undefined, line: number | undefined): number {
  return attempt(run, name, 1, (stream) => {
    if (line !== undefined) seekable(stream).seekLine(line, 'WRITE');
    if (text !== undefined) stream.writeLine(text);
    else if (line === undefined) run.streams.close(stream);
    return 0;
  });
}

/** Returns how many characters were not written. */
export function writeCharacters(run: Run, name: string, text: string | undefined, start: number | undefined): number {
  const isWritten = attempt(run, name, false, (stream) => {
    if (start !== undefined) seekable(stream).seekCharacter(start, 'WRITE');
    if (text !== undefined) stream.writeCharacters(text);
    else if (start === undefined) run.streams.close(stream);
    return true;
  });
  return isWritten ? 0 : characterCount(text ?? '');
}

export function replaceStream(run: Run, name: string): void {
  attempt(run, name, undefined, (stream) => (stream instanceof FileStream ? stream.empty() : undefined));
}

/** Asking how much is left never raises NOTREADY, and does not change the state. */
function amountLeft(run: Run, name: string, measure: (stream: Stream) => number): number {
  try {
    return measure(run.streams.open(name));
  } catch (error) {
    asFailure(run, error);
    return 0;
  }
}

export const linesLeft = (run: Run, name: string, exactly: boolean): number =>
  amountLeft(run, name, (stream) => stream.linesLeft(exactly));

export const charactersLeft = (run: Run, name: string): number =>
  amountLeft(run, name, (stream) => stream.charactersLeft());
