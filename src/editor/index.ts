import type { Session } from '../kernel/session.js';
import type { FileId } from '../storage/file-id.js';
import { runEditor } from './run.js';
import { DiskStore } from './store.js';
import { xedit } from './xedit.js';

export interface Viewing {
  /** What the top line of the screen calls the lines. */
  readonly id: FileId;
  readonly lines: readonly string[];
  /** Subcommands to run first. */
  readonly commands?: readonly string[];
}

/** Shows lines in the editor, where they can be searched and copied to a file but not changed. */
export function viewLines(session: Session, { id, lines, commands = [] }: Viewing): number {
  return runEditor(session, {
    dialect: xedit,
    usesScreen: true,
    open: (operands) => session.execute(`XEDIT ${operands}`),
    begin(editor) {
      const format = { recfm: 'V', lrecl: 0 } as const;
      editor.add({ id, records: lines, format, store: new DiskStore(session), isReadOnly: true });
      for (const command of commands) editor.execute(command);
      return 0;
    },
  });
}
