// Works out from COPYFILE's file ids which files go where.
import { messages } from '../../../src/kernel/messages/common.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import type { Disks } from '../../../src/storage/disks.js';
import { formatFileId, isPattern, modeNumberOf, type FileId } from '../../../src/storage/file-id.js';
import type { CmsFile } from '../../../src/storage/minidisk.js';
import { fillEquals, hasPattern } from '../shared.js';

/** The files that make up one output file. */
export interface Copy {
  readonly inputs: readonly CmsFile[];
  readonly output: CmsFile;
  /** With the mode number that the output is to have. */
  readonly outputId: FileId;
}

const PARTS = ['name', 'type', 'mode'] as const;
const SAME: FileId = { name: '=', type: '=', mode: '=' };

const outputOf = (ids: readonly FileId[]): FileId => (ids.length > 1 ? ids[ids.length - 1] : SAME);

export const isInPlace = (ids: readonly FileId[]): boolean => PARTS.every((part) => outputOf(ids)[part] === '=');

function inputsFor(disks: Disks, id: FileId): CmsFile[] {
  let files: CmsFile[];
  if (id.mode === '*') files = disks.match(id);
  else files = hasPattern(id) ? disks.match(id, [disks.require(id.mode)]) : disks.match(id).slice(0, 1);
  if (files.length === 0) throw fileMessages.inputNotFound(id);
  return files;
}

function refuse(id: FileId, character: string): void {
  const text = formatFileId(id);
  if (text.includes(character)) throw messages.invalidCharacter(character, text);
}

export function planCopies(disks: Disks, ids: readonly FileId[], isSingle: boolean): Copy[] {
  const [first, ...others] = ids.length > 1 ? ids.slice(0, -1) : ids;
  const target = outputOf(ids);
  refuse(first, '=');
  if (target.mode === '*') throw messages.invalidMode('*');
  for (const character of '*%') refuse(target, character);

  const copyOf = (inputs: readonly CmsFile[]): Copy => {
    const model = inputs[0].id;
    const { name, type, mode } = fillEquals(target, model);
    const outputId = { name, type, mode: modeNumberOf(mode) === undefined ? mode + model.mode[1] : mode };
    return { inputs, output: disks.output(outputId), outputId };
  };
  const followers = (leader: CmsFile): CmsFile[] => others.flatMap((id) => inputsFor(disks, fillEquals(id, leader.id)));

  // An = opposite an asterisk makes an output for each file; otherwise the inputs are joined.
  const isMultiple = !isSingle && PARTS.some((part) => isPattern(first[part]) && target[part].includes('='));
  if (isMultiple) for (const id of others) refuse(id, '*');
  const leaders = inputsFor(disks, first);
  if (isMultiple) return leaders.map((leader) => copyOf([leader, ...followers(leader)]));
  return [copyOf([...leaders, ...followers(leaders[0])])];
}
