// Works out from a control file, and the auxiliary files that it names, which updates to apply.
import { updateMessages } from '../../../src/kernel/messages/libraries.js';
import type { Disks } from '../../../src/storage/disks.js';
import { sliceCharacters, upperCase } from '../../../src/storage/characters.js';
import { isValidName } from '../../../src/storage/file-id.js';
import type { CmsFile } from '../../../src/storage/minidisk.js';
import { fieldsOf, fitsCards, idOf } from '../cards.js';
import { TEXT_COLUMNS } from './sequence-field.js';

export interface PlannedUpdate {
  readonly file: CmsFile;
  /** The record of an auxiliary file that named it. */
  readonly remark?: string;
}

export interface UpdatePlan {
  /** In the order that they are applied. */
  readonly updates: PlannedUpdate[];
  /** The ids of PTF files, and of files named by an auxiliary file, that were not found. */
  readonly missing: string[];
  /** The identifier of the last level that has an update, or else that of the MACS record. */
  level: string;
  readonly libraries: readonly string[];
}

function requireCards(file: CmsFile): CmsFile {
  if (!fitsCards(file)) throw updateMessages.notCards(idOf(file));
  return file;
}

export const NO_UPDATES: UpdatePlan = { updates: [], missing: [], level: '', libraries: [] };

export const singleUpdate = (file: CmsFile): UpdatePlan => ({ ...NO_UPDATES, updates: [{ file: requireCards(file) }] });

/** The records that are not comments, without their sequence numbers. */
function entriesOf(file: CmsFile): { text: string; fields: string[] }[] {
  const texts = requireCards(file)
    .readAll()
    .map((record) => record.replace(/^(.{72})...\d{5}$/, '$1').trimEnd());
  return texts
    .filter((text) => !text.startsWith('*') && text !== '')
    .map((text) => ({ text: sliceCharacters(text, 0, TEXT_COLUMNS), fields: fieldsOf(upperCase(text)) }));
}

export function planFromControlFile(control: CmsFile, filename: string, disks: Disks): UpdatePlan {
  const [macs, ...levels] = entriesOf(control).map(({ fields }) => fields);
  if (macs?.[1] !== 'MACS' || levels.some((fields) => fields[1] === 'MACS')) {
    throw updateMessages.badMacsCard(idOf(control));
  }
  const plan: UpdatePlan = { updates: [], missing: [], level: macs[0], libraries: macs.slice(2) };
  const find = (type: string): CmsFile | undefined => disks.find({ name: filename, type, mode: '*' });

  const add = (type: string, isRequired: boolean, remark?: string): void => {
    if (!isValidName(type)) throw updateMessages.badControlCard(remark === undefined ? 'CONTROL' : 'AUX');
    const file = find(type);
    if (file) plan.updates.push({ file: requireCards(file), remark });
    else if (isRequired) plan.missing.push(`${filename} ${type} *`);
  };

  const addAuxiliary = (type: string, preferred: readonly string[]): void => {
    if (!isValidName(type)) throw updateMessages.badControlCard('CONTROL');
    // The list of preferred files ends at the first word that is too short or too long to be one.
    const end = preferred.findIndex(({ length }) => length < 4 || length > 8);
    const auxiliary = preferred.slice(0, end < 0 ? undefined : end).some(find) ? undefined : find(type);
    for (const { text, fields } of auxiliary ? entriesOf(auxiliary).reverse() : []) {
      add(fields[0] === 'PTF' ? (fields[1] ?? '') : fields[0], true, text);
    }
  };

  for (const [level, type, ...rest] of levels.reverse()) {
    if (level.length > 5 || !isValidName(level)) throw updateMessages.badControlCard('CONTROL');
    if (type === undefined) continue;
    const countBefore = plan.updates.length;
    if (level === 'PTF') add(type, true);
    else if (level === 'AUX' || type === 'AUXPTF') add(type, false);
    else if (type.startsWith('AUX')) addAuxiliary(type, rest);
    else if (rest[0] === 'AUX') addAuxiliary(`AUX${type}`, rest.slice(1));
    else add(type.length > 4 || type === 'UPDT' ? type : `UPDT${type}`, false);
    if (plan.updates.length > countBefore && level !== 'PTF') plan.level = level;
  }
  return plan;
}
