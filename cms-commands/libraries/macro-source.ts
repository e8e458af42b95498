// Divides the MACRO and COPY files that MACLIB takes into members.
import { maclibMessages } from '../../src/kernel/messages/libraries.js';
import { sliceCharacters, upperCase } from '../../src/storage/characters.js';
import { newMember, type Member } from '../../src/storage/library.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { fieldsOf, fitsCards, idOf } from './cards.js';

/** What the ESERV program leaves between macros. */
const IGNORED_OPERATIONS = ['CATALS', 'END'];

const toMemberName = (word: string): string => upperCase(sliceCharacters(word, 0, 8));

/** The operation field of an assembler statement; undefined for a comment or a blank line. */
function operationOf(record: string): string | undefined {
  if (/^(\*|\.\*|\/\*)/.test(record)) return undefined;
  const [first, second = ''] = fieldsOf(sliceCharacters(record, 0, 71));
  return first === undefined ? undefined : upperCase(/^\s/.test(record) ? first : second);
}

/** A member for each MACRO ... MEND, named by its prototype. Undefined if anything else is in the file. */
function macroDefinitions(records: Iterable<string>): Member[] | undefined {
  const members: Member[] = [];
  let body: string[] = [];
  let name: string | undefined;
  let depth = 0;
  let isContinued = false;
  for (const record of records) {
    const operation: string | undefined = isContinued ? undefined : operationOf(record);
    isContinued = (isContinued || operation !== undefined) && sliceCharacters(record, 71, 72).trim() !== '';
    if (depth === 0) {
      if (operation === undefined || IGNORED_OPERATIONS.includes(operation)) continue;
      if (operation !== 'MACRO') return undefined;
    }
    body.push(record);
    if (operation === 'MACRO') depth++;
    else if (operation !== 'MEND') name ??= operation;
    else if (--depth === 0) {
      if (!name) return undefined;
      members.push(newMember(toMemberName(name), body));
      [body, name] = [[], undefined];
    }
  }
  return depth === 0 && members.length > 0 ? members : undefined;
}

/** A member for each `*COPY name`, or the whole file under its filename if it does not start with one. */
function copySections(filename: string, records: readonly string[]): Member[] {
  const nameIn = (record: string): string | undefined => /^\*COPY +(\S+)/i.exec(sliceCharacters(record, 0, 72))?.[1];
  if (nameIn(records.at(0) ?? '') === undefined) return [newMember(filename, records)];
  const sections: { name: string; body: string[] }[] = [];
  for (const record of records) {
    const name = nameIn(record);
    if (name === undefined) sections[sections.length - 1].body.push(record);
    else sections.push({ name, body: [] });
  }
  return sections.map(({ name, body }) => newMember(toMemberName(name), body));
}

export function membersIn(file: CmsFile): Member[] {
  const divide = (): Member[] | undefined =>
    file.type === 'MACRO' ? macroDefinitions(file.records()) : copySections(file.name, file.readAll());
  const members = fitsCards(file) ? divide() : undefined;
  if (!members) throw maclibMessages.invalidRecords(idOf(file));
  return members;
}
