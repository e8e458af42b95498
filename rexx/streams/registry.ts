// Names streams, and keeps those that are open. They are shared by all of a session's programs, until the last one ends.
import path from 'node:path';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { upperCase } from '../../src/storage/characters.js';
import { formatFileId, isValidMode, isValidName, type FileId } from '../../src/storage/file-id.js';
import type { RecordFile } from '../../src/storage/record-file.js';
import { NEXT_LINE } from '../../src/storage/text-format.js';
import { FileStream } from './file-stream.js';
import { HostStream, type HostContext } from './host-stream.js';
import { openSpoolStream } from './spool-streams.js';
import { StreamFailure, type Stream } from './stream.js';
import { ConsoleStream, StackStream } from './transient-streams.js';

const CONSOLE = /^(?:|(?:<|\/DEV\/)?STD(?:IN|OUT|ERR)>?:?)$/;
const SYSTEM_OBJECT = / CMSOBJECTS\.(?:FIFO|LIFO)?$/;

const wordsOf = (name: string): string[] => upperCase(name).trim().split(/ +/);

/** Two or three words that could be a file id are one. Any other name is a host path. */
function asFileId(streamName: string): FileId | undefined {
  const [name, type, mode = '*', ...more] = wordsOf(streamName);
  const isId =
    type !== undefined &&
    more.length === 0 &&
    isValidName(name) &&
    isValidName(type) &&
    (mode === '*' || isValidMode(mode));
  return isId ? { name, type, mode } : undefined;
}

export class Streams {
  /** Under each name that a program has used for them. */
  private readonly byName = new Map<string, Stream>();
  private programs = 0;
  private readonly hostContext: HostContext;

  constructor(private readonly session: Session) {
    this.hostContext = { ebcdic: session.ebcdic, lastReadBytes: false };
  }

  beginProgram(): void {
    this.programs++;
  }

  endProgram(): void {
    if (--this.programs > 0) return;
    this.hostContext.lastReadBytes = false;
    for (const stream of new Set(this.byName.values())) this.close(stream);
  }

  /** Before a command, which may read or change the same files. */
  refresh(): void {
    if (this.byName.size === 0) return;
    for (const stream of this.byName.values()) if (stream instanceof FileStream) stream.refresh();
  }

  /** Lets a look at the disk see all character output. */
  flush(): void {
    for (const stream of this.byName.values()) if (stream instanceof HostStream) stream.flush();
  }

  /** Undefined unless it is open. */
  find(name: string): Stream | undefined {
    return (
      this.byName.get(name) ?? (CONSOLE.test(upperCase(name)) ? this.open(name) : this.byName.get(this.qualify(name)))
    );
  }

  open(name: string): Stream {
    const known = this.byName.get(name);
    if (known) return known;
    const fullName = this.qualify(name);
    const stream = this.byName.get(fullName) ?? this.withUsualLineEnd(this.create(name, fullName));
    this.byName.set(name, stream).set(fullName, stream);
    return stream;
  }

  close(stream: Stream): void {
    for (const [name, other] of this.byName) if (other === stream) this.byName.delete(name);
    stream.close();
  }

  qualify(name: string): string {
    const spaced = wordsOf(name).join(' ');
    if (CONSOLE.test(spaced)) return spaced.includes('ERR') ? '<STDERR>' : '';
    if (SYSTEM_OBJECT.test(spaced)) return spaced === 'PROGRAM STACK CMSOBJECTS.' ? `${spaced}FIFO` : spaced;
    const id = asFileId(name);
    if (!id) return this.session.restricted ? name : path.resolve(this.session.workingDirectory, name);
    const { disks } = this.session;
    const found = id.mode === '*' || disks.get(id.mode) ? disks.find(id) : undefined;
    if (found) return formatFileId(found.id);
    return formatFileId({
      ...id,
      mode: `${id.mode === '*' ? (disks.firstWritable()?.letter ?? 'A') : id.mode[0]}${id.mode[1] ?? 1}`,
    });
  }

  /** Undefined for a stream that is not a file. The file need not exist. */
  fileNamed(name: string): RecordFile | undefined {
    const spaced = wordsOf(name).join(' ');
    if (CONSOLE.test(spaced) || SYSTEM_OBJECT.test(spaced)) return undefined;
    if (name.includes('\0')) throw new StreamFailure('The name is not valid', 'ERROR');
    const id = asFileId(name);
    const { disks } = this.session;
    return id ? (disks.find(id) ?? disks.output(id)) : this.session.hostFile(name);
  }

  /** Scripts from CMS end a record with '15'x, and others with a line feed. Input has the one that suits the code page. */
  private withUsualLineEnd(stream: Stream): Stream {
    if (stream instanceof HostStream) return stream;
    if (this.session.ebcdic) [stream.lineEnd, stream.otherLineEnd] = [NEXT_LINE, '\n'];
    else if (!(stream instanceof ConsoleStream)) stream.otherLineEnd = '\x15';
    return stream;
  }

  private create(name: string, fullName: string): Stream {
    const { session } = this;
    const file = this.fileNamed(name);
    if (file) {
      // The same file may be open under its other name.
      this.flush();
      return asFileId(name) ? new FileStream(fullName, file) : new HostStream(fullName, file, this.hostContext);
    }
    if (!SYSTEM_OBJECT.test(fullName)) return new ConsoleStream(fullName, session.console, fullName !== '');
    if (fullName.startsWith('PROGRAM STACK ')) return new StackStream(fullName, session.stack);
    return openSpoolStream(fullName, session);
  }
}

export const streamsOf = sessionState((session) => new Streams(session));
