import type { CmsFile } from '../storage/minidisk.js';
import type { Session } from './session.js';
import { sessionState } from './session-state.js';

export const LIBRARY_TYPES = ['MACLIB', 'TXTLIB', 'DOSLIB', 'LOADLIB'] as const;
export type LibraryType = (typeof LIBRARY_TYPES)[number];

/** The filenames that the last GLOBAL command gave for each type, in search order. */
export const globalLibraries = sessionState((): Record<LibraryType, readonly string[]> => ({
  MACLIB: [],
  TXTLIB: [],
  DOSLIB: [],
  LOADLIB: [],
}));

/** The libraries to search, leaving out any that has since been erased or released. */
export function globalLibraryFiles(session: Session, type: LibraryType): CmsFile[] {
  return globalLibraries(session)[type].flatMap((name) => session.disks.find({ name, type, mode: '*' }) ?? []);
}
