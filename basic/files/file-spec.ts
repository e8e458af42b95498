// The file-spec of OPEN, CHAIN and the commands: `fn [ft [fm]]`, the same in quotes, or a ddname.
import { definitionOf } from '../../src/kernel/data-labels.js';
import { definedFileId } from '../../src/kernel/devices.js';
import type { FileDefinition } from '../../src/kernel/file-definitions.js';
import type { Session } from '../../src/kernel/session.js';
import { upperCase } from '../../src/storage/characters.js';
import { isValidMode, isValidName, type FileId } from '../../src/storage/file-id.js';

export interface FileSpec {
  /** The mode is `*` unless one was given. It means nothing when the definition is for another device than DISK. */
  readonly id: FileId;
  /** The filetype that such a file has by default, which says what it holds. */
  readonly usualType: string;
  /** Whether it is one unquoted word, and so may be a ddname. */
  readonly isBare: boolean;
  /** The DLBL or FILEDEF that it names. */
  readonly definition?: FileDefinition;
}

/** The file, or the code of the exception that says which part is not valid. A password is dropped. */
export function parseFileSpec(text: string, defaultType: string, session: Session): FileSpec | number {
  const [, quote, body = ''] = /^(["']?)([^"'/]*)\1?(?:\/\S{0,8})?$/.exec(upperCase(text).trim()) ?? [];
  const words = body.trim().split(/ +/);
  const [name, type = defaultType, mode = '*'] = words;
  if (!isValidName(name) || words.length > 3) return -7340;
  if (!isValidName(type)) return -7344;
  if (mode !== '*' && !isValidMode(mode)) return -7345;
  const isBare = quote === '' && words.length === 1;
  const definition = isBare ? definitionOf(name, session) : undefined;
  return {
    id: definition ? definedFileId(definition) : { name, type, mode },
    usualType: defaultType,
    isBare,
    definition,
  };
}

/** What a workspace or a program is called after it. */
export const nameOf = ({ id, definition }: FileSpec): string => definition?.ddname ?? id.name;
