// An open file: the checks that every organization shares, and the print line of a DISPLAY file.
import { Printer, type PrintDevice } from '../io/printer.js';
import type { Machine } from '../runtime/machine.js';
import { siteSettings } from '../site.js';
import type { OpenRequest, Position, RecordStore } from './record-store.js';

const DEFAULT_RIGHT_MARGIN = 133;

/** What FILE(n) gives after a failure. */
const Status = { endOfInput: 10, endOfOutput: 11, inputError: 20, outputError: 21 } as const;

export class Channel {
  /** RLN */
  lastLength = 0;
  /** The record that REREAD would see. */
  lastRead: string | undefined = undefined;
  /** The rest of the record that a stream is part way through. */
  pending = '';
  /** For DEVICE 3800: 1 to 4. */
  font = 1;
  private ownPrinter?: Printer;

  constructor(
    private readonly m: Machine,
    readonly request: OpenRequest,
    readonly store: RecordStore,
    /** FILE(n) */
    public status: number,
  ) {}

  get printer(): Printer {
    return (this.ownPrinter ??= this.createPrinter());
  }

  read(position?: Position): string {
    const { m } = this;
    if (this.request.access === 'OUTPUT') m.fail(7303);
    this.checkPosition(position);
    this.finishLine();
    this.lastRead = undefined;
    this.status = Status.inputError;
    const record = m.files.guarded(-11004, () => this.store.read(position));
    this.status = record === undefined ? Status.endOfInput : 0;
    if (record === undefined) return m.fail(8011, this.request.name);
    this.lastLength = m.lengthOf(m.admit(record));
    return (this.lastRead = record);
  }

  write(record: string, position?: Position): void {
    const length = this.m.lengthOf(record);
    this.checkPosition(position);
    if (!this.store.fits(length)) this.m.fail(-7335, `${length} CHARACTERS WHERE ${this.store.recordLength} FIT`);
    this.change(-11010, () => this.store.write(record, position));
    this.lastLength = length;
  }

  fetchForUpdate(position?: Position): string {
    this.requireUpdate(position);
    if (!position && this.lastRead === undefined) this.m.fail(-7348);
    return this.m.admit(this.m.files.guarded(-11009, () => this.store.fetchForUpdate(position)));
  }

  rewrite(record: string): void {
    this.change(-11009, () => this.store.rewrite(record));
    this.lastLength = this.m.lengthOf(record);
  }

  delete(position: Position): void {
    this.requireUpdate(position);
    this.change(-11006, () => this.store.delete(position));
  }

  reset(position: Position): void {
    this.checkPosition(position);
    this.finishLine();
    this.pending = '';
    this.change(-11003, () => this.store.reset(position));
  }

  scratch(): void {
    if (this.request.access === 'INPUT') this.m.fail(7301);
    this.ownPrinter?.discardLine();
    this.change(-11007, () => this.store.scratch());
  }

  requireOutput(): void {
    if (this.request.access === 'INPUT') this.m.fail(7302);
  }

  finishLine(): void {
    this.ownPrinter?.finishLine();
  }

  private change(failure: number, action: () => void): void {
    this.lastRead = undefined;
    this.status = Status.outputError;
    try {
      this.m.files.guarded(failure, action);
      this.status = 0;
    } finally {
      if (this.status !== 0 && this.m.status.error === -7322) this.status = Status.endOfOutput;
    }
  }

  private requireUpdate(position?: Position): void {
    if (this.request.access !== 'OUTIN') this.m.fail(-7313);
    this.checkPosition(position);
  }

  private checkPosition(position?: Position): void {
    if (position === undefined) return;
    const { organization } = this.request;
    if (position.by === 'RECORD' && organization !== 'RELATIVE') this.m.fail(7202);
    if ((position.by === 'KEY' || position.by === 'SEARCH') && organization !== 'KEYED') this.m.fail(7203);
  }

  private createPrinter(): Printer {
    const { controlColumns } = this.request;
    const width = this.store.recordLength - controlColumns;
    let carriage = ' ';
    const device: PrintDevice = {
      width: (wanted = 0) => (this.store.fits(wanted + controlColumns) ? Math.max(width, wanted) : width),
      writeLine: (text) => {
        const controls = `${carriage}${this.font - 1}`.slice(0, controlColumns);
        carriage = ' ';
        this.write(controls + text);
      },
      startPage() {
        carriage = '1';
        return controlColumns > 0;
      },
      holdCarriage: controlColumns > 0 ? () => (carriage = '+') : undefined,
    };
    const right = Math.max(1, Math.min(DEFAULT_RIGHT_MARGIN, width));
    return new Printer(this.m, device, right, siteSettings(this.m.session).pageLength);
  }
}
