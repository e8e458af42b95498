// The life of an editor: it reads from the stack, then from the screen or the terminal, until its ring is empty.
import { editorMessages } from '../kernel/messages/editor.js';
import type { Session } from '../kernel/session.js';
import { formatFileId } from '../storage/file-id.js';
import { autosave } from './autosave.js';
import { HangUp } from './display.js';
import { Editor, type Host } from './editor.js';
import { fileForPipeline } from './pipeline-file.js';
import { FullScreen } from './screen/full-screen.js';

export interface Start extends Host {
  readonly usesScreen: boolean;
  /** Fills the ring, and returns 0 if editing is to go on. */
  begin(editor: Editor): number;
}

function readLine(editor: Editor): void {
  const { console, stack, attention } = editor.session;
  const isTyped = stack.size === 0;
  const prompt = editor.mode === 'edit' ? undefined : editor.host.dialect.prompt?.(editor);
  if (prompt && isTyped) console.write(prompt);
  const line = console.readLine();
  if (line !== undefined) return editor.enter(line, isTyped);
  const wasCutShort = attention.endingStatus === 0 && console.terminal.interactive && attention.takeInterrupt();
  if (!wasCutShort) throw new HangUp();
}

function converse(editor: Editor): void {
  const { console, attention, stack } = editor.session;
  while (editor.ring.length > 0) {
    if (attention.endingStatus !== 0 || editor.session.hasEnded) throw new HangUp();
    // An interrupt has stopped the last subcommand; with a person there, it need not stop the next one too.
    if (console.terminal.interactive && stack.size === 0) attention.takeInterrupt();
    if (editor.mode === 'edit') editor.beginStep();
    if (editor.display && !console.hasInput) editor.display.interact();
    else readLine(editor);
    editor.autosaveIfDue();
  }
}

/** Whatever ended the editor, changes that were not filed are kept. Returns whether there were any. */
function rescue({ ring, session, host }: Editor): boolean {
  const unsaved = ring.filter((file) => file.alterations > 0);
  for (const file of unsaved) {
    session.reporting(() => {
      const copy = formatFileId(autosave(file, session));
      return session.report(editorMessages.rescued(formatFileId(file.id), copy), host.dialect.module);
    }, host.dialect.module);
  }
  return unsaved.length > 0;
}

export function runEditor(session: Session, start: Start): number {
  const editor = new Editor(session, start);
  const { screen } = session.console;
  if (screen && start.usesScreen) editor.display = editor.availableDisplay = new FullScreen(editor, screen);
  const outer = session.environments.get('XEDIT');
  session.environments.set('XEDIT', {
    execute: (line) => editor.execute(line),
    openFile: (id) => fileForPipeline(editor, id),
  });
  let lostChanges: boolean;
  try {
    const returnCode = start.begin(editor);
    if (returnCode !== 0) return returnCode;
    converse(editor);
  } catch (error) {
    if (!(error instanceof HangUp)) throw error;
  } finally {
    if (outer) session.environments.set('XEDIT', outer);
    else session.environments.delete('XEDIT');
    editor.display?.close();
    lostChanges = rescue(editor);
    for (const { text, message } of editor.notices) {
      if (message) session.report(message, start.dialect.module);
      else session.console.writeLine(text);
    }
  }
  return lostChanges ? editorMessages.unsaved().returnCode : editor.returnCode;
}
