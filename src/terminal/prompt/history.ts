import fs from 'node:fs';
import path from 'node:path';

const HEADER = '%CMS-HISTORY 1';
const KEPT_LINES = 2000;

/** What has been entered, oldest first. Commands last from one session to the next; replies, which may be secret, do not. */
export class History {
  readonly lines: string[] = [];

  constructor(private file?: string) {
    this.attempt((file) => {
      const [header, ...stored] = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n') : [];
      // A file that is not ours, or is from a newer release, is left as it is.
      if (header !== undefined && header !== HEADER) return void (this.file = undefined);
      this.lines.push(...stored.filter(Boolean).slice(-KEPT_LINES));
      if (header !== undefined && stored.length <= KEPT_LINES * 2) return;
      const temporary = `${file}.${process.pid}`;
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(temporary, `${[HEADER, ...this.lines].join('\n')}\n`, { mode: 0o600 });
      fs.renameSync(temporary, file);
    });
  }

  add(line: string, isLasting: boolean): void {
    if (line.trim() === '' || line === this.lines.at(-1)) return;
    this.lines.push(line);
    if (isLasting) this.attempt((file) => fs.appendFileSync(file, `${line}\n`));
  }

  /** The index of the newest line before `end` that has the text in it, in any case; -1 if there is none. */
  search(text: string, end: number): number {
    return this.lines.findLastIndex((line, index) => index < end && line.toLowerCase().includes(text.toLowerCase()));
  }

  /** A history that cannot be kept is no reason to refuse a session. */
  private attempt(action: (file: string) => void): void {
    try {
      if (this.file !== undefined) action(this.file);
    } catch {
      this.file = undefined;
    }
  }
}
