import { batchMessages } from '../../src/kernel/messages/spool.js';
import type { Session } from '../../src/kernel/session.js';
import type { RecordReader } from '../../src/storage/records.js';
import type { SpoolFile } from '../../src/storage/spool/spool-file.js';
import type { SpoolStore } from '../../src/storage/spool/store.js';

/** What becomes of a file that has been read: it goes, stays where it is, or stays and is held. */
export type Disposal = 'purge' | 'leave' | 'hold';

/** The spooled card reader. */
export class CardReader {
  /** `*` reads every class. */
  class = '*';
  /** SPOOL READER CONT: reading runs on from one file into the next. */
  continuous = false;
  /** SPOOL READER HOLD: a file that has been read stays. */
  hold = false;
  /** In a batch job, whose reader holds other people's jobs. */
  isOffLimits = false;
  private open?: { readonly file: SpoolFile; readonly cards: RecordReader };

  constructor(
    private readonly session: Session,
    private readonly store: SpoolStore,
  ) {}

  get openFile(): SpoolFile | undefined {
    return this.open?.file;
  }

  requireAccess(): void {
    if (this.isOffLimits) throw batchMessages.notAllowed('on spool queues').with({ module: 'BTP' });
  }

  files(): SpoolFile[] {
    this.requireAccess();
    return this.store.list(this.session.userId).filter(({ queue }) => queue === 'RDR');
  }

  /** The file that a read would get. */
  next(): SpoolFile | undefined {
    if (this.openFile) return this.openFile;
    this.requireAccess();
    const isNext = (file: SpoolFile): boolean =>
      file.queue === 'RDR' && !file.hold && (this.class === '*' || this.class === file.class);
    return this.store.first(this.session.userId, isNext);
  }

  /** The file with that id, held or not. */
  find(id: number): SpoolFile | undefined {
    this.requireAccess();
    const file = this.store.find(id);
    return file?.owner === this.session.userId && file.queue === 'RDR' ? file : undefined;
  }

  /** Makes this the file that is read, leaving any other where it is. */
  select(file: SpoolFile): void {
    if (this.open?.file.id === file.id) return;
    this.close('leave');
    this.open = { file, cards: this.store.reader(file) };
  }

  /** The next card, without carriage control. Undefined at the end of a file, or when there is none. */
  read(): string | undefined {
    for (let file; (file = this.next());) {
      this.open ??= { file, cards: this.store.reader(file) };
      const card = this.open.cards.read();
      if (card !== undefined) return file.kind === 'PRT' ? card.slice(1) : card;
      // A file that stayed unheld would be read again for ever.
      this.close(this.continuous && this.hold ? 'hold' : undefined);
      if (!this.continuous) break;
    }
    return undefined;
  }

  close(disposal?: Disposal): void {
    if (this.open) this.dispose(this.open.file, disposal);
  }

  /** Ends the reading of a file. */
  dispose(file: SpoolFile, disposal: Disposal = this.hold ? 'leave' : 'purge'): void {
    if (this.open?.file.id === file.id) {
      this.open.cards.close();
      this.open = undefined;
    }
    if (disposal === 'purge') this.store.purge(file);
    else if (disposal === 'hold') this.store.change(file, { hold: true });
  }
}
