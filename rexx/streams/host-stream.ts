import type { RecordFile } from '../../src/storage/record-file.js';
import { FileStream, NOT_FOUND, OUT_OF_BOUNDS, type Direction } from './file-stream.js';
import { BEYOND_BYTE, HostCharacters } from './host-characters.js';
import { StreamFailure } from './stream.js';

/** What the host streams of a session share. */
export interface HostContext {
  readonly ebcdic: boolean;
  lastReadBytes: boolean;
}

/**
 * A file named by its path. Lines are its records, in whatever encoding storage recognises, but characters are exactly
 * those in the file. Once reading or writing has gone by characters, lines follow it there until one is sought by number.
 */
export class HostStream extends FileStream {
  private readonly characters: HostCharacters;
  private readonly byCharacters = { READ: false, WRITE: false };
  /** While reading goes by records, the line that `characters` has been brought to. */
  private mirroredLine = 1;
  /** The lines from a character position on, as last counted. */
  private countedLines: { position: number; lines: number } | undefined = undefined;

  constructor(
    name: string,
    file: RecordFile,
    private readonly context: HostContext,
  ) {
    super(name, file);
    this.characters = new HostCharacters(file, {
      binaryEncoding: () => (this.lineEnd !== '' ? undefined : context.ebcdic ? 'cp1047' : 'latin1'),
      followsBytes: () => context.lastReadBytes,
    });
  }

  override readCharacters(count: number): string {
    if (!this.isExact) return super.readCharacters(count);
    this.catchUp();
    this.byCharacters.READ = true;
    const taken = this.characters.read(count);
    if (taken === '' && count > 0 && !this.file.exists()) throw NOT_FOUND;
    this.context.lastReadBytes = this.characters.isBytes;
    return taken;
  }

  override readLine(): string | undefined {
    this.characters.flush();
    if (!this.byCharacters.READ) return super.readLine();
    const { characters, countedLines } = this;
    const isCounted = countedLines?.position === characters.readPosition;
    const line = characters.readThroughLineEnd();
    if (line === '') return undefined;
    if (isCounted) this.countedLines = { position: characters.readPosition, lines: countedLines.lines - 1 };
    return line.replace(/\r?\n$/, '');
  }

  override writeCharacters(characters: string): void {
    if (!this.isExact) return super.writeCharacters(characters);
    if (this.lineEnd === '' && BEYOND_BYTE.test(characters))
      throw new StreamFailure('A binary stream takes only one-byte characters', 'ERROR');
    if (!this.byCharacters.WRITE) this.startWriting(this.writePosition && this.startOfLine(this.writePosition));
    this.countedLines = undefined;
    this.characters.write(characters);
  }

  override writeLine(line: string): void {
    if (this.byCharacters.WRITE) return this.writeCharacters(`${line}\n`);
    this.countedLines = undefined;
    super.writeLine(line);
    this.characters.forget();
  }

  override seekCharacter(position: number, direction: Direction): void {
    if (!this.isExact) return super.seekCharacter(position, direction);
    if (position < 1 || position > this.characters.length + 1) throw OUT_OF_BOUNDS;
    if (direction === 'WRITE') return this.startWriting(position - 1);
    this.byCharacters.READ = true;
    this.characters.readFrom(position - 1);
  }

  override seekLine(line: number, direction: Direction): void {
    this.characters.flush();
    super.seekLine(line, direction);
    this.byCharacters[direction] = false;
    if (direction === 'WRITE') return;
    this.characters.readFrom(0);
    this.mirroredLine = 1;
  }

  override linePosition(direction: Direction): number {
    if (!this.byCharacters[direction]) return super.linePosition(direction);
    const { characters } = this;
    const place = direction === 'READ' ? characters.readPosition : characters.writePosition;
    return this.lookingFrom(0, () => {
      let line = 1;
      while (characters.readThroughLineEnd().endsWith('\n') && characters.readPosition <= place) line++;
      return line;
    });
  }

  override linesLeft(exactly: boolean): number {
    const { characters } = this;
    characters.flush();
    if (!this.byCharacters.READ) return super.linesLeft(exactly);
    if (!exactly || this.charactersLeft() === 0) return Math.sign(this.charactersLeft());
    const position = characters.readPosition;
    if (this.countedLines?.position !== position) {
      const lines = this.lookingFrom(position, () => {
        let count = 0;
        while (characters.readThroughLineEnd() !== '') count++;
        return count;
      });
      this.countedLines = { position, lines };
    }
    return this.countedLines.lines;
  }

  override charactersLeft(): number {
    if (!this.isExact) return super.charactersLeft();
    this.catchUp();
    const left = Math.max(0, this.characters.length - this.characters.readPosition);
    if (this.byCharacters.READ || this.readPosition === 1) return left;
    // The records of UTF-16 or EBCDIC do not end where the bytes have line feeds, so they have the last word.
    return this.linesLeft(false) === 0 ? 0 : Math.max(left, 1);
  }

  override flush(): void {
    this.characters.flush();
    super.flush();
  }

  override refresh(): void {
    this.countedLines = undefined;
    this.characters.forget();
    super.refresh();
  }

  override empty(): void {
    this.characters.flush();
    super.empty();
    this.byCharacters.WRITE = false;
  }

  override close(): void {
    this.characters.flush();
    super.close();
  }

  /** A LINEEND of the program's own choosing asks for records. */
  private get isExact(): boolean {
    return this.lineEnd === '\n' || this.lineEnd === '';
  }

  private catchUp(): void {
    if (this.byCharacters.READ) return;
    for (; this.mirroredLine < this.readPosition; this.mirroredLine++) this.characters.readThroughLineEnd();
  }

  private startWriting(position: number | undefined): void {
    if (!this.byCharacters.WRITE) {
      this.requireWritable();
      // Output is held back, but a file that cannot be written must fail at once.
      this.file.openFile?.flush();
      this.file.home.volume.append(this.file.hostName, new Uint8Array());
    }
    this.byCharacters.WRITE = true;
    this.characters.writeFrom(position);
  }

  private startOfLine(line: number): number {
    return this.lookingFrom(0, () => {
      for (let passed = 1; passed < line; passed++) this.characters.readThroughLineEnd();
      return this.characters.readPosition;
    });
  }

  /** Reads on from a position without moving the program's own. */
  private lookingFrom(position: number, look: () => number): number {
    const { readPosition } = this.characters;
    this.characters.readFrom(position);
    const found = look();
    this.characters.readFrom(readPosition);
    return found;
  }
}
