import type { Session } from '../../src/kernel/session.js';
import { newDraftName } from '../../src/storage/spool/draft.js';
import type { SpoolFile } from '../../src/storage/spool/spool-file.js';
import type { SpoolStore } from '../../src/storage/spool/store.js';
import { OutputDevice, type Routing } from './output-device.js';

/** The console log: what the terminal shows and what is typed, while it is started. */
export class ConsoleSpool extends OutputDevice {
  /** False for NOTERM: once started, the log takes the terminal's place. */
  echoes = true;
  private draftName = newDraftName();
  private isMidLine = false;

  constructor(session: Session, store: SpoolStore) {
    super('CON', session, store);
    this.routing.class = 'T';
  }

  get isStarted(): boolean {
    return this.session.console.listeners.has(this.record);
  }

  start(): void {
    this.session.console.listeners.add(this.record);
    this.session.console.reachesTerminal = this.echoes;
  }

  stop(): void {
    this.session.console.listeners.delete(this.record);
    this.session.console.reachesTerminal = true;
  }

  /** From now on the open file has that name, by which other processes can follow it. */
  publishAs(draftName: string): void {
    this.draftName = draftName;
    if (!this.draft) return;
    const { name, records } = this.draft;
    this.draft.flush();
    this.store.volume.rename(name, draftName);
    this.draft = this.store.draft(draftName);
    this.draft.records = records;
  }

  flush(): void {
    this.draft?.flush();
  }

  override close(changes?: Partial<Routing>): SpoolFile | undefined {
    if (this.isMidLine && this.draft) this.record('\n');
    return super.close(changes);
  }

  private readonly record = (text: string): void => {
    this.isMidLine = text.charCodeAt(text.length - 1) !== 10;
    this.draft ??= this.store.draft(this.draftName);
    this.draft.writeText(text);
  };
}
