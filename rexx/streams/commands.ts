// STREAM(name, 'C', command): the commands of CMS, and the spellings that scripts from other systems use.
import { upperCase } from '../../src/storage/characters.js';
import { fromCodes } from '../builtins/conversions.js';
import { refuse } from '../builtins/definition.js';
import type { Value } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';
import { FileStream, type Direction } from './file-stream.js';
import { HostStream } from './host-stream.js';
import { asFailure } from './operations.js';
import { query, QUERY } from './queries.js';
import { StreamFailure } from './stream.js';
import { ConsoleStream } from './transient-streams.js';

const OPEN_OPTION =
  /^(?:READ|WRITE|BOTH|NEW|REPLACE|APPEND|TEXT|BINARY|LRECL [1-9]\d{0,4}|RECFM [FV]|LINEEND [0-9A-F]{1,2})$/;
const POSITION = /^(?:LINEPOS|SEEK|POSITION) ([=<+-]?) ?(\d+)(?: (READ|WRITE))?(?: (LINE|CHAR))?$/;

const refuseCommand = (command: string): never => refuse('Argument 3 of STREAM', 'a stream command', command);

function open(run: Run, name: string, command: string): string {
  const given = command.match(/(?:LRECL|RECFM|LINEEND) \S+|\S+/g)?.slice(1) ?? [];
  if (!given.every((option) => OPEN_OPTION.test(option))) refuseCommand(command);
  const options = new Map(given.map((option) => option.split(' ') as [string, string | undefined]));
  const { streams } = run;
  const file = streams.fileNamed(name);
  const earlier = file && streams.find(name);
  if (earlier) streams.close(earlier);
  if (file && options.has('READ') && !file.exists()) throw new StreamFailure('File not found', 'ERROR');
  if (file && options.has('NEW') && file.exists()) throw new StreamFailure('File already exists', 'ERROR');
  const isForWriting = given.some((option) => ['WRITE', 'BOTH', 'NEW', 'REPLACE', 'APPEND'].includes(option));
  if (isForWriting) file?.requireWritable();

  const stream = streams.open(name);
  const lineEnd = options.get('LINEEND');
  if (lineEnd !== undefined) stream.lineEnd = fromCodes(run, String.fromCharCode(parseInt(lineEnd, 16)));
  if (options.has('BINARY')) stream.lineEnd = '';
  if (options.has('LINEEND') || options.has('BINARY')) stream.otherLineEnd = undefined;
  if (stream instanceof FileStream) {
    stream.isReadOnly = options.has('READ') && !options.has('WRITE');
    if (options.get('RECFM') === 'F') stream.attributes = { recfm: 'F', lrecl: Number(options.get('LRECL') ?? 80) };
    if (options.has('LRECL')) stream.bufferLength = Number(options.get('LRECL'));
    // CMS has no empty files, so a file id gets its file with the first record.
    const isNewOnHost = isForWriting && stream instanceof HostStream && !stream.file.exists();
    if (options.has('REPLACE') || isNewOnHost) stream.empty();
  }
  // CMS follows the colon with a handle for the stream. Other systems do not, and their scripts compare the whole result.
  return stream instanceof HostStream || stream instanceof ConsoleStream ? 'READY:' : `READY: ${stream.name}`;
}

function position(run: Run, name: string, command: string): Value {
  const [, origin, digits, direction = 'READ', unit] = POSITION.exec(command) ?? refuseCommand(command);
  const stream = run.streams.open(name);
  if (!(stream instanceof FileStream)) throw new StreamFailure('Only a file has positions', 'ERROR');
  const way = direction as Direction;
  const offset = Number(digits);
  if (unit === 'CHAR') {
    if (origin !== '' && origin !== '=') refuseCommand(command);
    stream.seekCharacter(offset, way);
    return offset;
  }
  stream.flush();
  const current = stream.linePosition(way);
  const line = { '<': stream.recordCount + 1 - offset, '+': current + offset, '-': current - offset }[origin] ?? offset;
  stream.seekLine(line, way);
  return line;
}

export function streamCommand(run: Run, name: string, given: string): Value {
  const command = upperCase(given).trim().replace(/ +/g, ' ');
  const [verb] = command.split(' ');
  const { streams } = run;
  try {
    if (verb === 'OPEN') return open(run, name, command);
    if (verb === 'QUERY') return query(run, name, QUERY.exec(command)?.[1] ?? refuseCommand(command));
    if (command !== 'CLOSE' && command !== 'FLUSH') return position(run, name, command);
    const stream = streams.find(name);
    if (stream === undefined) return '';
    if (command === 'CLOSE') streams.close(stream);
    else if (stream instanceof FileStream) stream.flush();
    else run.session.console.flush();
    return 'READY:';
  } catch (error) {
    const { reason } = asFailure(run, error);
    if (verb === 'QUERY') return '';
    run.raise('NOTREADY', name);
    return `ERROR: ${reason}`;
  }
}
