// Subcommands that read and write files, and that move round the ring.
import { messages } from '../../kernel/messages/common.js';
import { editorMessages } from '../../kernel/messages/editor.js';
import { characterCount, trimBlanks } from '../../storage/characters.js';
import type { FileId } from '../../storage/file-id.js';
import { discardAutosave } from '../autosave.js';
import { textsOf } from '../blocks.js';
import { between } from '../columns.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import type { Operands } from '../operands.js';
import { readRecords } from '../store.js';
import { subcommand, type Action } from '../subcommand.js';
import { readGroup } from '../targets.js';
import { deleteGroup } from './lines.js';
import { goTo } from './moving.js';

export function save(id: FileId, editor: Editor, isForced: boolean): void {
  const { file } = editor;
  file.store.write(id, file.records(), file.settings, isForced);
  file.markSaved();
  discardAutosave(file, editor.session);
}

const saving =
  (isForced: boolean, quits: boolean): Action =>
  (operands, file, editor) => {
    save(operands.last(operands.fileId(file.id)), editor, isForced);
    if (quits) editor.drop(file);
  };

export const quitAnyway: Action = (operands, file, editor) => {
  editor.returnCode = operands.last(operands.number(0));
  editor.drop(file);
};

const quit: Action = (operands, file, editor) => {
  if (file.alterations > 0) throw editorMessages.unsaved();
  quitAnyway(operands, file, editor);
};

/** The records that GET's operands name. */
export function recordsToGet(operands: Operands, file: EditedFile, { session }: Editor): string[] {
  const id = operands.fileId({ ...file.id, mode: '*' });
  const [first, count] = operands.last([operands.number(1, 1), operands.count(Infinity)]);
  const source = session.disks.find(id);
  if (!source) throw messages.fileNotFound(id);
  const records = readRecords(source).slice(first - 1, first - 1 + count);
  return source.attributes().recfm === 'F' ? records.map(trimBlanks) : records;
}

const putting =
  (deletes: boolean): Action =>
  (operands, file, editor) => {
    const group = readGroup(operands, file);
    const texts = textsOf(file, group.numbers);
    if (operands.isEmpty) {
      editor.clipboard = texts;
    } else {
      const target = editor.session.disks.output(operands.last(operands.fileId(file.id)));
      const { recfm, lrecl } = target.exists() ? target.attributes() : file.settings;
      if (recfm === 'F' && texts.some((text) => characterCount(text) > lrecl)) throw editorMessages.recordsTooLong();
      if (!target.exists() && editor.isTyped) editor.report(editorMessages.creating());
      const writer = target.appender(recfm === 'F' ? { recfm, lrecl } : {});
      for (const text of texts) writer.write(text);
      writer.close();
    }
    if (deletes) return deleteGroup(group, file);
    return file.moveTo(file.step(group.reached, group.isBackward ? -1 : 1));
  };

export const files = [
  {
    ...subcommand('FILE [fn [ft [fm]]]', 'Write the file and leave it. COMMAND FILE is FFILE.', saving(false, true)),
    runBare: saving(true, true),
  },
  subcommand('PFILE [fn [ft [fm]]]', 'Like FILE, even after COMMAND.', saving(false, true)),
  subcommand(
    'FFile [fn [ft [fm]]]',
    'Like FILE, even over another file or over changes made elsewhere.',
    saving(true, true),
  ),
  {
    ...subcommand(
      'SAVE [fn [ft [fm]]]',
      'Write the file and go on editing. COMMAND SAVE is SSAVE.',
      saving(false, false),
    ),
    runBare: saving(true, false),
  },
  subcommand('PSAVE [fn [ft [fm]]]', 'Like SAVE, even after COMMAND.', saving(false, false)),
  subcommand(
    'SSave [fn [ft [fm]]]',
    'Like SAVE, even over another file or over changes made elsewhere.',
    saving(true, false),
  ),
  {
    ...subcommand(
      'QUIT [n]',
      'Leave a file that has not been changed, with return code n. COMMAND QUIT is QQUIT.',
      quit,
    ),
    runBare: quitAnyway,
  },
  subcommand('PQUIT [n]', 'Like QUIT, even after COMMAND.', quit),
  subcommand('QQuit [n]', 'Leave the file and give up its changes, with return code n.', quitAnyway),
  subcommand('CANCEL', 'Leave every file of the ring that has not been changed.', (operands, _file, editor) => {
    operands.end();
    for (const file of editor.ring.filter(({ alterations }) => alterations === 0)) editor.drop(file);
    if (editor.ring.length > 0) throw editorMessages.unsaved();
  }),
  subcommand(
    'Xedit [fn [ft [fm]]] [(options]',
    'Add a file to the ring; alone, turn to the next.',
    (operands, file, editor) => {
      const { ring } = editor;
      if (operands.isEmpty) {
        editor.file = ring[(ring.indexOf(file) + 1) % ring.length];
        return 0;
      }
      const { name, type, mode } = operands.fileId({ ...file.id, mode: '*' });
      return editor.host.open(`${name} ${type} ${mode} ${operands.rest()}`, editor);
    },
  ),
  subcommand(
    'LOAD [fn [ft [fm]]] [(options]',
    'In a profile, supply what the XEDIT command left out.',
    (operands, _file, editor) => {
      if (!editor.load) throw editorMessages.profileOnly();
      return editor.load(operands.rest());
    },
  ),
  subcommand(
    'GET [fn [ft [fm [first [count]]]]]',
    'Insert records of a file after the current line; alone, the lines that PUT kept.',
    (operands, file, editor) => {
      const records = operands.isEmpty ? editor.clipboard : recordsToGet(operands, file, editor);
      if (!records) throw editorMessages.nothingPut();
      const { recfm, lrecl } = file.settings;
      const fitted = recfm === 'F' ? records.map((text) => between(text, 1, lrecl)) : records;
      if (fitted.some((text, index) => text !== trimBlanks(records[index]) && text !== records[index]))
        file.overflows++;
      goTo(file.insertWhole(file.current, fitted), editor);
    },
  ),
  subcommand(
    'PUT [target [fn [ft [fm]]]]',
    'Append the lines up to the target to a file, or keep them for GET.',
    putting(false),
  ),
  subcommand('PUTD [target [fn [ft [fm]]]]', 'Like PUT, and delete the lines.', putting(true)),
];
