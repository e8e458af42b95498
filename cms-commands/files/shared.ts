// What several file commands have in common: finding files, `=` in a file id, and column ranges.
import type { Command } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import type { CmsMessage } from '../../src/kernel/messages/message.js';
import { messageFor } from '../../src/kernel/messages/translate.js';
import { custom, fileId, type Syntax } from '../../src/kernel/syntax/operands.js';
import type { Disks } from '../../src/storage/disks.js';
import { isPattern, type FileId } from '../../src/storage/file-id.js';
import type { CmsFile, Minidisk } from '../../src/storage/minidisk.js';
import type { FileAttributes } from '../../src/storage/records.js';

export const NOT_FOUND = 28;

/** The filemodes that mean "the same disk as the first file", with or without a new mode number. */
export const SAME_DISK = ['=', '=0', '=1', '=2', '=3', '=4', '=5', '=6'];

export const hasPattern = ({ name, type }: FileId): boolean => isPattern(name) || isPattern(type);

export function requireFile(disks: Disks, id: FileId): CmsFile {
  const file = disks.find(id);
  if (!file) throw messages.fileNotFound(id);
  return file;
}

/** CMS has no empty records. Its blank line is a record of one blank, which in a host file is an empty line. */
export const asCmsRecord = (line: string): string => (line === '' ? ' ' : line);
export const asHostLine = (record: string): string => (record === ' ' ? '' : record);

/** The file's attributes, except that a fixed file in which another program has put longer lines is V. */
export function actualAttributes(file: CmsFile): FileAttributes {
  const recorded = file.attributes();
  return recorded.recfm === 'F' && file.summary().recfm === 'V' ? { ...recorded, recfm: 'V', lrecl: 0 } : recorded;
}

/** The disks that a command which changes files looks at: never an extension. */
export const writableDisks = (disks: Disks, mode: string): Minidisk[] =>
  mode === '*' ? disks.all.filter((disk) => !disk.readOnly) : [disks.requireWritable(mode)];

/** Puts the parts of `model` in the place of each `=`, which may have a prefix or suffix. */
export function fillEquals(id: FileId, model: FileId): FileId {
  const fill = (part: string, value: string): string => part.split('=').join(value).slice(0, 8);
  const mode = id.mode === '=' ? model.mode : id.mode.replace('=', model.mode[0]);
  return { name: fill(id.name, model.name), type: fill(id.type, model.type), mode };
}

/** The wording of the commands that take no patterns. */
export const invalidCharacter = (character: string, id: string): CmsMessage =>
  character === '*' ? fileMessages.asteriskInFileId(id) : messages.invalidCharacter(character, id);

export interface Columns {
  readonly first: number;
  readonly last?: number;
}

/** The value of a COL option: `5`, `5-10` or `5 10`. */
export const columnRange = (): Syntax<Columns> =>
  custom('first[-last]', '', (cursor) => {
    const token = cursor.next();
    if (!token) throw messages.missingValue('column');
    const [, first, joined] = /^(\d+)(?:-(\d*|\*))?$/.exec(token.raw) ?? [];
    if (!(Number(first) > 0)) throw cursor.invalid(token.text);
    const last = joined === undefined && /^\d+$/.test(cursor.peek()?.raw ?? '') ? cursor.next()?.raw : joined;
    return { first: Number(first), last: last && last !== '*' ? Number(last) : undefined };
  });

/** For a command that says nothing about its failures under ADDRESS COMMAND, apart from severe ones. */
export function silentWhenQuiet(command: Command): Command {
  return {
    ...command,
    invoke(line, origin, session) {
      try {
        return command.invoke(line, origin, session);
      } catch (error) {
        const message = messageFor(error);
        if (origin.quiet && message?.fields.severity === 'E') return message.returnCode;
        throw error;
      }
    },
  };
}

/** A device address as `Disks.devices` spells it; undefined for a word that is not one. */
export function addressFrom(word: string): string | undefined {
  const number = /^[\da-f]{1,4}$/i.test(word) ? parseInt(word, 16) : 0;
  return number > 0 ? number.toString(16).toUpperCase().padStart(3, '0') : undefined;
}

/** Reads `fn ft fm` with no patterns. In the second id of a command, `=` repeats a part of the first. */
export const plainFileId = (suffix: '1' | '2', help: string): Syntax<FileId> =>
  suffix === '1' ? fileId({ suffix, help }) : fileId({ suffix, help, allow: '=', modes: ['*', ...SAME_DISK] });
