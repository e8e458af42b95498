// How CP commands name the spool files that they act on.
import { cpMessages } from '../../src/kernel/messages/cp.js';
import type { Session } from '../../src/kernel/session.js';
import type { Cursor } from '../../src/kernel/syntax/cursor.js';
import { custom, type Syntax } from '../../src/kernel/syntax/operands.js';
import { spoolIdText, type SpoolFile, type SpoolQueue } from '../../src/storage/spool/spool-file.js';
import { unitRecord } from '../spool/machine.js';
import { spoolClass, unitNamed } from './syntax.js';

const QUEUES = { reader: 'RDR', printer: 'PRT', punch: 'PUN', console: undefined } as const;

export const isSpoolId = (word = ''): boolean => /^\d{1,8}$/.test(word);

/** Passes the name of a queue if one comes next. */
export function acceptQueue(cursor: Cursor): SpoolQueue | undefined {
  const word = cursor.peek()?.text ?? '';
  const name = unitNamed(word);
  const queue = name && QUEUES[name];
  if (queue) cursor.next();
  return queue;
}

export const spoolId = (): Syntax<number> =>
  custom('spoolid', '', (cursor) => {
    const word = cursor.next()?.text;
    if (!isSpoolId(word)) throw cpMessages.invalidSpoolId();
    return Number(word);
  });

export interface Selection {
  /** Absent for the user's own files. */
  readonly owner?: string;
  /** Absent for all three. */
  readonly queue?: SpoolQueue;
  /** Spool ids and classes. None means every file. */
  readonly picks: readonly (number | string)[];
}

interface SelectionRules {
  /** The queue when none is named. */
  readonly defaultQueue?: SpoolQueue;
  /** Whether ALL may stand for the three queues, and a queue alone for all its files. */
  readonly sweeping?: boolean;
  /** Whether it takes one id or class only, because what follows may start with CLASS too. */
  readonly single?: boolean;
}

export function readPicks(cursor: Cursor, most = Infinity): (number | string)[] {
  const picks: (number | string)[] = [];
  while (picks.length < most) {
    if (isSpoolId(cursor.peek()?.text)) picks.push(spoolId().parse(cursor));
    else if (cursor.accept('CLass')) picks.push(spoolClass().parse(cursor));
    else break;
  }
  return picks;
}

/** Passes the owner's user id, if one comes before the queue. */
function acceptOwner(cursor: Cursor): string | undefined {
  const [first = '', second = ''] = cursor.line.tokens.slice(cursor.index).map(({ text }) => text);
  if (cursor.accept('*')) return undefined;
  const isOwner =
    !unitNamed(first) && !isSpoolId(first) && !['ALL', 'CL', 'CLASS'].includes(first) && unitNamed(second);
  return isOwner ? cursor.next()?.text : undefined;
}

export function selection({ defaultQueue, sweeping, single }: SelectionRules = {}): Syntax<Selection> {
  const help = 'The queue (RDR, PRT or PUN), and then which of its files: ALL, spool ids, or CLass and a class.';
  return custom(`[userid] ${defaultQueue ? '[queue]' : 'queue'} files`, help, (cursor) => {
    const owner = acceptOwner(cursor);
    const queue = acceptQueue(cursor) ?? defaultQueue;
    if (!queue && !(sweeping && cursor.accept('ALL'))) throw cpMessages.missingOperand();
    const picks = readPicks(cursor, single ? 1 : Infinity);
    if (picks.length === 0 && !cursor.accept('ALL') && !sweeping) throw cpMessages.invalidSpoolId();
    return { owner, queue, picks };
  });
}

/** The files in the order that they were picked. A spool id that is not there is an error before anything is done. */
export function selectedFiles({ owner, queue, picks }: Selection, session: Session): SpoolFile[] {
  const { store, reader } = unitRecord(session);
  if (owner !== undefined && owner !== session.userId) session.requireUnrestricted("Another user's spool");
  reader.requireAccess();
  const user = owner ?? session.userId;
  const areIds = picks.length > 0 && picks.every((pick) => typeof pick === 'number');
  const candidates = areIds ? picks.flatMap((id) => store.find(id) ?? []) : store.list(user);
  const files = candidates.filter((file) => file.owner === user && (queue ?? file.queue) === file.queue);
  if (picks.length === 0) return files;
  const picked = picks.flatMap((pick) => {
    const matching = files.filter((file) => file.id === pick || file.class === pick || pick === '*');
    if (matching.length === 0 && typeof pick === 'number') throw cpMessages.noSuchSpoolFile(spoolIdText(pick));
    return matching;
  });
  return [...new Map(picked.map((file) => [file.id, file])).values()];
}

export const ownSpoolFile = (id: number, session: Session): SpoolFile => selectedFiles({ picks: [id] }, session)[0];

/** `0002 FILES PURGED`, `0001 FILE  PURGED` or `  NO FILES PURGED`. */
export const countOfFiles = (count: number, done: string): string =>
  `${count === 0 ? '  NO' : spoolIdText(count)} ${count === 1 ? 'FILE ' : 'FILES'} ${done}`;
