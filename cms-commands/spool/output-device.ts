import { spoolMessages } from '../../src/kernel/messages/spool.js';
import type { Session } from '../../src/kernel/session.js';
import { characterCount, padCharacters } from '../../src/storage/characters.js';
import type { Draft } from '../../src/storage/spool/draft.js';
import type { OfferedDisk, SpoolDescription, SpoolFile, SpoolKind } from '../../src/storage/spool/spool-file.js';
import type { SpoolStore } from '../../src/storage/spool/store.js';

export const CARD_COLUMNS = 80;
/** Those of the widest printer, not counting carriage control. */
export const PRINT_COLUMNS = 204;

/** What CP SPOOL and CP TAG set for a device, and CP CLOSE for one file. */
export interface Routing {
  /** The user whose reader gets the file. Without one, it stays in a printer or punch queue. */
  to?: string;
  /** The user whose printer or punch queue gets it. */
  for?: string;
  class: string;
  continuous: boolean;
  hold: boolean;
  copies: number;
  name: string;
  type: string;
  form: string;
  distribution: string;
  tag: string;
}

export const standardRouting = (userId: string): Routing => ({
  class: 'A',
  continuous: false,
  hold: false,
  copies: 1,
  name: '',
  type: '',
  form: 'STANDARD',
  distribution: userId,
  tag: '',
});

/** The description of a file that the session is closing now. */
export function describe(kind: SpoolKind, routing: Routing, records: number, session: Session): SpoolDescription {
  const { hold, copies, name, type, form, distribution, tag } = routing;
  return {
    owner: routing.to ?? routing.for ?? session.userId,
    origin: session.userId,
    queue: routing.to !== undefined ? 'RDR' : kind === 'PUN' ? 'PUN' : 'PRT',
    kind,
    class: routing.class,
    hold,
    copies,
    name,
    type,
    form,
    distribution,
    tag,
    records,
    created: Math.floor(session.clock.now()),
    restricted: session.restricted,
    disks: kind === 'PUN' ? offeredDisks(session) : undefined,
  };
}

function offeredDisks({ disks }: Session): OfferedDisk[] {
  return [...disks.devices].flatMap(([address, { volume, readOnly }]) =>
    volume.directory === undefined ? [] : { address, directory: volume.directory, readOnly },
  );
}

/** A spooled printer or punch. */
export class OutputDevice {
  routing: Routing;
  /** Called before each record, so that a batch job can be held to its limits. */
  onRecord?: () => void;
  protected draft?: Draft;

  constructor(
    readonly kind: SpoolKind,
    protected readonly session: Session,
    protected readonly store: SpoolStore,
  ) {
    this.routing = standardRouting(session.userId);
  }

  get isOpen(): boolean {
    return this.draft !== undefined;
  }

  /** A card, or a print line that starts with its carriage control. */
  write(record: string): void {
    const columns = this.kind === 'PUN' ? CARD_COLUMNS : PRINT_COLUMNS + 1;
    if (record.length > columns && characterCount(record) > columns) throw spoolMessages.recordTooLong();
    this.onRecord?.();
    this.draft ??= this.store.draft();
    this.draft.writeRecord(this.kind === 'PUN' ? padCharacters(record, columns) : record);
  }

  /** Writes the records and closes the file, unless spooling is continuous. A failure adds no half file to a queue. */
  writeFile(records: Iterable<string>, { name, type }: Pick<Routing, 'name' | 'type'>): void {
    const wasOpen = this.isOpen;
    try {
      for (const record of records) {
        this.session.attention.check();
        this.write(record);
      }
      if (!this.routing.continuous) this.close({ name, type });
    } catch (error) {
      if (!wasOpen) this.purge();
      throw error;
    }
  }

  /** Puts the open file, if there is one, in its queue. */
  close(changes: Partial<Routing> = {}): SpoolFile | undefined {
    const { draft } = this;
    if (!draft) return undefined;
    const description = describe(this.kind, { ...this.routing, ...changes }, draft.records, this.session);
    const file = this.store.file(draft, description);
    this.draft = undefined;
    return file;
  }

  purge(): void {
    this.draft?.discard();
    this.draft = undefined;
  }
}
