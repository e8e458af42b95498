// The state of one run of a program, and the handling of its exceptions. Compiled code knows it as `m`.
import { messages } from '../../src/kernel/messages/common.js';
import { isOutOfRoom } from '../../src/kernel/messages/translate.js';
import type { Session } from '../../src/kernel/session.js';
import { characterCount, hasWideCharacters } from '../../src/storage/characters.js';
import { FileTable } from '../files/file-table.js';
import { RandomNumbers } from '../functions/random.js';
import { TerminalIo } from '../io/terminal.js';
import type { Dec } from '../numbers/scaled.js';
import { siteSettings } from '../site.js';
import type { Level } from '../syntax/diagnostics.js';
import type { ClauseName, ConditionName } from '../syntax/tree.js';
import { Debugger } from './debugger.js';
import { exceptionKind, messageCode } from './exception-codes.js';
import { Linker, type Library } from './linker.js';
import { Ending, Transfer } from './signals.js';
import type { Storage } from './storage.js';

/**
 * `plain` is the fast one, and `inspected` is the same but for sharing the main program's variables before and after
 * the run. The others are generators: `filter` yields records, and `debug` yields at each stop.
 */
export type Mode = 'plain' | 'inspected' | 'filter' | 'debug';

/** A label to go to. NO_SUCH_LINE stands for a line that does not exist. */
export type Action = number | 'IGNORE' | undefined;
export const NO_SUCH_LINE = -1;

export type Handlers = Partial<Record<ConditionName, Action>>;

/** The return code of a run that an exception ends: Figure 7's "unrecoverable error". */
export const FATAL_RETURN_CODE = 32;

export interface RunSettings {
  readonly mode: Mode;
  readonly library: Library;
  /** PARM$ */
  readonly argument: string;
  /** What goes before the text of a message. By default that is its code, unless the site's options hide it. */
  readonly leadOf?: (level: Level, code: string) => string;
}

export class Machine {
  /** The number of the line being run. */
  line = 0;
  /** The running unit's ON settings, and the error clauses of the statement being run. */
  handlers: Handlers | undefined = undefined;
  clauses: Partial<Record<ClauseName, number>> | undefined = undefined;
  /** False while every string is known to have one code unit for each character, so that lengths are quick. */
  hasWideText = false;
  /** ERR, LINE, CODE, FILENUM, KEYNUM and CNT. */
  readonly status = { error: 0, line: 0, code: 0, file: 0, key: 0, count: 0 };
  /** The file that the latest input/output statement named. */
  currentFile = 0;
  /** Of the last matrix that INV inverted. */
  determinant?: Dec;
  common?: Storage[];
  /** What CHAIN has passed, for USE. */
  passed: ReadonlyMap<string, Storage> = new Map();
  /** Run once when the program ends, however it does: the place to roll back a database. */
  readonly endActions: (() => void)[] = [];
  readonly random = new RandomNumbers();
  readonly terminal: TerminalIo;
  readonly files = new FileTable(this);
  readonly linker = new Linker(this);
  readonly debugger = new Debugger(this);

  constructor(
    readonly session: Session,
    readonly settings: RunSettings,
  ) {
    this.terminal = new TerminalIo(this);
  }

  /** Notes text that comes from outside the program. */
  admit(text: string): string {
    this.hasWideText ||= hasWideCharacters(text);
    return text;
  }

  lengthOf(text: string): number {
    return this.hasWideText ? characterCount(text) : text.length;
  }

  /** What the program has asked to happen on that exception. */
  actionFor(code: number): Action {
    const { condition, clause } = exceptionKind(code);
    return (clause && this.clauses?.[clause]) ?? this.handlers?.[condition];
  }

  /** Returns only if the exception is ignored or is a warning; the caller then supplies the manual's result. */
  raise(code: number, detail?: string): void {
    if (exceptionKind(code).isWarning) this.warn(code, detail);
    else if (this.actionFor(code) !== 'IGNORE') this.fail(code, detail);
  }

  /** Raises an exception after which the statement cannot go on. */
  fail(code: number, detail?: string): never {
    this.offer(code);
    this.show(code, 'S', detail, 'PROGRAM EXECUTION TERMINATED.');
    throw new Ending('exception', this.line, FATAL_RETURN_CODE);
  }

  /** Raises an exception that, unless it is trapped, is only reported. */
  warn(code: number, detail?: string, advice?: string): void {
    if (this.actionFor(code) === 'IGNORE') return;
    this.offer(code);
    this.show(code, 'W', detail, advice);
  }

  /** Transfers control if the program traps the exception, and otherwise just notes it. */
  offer(code: number): void {
    const action = this.actionFor(code);
    this.status.error = code;
    if (exceptionKind(code).clause) this.status.file = this.currentFile;
    if (typeof action === 'number') throw new Transfer(action, true);
  }

  /**
   * Called from the `catch` of a unit or function that has handlers, at a statement on `line`. Gives the transfer if it
   * is to one of `labels`. Otherwise it is thrown on, or becomes another exception if there is nowhere further to go.
   */
  recover(
    thrown: unknown,
    labels: ReadonlySet<number>,
    line: number,
    handlers: Handlers,
    isOutermost: boolean,
  ): Transfer {
    for (let caught = thrown; ;) {
      const isOverflow = isOutOfRoom(caught);
      if (!(caught instanceof Transfer) && !isOverflow) throw caught;
      [this.line, this.handlers, this.clauses] = [line, handlers, undefined];
      if (caught instanceof Transfer) {
        if (caught.isException) this.status.line = line;
        if (labels.has(caught.label)) return caught;
        if (!isOutermost) throw caught;
      }
      try {
        if (caught instanceof Transfer) this.refuseTransfer(caught, labels);
        this.fail(exceptionForOverflow(caught));
      } catch (next) {
        // With the stack still nearly full, only a unit further out can deal with it.
        if (isOutOfRoom(next)) throw next;
        caught = next;
      }
    }
  }

  private refuseTransfer({ label, isException }: Transfer, labels: ReadonlySet<number>): never {
    if (isException && label !== NO_SUCH_LINE) this.show(this.status.error, 'W');
    if (!labels.has(this.handlers?.ERROR as number)) this.handlers = undefined;
    this.fail(label === NO_SUCH_LINE ? -10009 : isException ? -10010 : -10008);
  }

  /** Called when the session's attention word is not zero. */
  poll(): void {
    const { attention } = this.session;
    this.terminal.showPartialLine();
    attention.poll();
    attention.checkHeap();
    if (attention.isInterrupted) this.interrupt();
  }

  /** One test for every loop, so that the first signal to reach a loop does not cost a recompilation of its function. */
  heed(word: Int32Array): void {
    if (word[0] !== 0) this.poll();
  }

  /** An interrupt that the program does not take stays pending, for the script that started it. */
  interrupt(): void {
    if (this.handlers?.ATTN === undefined && !this.debugger.takesAttention) throw messages.interrupted();
    this.session.attention.takeInterrupt();
    if (this.handlers?.ATTN === undefined) this.debugger.interrupt();
    else this.warn(-12001);
  }

  private show(code: number, level: Level, detail?: string, advice?: string): void {
    const id = messageCode(code) + level;
    const prefix = this.settings.leadOf?.(level, id) ?? (siteSettings(this.session).showsCode[level] ? `${id} ` : '');
    const place = this.line > 0 ? `LINE ${this.line}. ` : '';
    const text = `${exceptionKind(code).text}${detail ? `: ${detail}` : ''}.${advice ? ` ${advice}` : ''}`;
    this.terminal.showMessage(prefix + place + text, level === 'S');
  }
}

/** The exception for JavaScript having run out of stack, or refused a string. */
export const exceptionForOverflow = (error: unknown): number => (/stack/i.test(String(error)) ? -5006 : -5003);
