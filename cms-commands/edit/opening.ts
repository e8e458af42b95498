// From a command line to a file in the editor's ring.
import { edit } from '../../src/editor/edit/index.js';
import type { Editor } from '../../src/editor/editor.js';
import { defaultsFor } from '../../src/editor/filetypes.js';
import { runMacro } from '../../src/editor/macros.js';
import { runEditor } from '../../src/editor/run.js';
import { DiskStore, readFromDisk, type Contents } from '../../src/editor/store.js';
import { xedit } from '../../src/editor/xedit.js';
import { scanCommandLine, textFrom, type CommandLine } from '../../src/kernel/command-line.js';
import { messages } from '../../src/kernel/messages/common.js';
import { editorMessages } from '../../src/kernel/messages/editor.js';
import type { Session } from '../../src/kernel/session.js';
import { classicErrors, Cursor } from '../../src/kernel/syntax/cursor.js';
import { initialValues, optionReader } from '../../src/kernel/syntax/options.js';
import { characterCount, trimBlanks, upperCase } from '../../src/storage/characters.js';
import type { FileId } from '../../src/storage/file-id.js';
import { readMember } from './member.js';
import { xeditOperands, xeditOptions, type Request } from './options.js';
import { isUpdateMode, readForUpdate } from './update-mode.js';

/** Stands in the ring while a profile that is to name the file runs. */
const UNNAMED: FileId = { name: '', type: '', mode: 'A1' };

function parseRequest(operands: string): Request {
  const cursor = new Cursor(scanCommandLine(operands), 0, classicErrors);
  const values = { ...initialValues(xeditOptions), id: xeditOperands.id.parse(cursor) };
  const extra = cursor.peek();
  if (extra) throw messages.invalidParameter(extra.text);
  optionReader(xeditOptions)(cursor, values);
  return values as Request;
}

function limitedTo(width: number | undefined, contents: Contents): Contents {
  if (width === undefined) return contents;
  if (contents.records.some((record) => characterCount(trimBlanks(record)) > width))
    throw editorMessages.recordsTooLong();
  const trunc = Math.min(contents.settings?.trunc ?? defaultsFor(contents.id.type).trunc ?? width, width);
  return { ...contents, settings: { ...contents.settings, trunc }, origin: { ...contents.origin, width } };
}

function contentsFor(request: Request, editor: Editor): Contents {
  const { id, member, width } = request;
  const { session } = editor;
  if (!id) return { id: UNNAMED, records: [], format: { recfm: 'V', lrecl: 0 }, store: new DiskStore(session) };
  if (member !== undefined) return limitedTo(width, readMember(id, member, session));
  return limitedTo(width, isUpdateMode(request) ? readForUpdate(id, request, editor) : readFromDisk(session, id));
}

function addToRing(request: Request, editor: Editor): void {
  if ((request.window ?? 'XEDIT') !== 'XEDIT')
    throw messages.notProvided('WINDOW', 'the editor uses the whole display');
  const contents = contentsFor(request, editor);
  const known = editor.find(contents.id);
  if (known) editor.file = known;
  else editor.add({ ...contents, settings: { ...contents.settings, msgmode: !request.noMessages } });
  if (!request.noScreen) return;
  editor.display?.close();
  editor.display = undefined;
}

/** The profile runs with the file loaded. Its LOAD loads again, with what the command did not say. */
function runProfile(request: Request, operands: string, editor: Editor): void {
  const first = editor.file;
  const outer = editor.load;
  editor.load = (loadOperands) => {
    if (first.alterations > 0) throw editorMessages.profileOnly();
    const given = Object.entries(request).filter(([, value]) => value !== undefined && value !== false);
    const merged = { ...parseRequest(loadOperands), ...Object.fromEntries(given) };
    editor.load = undefined;
    editor.notices.length = 0;
    editor.drop(first);
    addToRing(merged, editor);
    return 0;
  };
  try {
    runMacro(`${request.profile ?? 'PROFILE'} ${upperCase(operands)}`, editor);
  } finally {
    editor.load = outer;
  }
}

function open(request: Request, operands: string, editor: Editor): number {
  const { id, profile, member } = request;
  const known = id && member === undefined ? editor.find(id) : undefined;
  if (known) {
    editor.file = known;
    return 0;
  }
  if (profile && !editor.session.scripts.find(profile, 'XEDIT')) {
    throw messages.fileNotFound({ name: profile, type: 'XEDIT', mode: '*' });
  }
  addToRing(request, editor);
  if (!request.noProfile) runProfile(request, operands, editor);
  if (editor.find(UNNAMED)) throw messages.incompleteFileId();
  return 0;
}

export const openAnother = (operands: string, editor: Editor): number => open(parseRequest(operands), operands, editor);

export function runXedit(request: Request, line: CommandLine, session: Session): number {
  return runEditor(session, {
    dialect: xedit,
    usesScreen: !request.noScreen,
    open: openAnother,
    begin(editor) {
      open(request, textFrom(line, 1), editor);
      if (request.noClear && editor.ring.length > 0 && editor.display && !session.console.hasInput) {
        session.console.writeLine('Press Enter to edit.');
        session.console.readTerminal();
      }
      return 0;
    },
  });
}

export function runEdit(id: FileId, lrecl: number | undefined, allowsScreen: boolean, session: Session): number {
  return runEditor(session, {
    dialect: edit,
    usesScreen: allowsScreen,
    open: openAnother,
    begin(editor) {
      const contents = limitedTo(lrecl, readFromDisk(session, id));
      editor.display = undefined;
      editor.add(lrecl === undefined ? contents : { ...contents, settings: { lrecl, isLreclSet: true } });
      edit.announce('edit mode', editor);
      return 0;
    },
  });
}
