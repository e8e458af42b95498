// XEDIT (UPDATE: the source is shown with its updates applied, and FILE writes the difference as an update file.
import type { Editor } from '../../src/editor/editor.js';
import { DiskStore, readRecords, type Contents } from '../../src/editor/store.js';
import { messages } from '../../src/kernel/messages/common.js';
import { editorMessages } from '../../src/kernel/messages/editor.js';
import { updateMessages } from '../../src/kernel/messages/libraries.js';
import { fitCharacters } from '../../src/storage/characters.js';
import type { Disks } from '../../src/storage/disks.js';
import type { FileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { CARD_FORMAT, fieldsOf, fitsCards, idOf } from '../libraries/cards.js';
import { applyUpdate } from '../libraries/update/apply.js';
import { planFromControlFile } from '../libraries/update/control-file.js';
import { SequenceField, TEXT_COLUMNS } from '../libraries/update/sequence-field.js';
import type { Request } from './options.js';
import { updateBetween } from './update-writer.js';

export function isUpdateMode({
  update,
  sequence,
  control,
  noControl,
  merge,
  until,
  increment,
  sidcode,
}: Request): boolean {
  return (
    update !== 'NOUPDATE' &&
    Boolean(update || sequence || (control && !noControl) || merge || until || increment || sidcode)
  );
}

function cardsNamed(id: FileId, disks: Disks): CmsFile {
  const file = disks.find(id);
  if (!file) throw messages.fileNotFound(id);
  if (!fitsCards(file)) throw updateMessages.notCards(idOf(file));
  return file;
}

/** The updates to apply, and the filetype that takes the changes: the last of them, or one that is yet to exist. */
function plan(
  name: string,
  { control, noControl, until }: Request,
  editor: Editor,
): { updates: CmsFile[]; type: string } {
  const { disks } = editor.session;
  if (!control || noControl) {
    if (until && until !== 'UPDATE') throw editorMessages.untilNotFound(until);
    const update = disks.find({ name, type: 'UPDATE', mode: '*' });
    return { updates: update ? [update] : [], type: 'UPDATE' };
  }
  const controlFile = cardsNamed({ name: control, type: 'CNTRL', mode: '*' }, disks);
  const { updates: planned, missing } = planFromControlFile(controlFile, name, disks);
  for (const id of missing) editor.report(editorMessages.missingUpdate(id));
  const updates = planned.map(({ file }) => file);
  if (until) {
    const last = updates.findIndex(({ type }) => type === until);
    if (last < 0) throw editorMessages.untilNotFound(until);
    return { updates: updates.slice(0, last + 1), type: until };
  }
  const levels = controlFile.readAll().filter((record) => /^[^*]/.test(record.trim()));
  const top = fieldsOf(levels[1] ?? '')[1]?.toUpperCase() ?? 'AUX';
  if (top.startsWith('AUX')) return { updates, type: updates.at(-1)?.type ?? 'UPDATE' };
  return { updates, type: top.length <= 4 ? `UPDT${top}` : top };
}

export function readForUpdate(wanted: FileId, request: Request, editor: Editor): Contents {
  const { session } = editor;
  const source = cardsNamed(wanted, session.disks);
  const field = new SequenceField(request.sequence === 'NOSEQ8' ? 5 : 8);
  const { updates, type } = plan(source.name, request, editor);
  const disk = new DiskStore(session);
  let records = readRecords(source).map((record) => fitCharacters(record, CARD_FORMAT.lrecl));
  let base = records;
  if (updates.length > 0) editor.report(editorMessages.updating(idOf(source)));
  for (const update of updates) {
    editor.report(editorMessages.applying(idOf(update)));
    const result: string[] = [];
    const rules = { field, numbersNewRecords: true, checksSource: true, filename: source.name, sourceId: idOf(source) };
    const observer = { statement() {}, record() {}, warning: editor.report.bind(editor) };
    applyUpdate(records, update.records(), rules, observer, (record) =>
      result.push(fitCharacters(record, CARD_FORMAT.lrecl)),
    );
    records = result;
    if (update.type === type) disk.remember(update);
    else if (!request.merge) base = result;
  }
  const numbers = base.map((record) => field.numberIn(record) ?? NaN);
  if (base.length === 0 || numbers.some((number, index) => !(number > (numbers[index - 1] ?? -1)))) {
    throw editorMessages.notSequenced(idOf(source));
  }
  const style = { field, leastStep: request.increment ?? 1, sidcode: request.sidcode };
  return {
    id: { name: source.name, type, mode: updates.find((update) => update.type === type)?.id.mode ?? 'A1' },
    records,
    format: CARD_FORMAT,
    settings: { trunc: request.sidcode ? 63 : TEXT_COLUMNS },
    origin: {
      update: { sourceType: source.type, isSeq8: field.digits === 8, until: request.until, sidcode: request.sidcode },
    },
    store: {
      write: (id, lines, _format, isForced) => disk.write(id, updateBetween(base, lines, style), CARD_FORMAT, isForced),
    },
  };
}
