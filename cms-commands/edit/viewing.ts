// The editor over lines that are not a file on disk, as PEEK uses it.
import { runMacro } from '../../src/editor/macros.js';
import { runEditor } from '../../src/editor/run.js';
import { DiskStore } from '../../src/editor/store.js';
import { splitName, xedit } from '../../src/editor/xedit.js';
import { messages } from '../../src/kernel/messages/common.js';
import type { Session } from '../../src/kernel/session.js';
import type { FileId } from '../../src/storage/file-id.js';
import { openAnother } from './opening.js';

export interface Viewing {
  /** What the lines are called, and where FILE writes them. */
  readonly id: FileId;
  readonly lines: readonly string[];
  /** Subcommands to run first. */
  readonly setup: readonly string[];
  readonly profile?: string;
  /** Further subcommands, by name. Each gives a CMS command, and the view closes if that succeeds and no change would be lost. */
  readonly endings: Readonly<Record<string, (operands: string) => string>>;
}

export function viewLines({ id, lines, setup, profile, endings }: Viewing, session: Session): number {
  return runEditor(session, {
    dialect: {
      ...xedit,
      obey(line, editor, lookup) {
        const [name, operands] = splitName(line);
        const { file } = editor;
        if (!Object.hasOwn(endings, name) || file.firstId !== id) return xedit.obey(line, editor, lookup);
        const returnCode = session.execute(endings[name](operands));
        if (returnCode === 0 && file.alterations === 0) editor.drop(file);
        return returnCode;
      },
    },
    usesScreen: true,
    open: openAnother,
    begin(editor) {
      editor.add({ id, records: lines, format: { recfm: 'V', lrecl: 0 }, store: new DiskStore(session) });
      for (const subcommand of setup) editor.execute(subcommand);
      if (profile !== undefined && runMacro(profile, editor) === undefined) {
        throw messages.fileNotFound({ name: profile, type: 'XEDIT', mode: '*' });
      }
      return 0;
    },
  });
}
