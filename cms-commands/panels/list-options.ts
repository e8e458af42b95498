import type { Session } from '../../src/kernel/session.js';
import { filename } from '../../src/kernel/syntax/operands.js';
import { flag, valued } from '../../src/kernel/syntax/options.js';

export const append = flag('Append', 'From inside the list: add to it.');

export const profile = valued('PROFile', filename(), 'An XEDIT macro to run first. It may sort, and SET PF keys.');

/** The profile that was named, or the usual one if the user has written it. */
export const chooseProfile = (named: string | undefined, usual: string, session: Session): string | undefined =>
  (named ?? usual) !== usual || session.scripts.find(usual, 'XEDIT') ? (named ?? usual) : undefined;

export const LIST_NOTES = [
  'Type a command beside an entry, over the entry if need be, and press Enter. The entry is put after the command, or where a / stands; /o leaves it out. Alone, = repeats the last command and DISCARD deletes the entry. A * then marks success, and *n return code n.',
  'The command line takes /text to search, TOP, BOTTOM, UP, DOWN, REFRESH, EXECUTE [n|*|CURSOR] command, SAVE or FILE [fn ft fm], SET PFn, QUIT, and any CMS command. Stacked lines are obeyed first. Without a full screen, the list is typed.',
];
