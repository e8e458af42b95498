import { editorMessages } from '../kernel/messages/editor.js';
import type { CmsMessage } from '../kernel/messages/message.js';
import { messageOrRethrow } from '../kernel/messages/translate.js';
import type { Session } from '../kernel/session.js';
import type { TextStyle } from '../kernel/terminal.js';
import { formatFileId, type FileId } from '../storage/file-id.js';
import { autosave, AUTOSAVE_TYPE } from './autosave.js';
import { asEntered } from './columns.js';
import { COMMAND_LINE, type CursorPlace, type Display } from './display.js';
import { EditedFile } from './edited-file.js';
import { defaultKeys } from './keys.js';
import type { Contents } from './store.js';
import { verifiedText } from './verification.js';

const NESTING_LIMIT = 200;
const REMEMBERED_COMMANDS = 100;

/** Which meanings a name may have: COMMAND passes over synonyms and macros. */
export type Lookup = 'any' | 'subcommand';

/** What differs between XEDIT and EDIT. */
export interface Dialect {
  /** The three letters after DMS in its messages. */
  readonly module: string;
  obey(line: string, editor: Editor, lookup: Lookup): number;
  announce(event: 'new file' | 'input mode' | 'edit mode' | 'subset', editor: Editor): void;
  /** Adjusts the settings of a file that has just been read. */
  prepare?(file: EditedFile, isNew: boolean): void;
  /** What to show before a line is read in input mode. */
  prompt?(editor: Editor): string | undefined;
  /** Takes a line in input mode. Returns false to leave it to the editor. */
  input?(text: string, editor: Editor): boolean;
  save?(editor: Editor): void;
  /** Tells that text was cut, in place of the usual message. */
  truncated?(editor: Editor): void;
}

export interface Selection {
  /** The key that changes the occurrence at the cursor. */
  readonly changeKey: string;
  /** Whether the file is still as it was left, so that the search can go on. */
  isCurrent(): boolean;
  next(): number;
  /** Whether there is an occurrence to change. */
  readonly isOffering: boolean;
  change(): number;
}

export interface Synonym {
  readonly shortest: number;
  readonly meaning: string;
  /** Separates the subcommands of the meaning. */
  readonly linend?: string;
}

export interface Host {
  readonly dialect: Dialect;
  /** Reads a file for the XEDIT subcommand, whose operands are those of the command. */
  open(operands: string, editor: Editor): number;
}

/** One use of the editor: its ring of files, and all that they share. */
export class Editor {
  readonly ring: EditedFile[] = [];
  private active?: EditedFile;
  /** Absent in line mode. */
  display?: Display;
  /** The screen that SET TERMINAL can return to. */
  availableDisplay?: Display;
  /** Messages that the screen has yet to show. */
  readonly notices: { readonly text: string; readonly message?: CmsMessage }[] = [];
  lastMessage = '';
  mode: 'edit' | 'input' | 'replace' | 'power' = 'edit';
  cursor: CursorPlace = COMMAND_LINE;
  cursorPriority = 0;
  /** Set while a profile runs: obeys its LOAD. */
  load?: (operands: string) => number;
  /** Text to put on the command line. */
  commandText = '';
  /** The command line, while a PF key that comes before it is obeyed. SCHANGE and READ may take it. */
  unreadCommand = '';
  /** The SCHANGE in progress. */
  selection?: Selection;
  soundsAlarm = false;
  readonly keys = defaultKeys();
  readonly synonyms = new Map<string, Synonym>();
  readonly prefixSynonyms = new Map<string, string>();
  /** SET CTLCHAR: the escape character, and the styles that can follow it. */
  readonly controls = { escape: '', styles: new Map<string, { style: TextStyle; isInput: boolean }>() };
  /** What was entered, the latest last, and how far back `?` has gone. */
  readonly history: string[] = [];
  recalled = 0;
  /** What `=` repeats. */
  lastSubcommand = '';
  /** The last LOCATE, CLOCATE or CHANGE. */
  lastSearch = '';
  /** SOS PUSH's places, the latest last. */
  readonly savedCursors: CursorPlace[] = [];
  /** What PUT keeps when it is given no file. */
  clipboard?: readonly string[];
  /** Whether the subcommand now running was typed, rather than stacked or issued by a macro. */
  isTyped = false;
  returnCode = 0;
  private depth = 0;

  constructor(
    readonly session: Session,
    readonly host: Host,
  ) {}

  get file(): EditedFile {
    if (!this.active) throw editorMessages.noFile();
    return this.active;
  }

  set file(file: EditedFile) {
    if (file !== this.active) this.cursor = COMMAND_LINE;
    this.active = file;
  }

  find({ name, type, mode }: FileId): EditedFile | undefined {
    return this.ring.find(({ id }) => id.name === name && id.type === type && ['*', id.mode[0]].includes(mode[0]));
  }

  add(contents: Contents): void {
    const file = new EditedFile(contents);
    this.host.dialect.prepare?.(file, !contents.format);
    this.ring.splice(this.active ? this.ring.indexOf(this.active) + 1 : 0, 0, file);
    this.file = file;
    if (!contents.format) this.host.dialect.announce('new file', this);
    const copy = this.session.disks.find({ name: file.id.name, type: AUTOSAVE_TYPE, mode: '*' });
    if (copy && this.display && file.id.type !== AUTOSAVE_TYPE) {
      this.report(editorMessages.autosaveExists(formatFileId(copy.id)));
    }
  }

  /** Takes a file out of the ring, and turns to the one before it. */
  drop(file: EditedFile): void {
    const index = this.ring.indexOf(file);
    this.ring.splice(index, 1);
    this.active = this.ring.at(index - 1);
    this.cursor = COMMAND_LINE;
    this.mode = 'edit';
  }

  /** Shows a response. */
  say(text: string): void {
    this.lastMessage = text;
    if (this.active?.settings.msgmode === false) return;
    if (this.display) this.notices.push({ text });
    else this.session.console.writeLine(text);
  }

  /** Shows a message, and returns its return code. Only errors and warnings carry their number. */
  report(message: CmsMessage): number {
    const { text, severity } = message.fields;
    this.lastMessage = text;
    if (severity === 'I') this.say(text);
    else if (this.active?.settings.msgmode === false) return message.returnCode;
    else if (this.display) this.notices.push({ text, message });
    else this.session.report(message, this.host.dialect.module);
    return message.returnCode;
  }

  get isVerifying(): boolean {
    return !this.display && (this.file.settings.verify ?? this.isTyped);
  }

  /** In line mode, shows a line that has been reached or changed. */
  verify(number = this.file.current): void {
    if (this.isVerifying && this.file.settings.msgmode) this.session.console.writeLine(verifiedText(this.file, number));
  }

  /** Runs one subcommand, and returns its return code. */
  execute(line: string, lookup: Lookup = 'any'): number {
    return this.attempt(() => this.host.dialect.obey(line, this, lookup));
  }

  /** Runs an action, reporting its failure or any text that it had to cut. */
  attempt(action: () => number | undefined): number {
    // A macro that tidies up after leaving the last file needs no telling.
    if (!this.active) return editorMessages.noFile().returnCode;
    if (this.depth >= NESTING_LIMIT) return this.report(editorMessages.tooDeep(NESTING_LIMIT));
    this.depth++;
    try {
      this.session.attention.poll();
      const { file } = this;
      file.isCounted = false;
      const returnCode = action() ?? 0;
      if (file.overflows === 0) return returnCode;
      file.overflows = 0;
      const message = file.settings.spill === 'OFF' ? editorMessages.truncated() : editorMessages.spilled();
      if (!this.host.dialect.truncated) return this.report(message);
      this.host.dialect.truncated(this);
      return message.returnCode;
    } catch (error) {
      return this.report(messageOrRethrow(error));
    } finally {
      this.depth--;
    }
  }

  /** Starts something that UNDO takes back as a whole. */
  beginStep(): void {
    for (const file of this.ring) file.text.beginStep(file.current);
  }

  /** Takes a line from the stack, the terminal or the command line. */
  enter(line: string, isTyped: boolean): void {
    this.isTyped = isTyped;
    this.selection = undefined;
    if (this.mode !== 'edit') {
      this.attempt(() => (line === '' ? this.setMode('edit') : this.input(line)));
    } else if (line.trim() === '') {
      this.host.dialect.announce('edit mode', this);
    } else {
      if (!/^ *[?=]/.test(line)) {
        if (this.history.push(line) > REMEMBERED_COMMANDS) this.history.shift();
        this.recalled = 0;
      }
      // A leading & keeps the line on the command line, to be entered again.
      if (line.startsWith('&')) this.commandText = line;
      const subcommands = line.replace(/^&/, '');
      for (const part of isTyped ? this.partsOf(subcommands) : [subcommands]) {
        if (this.ring.length === 0) break;
        if (this.mode === 'edit') this.obeyEntered(part);
        else this.enter(part, false);
      }
    }
  }

  takeUnreadCommand(): string {
    const command = this.unreadCommand;
    this.unreadCommand = '';
    return command;
  }

  /** The subcommands of a line, under SET LINEND. */
  partsOf(line: string): string[] {
    const { isOn, character } = this.file.settings.linend;
    return isOn ? line.split(character) : [line];
  }

  setMode(mode: Editor['mode']): undefined {
    this.mode = mode;
    this.cursor = COMMAND_LINE;
    this.host.dialect.announce(mode === 'edit' ? 'edit mode' : 'input mode', this);
  }

  /** Adds a line in input mode. */
  input(text: string): undefined {
    const { file } = this;
    const { isOn, character } = file.settings.escape;
    if (isOn && text.startsWith(character)) return void this.execute(text.slice(character.length));
    if (this.mode === 'replace' && file.isLine()) file.remove([file.current--]);
    if (this.mode === 'replace') this.mode = 'input';
    if (!this.host.dialect.input?.(text, this))
      file.current = file.insert(file.current, [asEntered(text, file.settings)]);
  }

  autosaveIfDue(): void {
    const file = this.active;
    if (!file || file.settings.autosave === 0 || file.recentAlterations < file.settings.autosave) return;
    this.attempt(() => {
      const { dialect } = this.host;
      if (dialect.save) dialect.save(this);
      else this.report(editorMessages.autosaved(formatFileId(autosave(file, this.session))));
    });
  }

  private obeyEntered(line: string): void {
    this.execute(line);
    if (!/^ *([?=]|reuse\b|$)/i.test(line)) this.lastSubcommand = line;
  }
}
