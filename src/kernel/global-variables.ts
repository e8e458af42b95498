import { padCharacters, sliceCharacters } from '../storage/characters.js';
import type { Disks } from '../storage/disks.js';
import { StorageError } from '../storage/errors.js';
import type { CmsFile } from '../storage/minidisk.js';
import { sessionState } from './session-state.js';

export const UNNAMED_GROUP = 'UNNAMED';
export const FIELD_LIMIT = 255;

/** The file that an assignment is also written to, by its filename. */
export type Retention = 'SESSION' | 'LASTING';

type Entry = readonly [group: string, name: string, value: string];

function encodeEntry([group, name, value]: Entry): string {
  const counted = (field: string): string => String.fromCharCode([...field].length) + field;
  return padCharacters(group, 8) + counted(name) + counted(value);
}

/**
 * A record is a group and two counted fields or, as people write them, a name and a value of 8 columns each.
 * Undefined means a counted record that is cut short.
 */
function decodeEntry(record: string): Entry | undefined {
  const characters = [...record];
  const field = (start: number, end?: number): string => characters.slice(start, end).join('');
  const count = (index: number): number => characters.at(index)?.charCodeAt(0) ?? NaN;
  const nameEnd = 9 + count(8);
  const valueEnd = nameEnd + 1 + count(nameEnd);
  // A name of 32 characters or more has a printable count, but then it also runs past the two short fields.
  const isCounted = count(8) < 32 || (valueEnd <= characters.length && field(16, 72).trim() !== '');
  if (!isCounted) return [UNNAMED_GROUP, field(0, 8).trim(), field(8, 16).trimEnd()];
  return valueEnd <= characters.length
    ? [field(0, 8).trim(), field(9, nameEnd), field(nameEnd + 1, valueEnd)]
    : undefined;
}

function entriesOf(file?: CmsFile): Entry[] {
  if (!file) return [];
  const entries = Array.from(file.records(), (record, index) => {
    const entry = decodeEntry(record);
    if (!entry) throw new StorageError('read', file.label, `record ${index + 1} is damaged`);
    return entry;
  });
  return entries.filter(([, name]) => name !== '');
}

/** The last assignment of each variable, without those that are null. */
function compact(entries: readonly Entry[]): Entry[] {
  const latest = new Map(entries.map((entry) => [`${entry[0]} ${entry[1]}`, entry]));
  return [...latest.values()].filter(([, , value]) => value !== '');
}

/** GLOBALV's variables, which REXX's VALUE and pipelines reach too. A null value is the same as none. */
export class GlobalVariables {
  defaultGroup = UNNAMED_GROUP;
  private loaded?: Map<string, Map<string, string>>;

  constructor(private readonly disks: Disks) {}

  /** The groups by name, read from the files on first use. */
  get groups(): Map<string, Map<string, string>> {
    return this.loaded ?? this.load();
  }

  /** Makes a group the default, creating it if need be. */
  select(group: string): void {
    if (!this.groups.has(group)) this.groups.set(group, new Map());
    this.defaultGroup = group;
  }

  get(group: string, name: string): string {
    return this.groups.get(group)?.get(sliceCharacters(name, 0, FIELD_LIMIT)) ?? '';
  }

  set(group: string, name: string, value: string, retention?: Retention): void {
    const entry: Entry = [group, sliceCharacters(name, 0, FIELD_LIMIT), sliceCharacters(value, 0, FIELD_LIMIT)];
    // As on CMS, storage has the value even if the file cannot be written.
    assign(this.groups, entry);
    if (retention) this.retain(entry, this.disks.output({ name: retention, type: 'GLOBALV', mode: 'A1' }));
  }

  /** Reads the three files over what is in storage, and tidies LASTING GLOBALV. */
  load(): Map<string, Map<string, string>> {
    const groups = this.loaded ?? new Map([[UNNAMED_GROUP, new Map<string, string>()]]);
    const find = (name: string): CmsFile | undefined =>
      this.disks.get('A') && this.disks.find({ name, type: 'GLOBALV', mode: 'A' });
    const lastingFile = find('LASTING');
    const lasting = entriesOf(lastingFile);
    for (const entry of [...entriesOf(find('INITIAL')).reverse(), ...lasting, ...entriesOf(find('SESSION'))])
      assign(groups, entry);
    if (lastingFile && !lastingFile.disk.readOnly && compact(lasting).length < lasting.length) {
      this.rewrite(lastingFile, compact);
    }
    return (this.loaded = groups);
  }

  private retain(entry: Entry, file: CmsFile): void {
    if (file.attributes().recfm === 'F') this.rewrite(file, (entries) => [...entries, entry]);
    else file.append([encodeEntry(entry)]);
  }

  /** Reads the file again under its lock, so that what another process has just added is kept. */
  private rewrite(file: CmsFile, change: (entries: Entry[]) => Entry[]): void {
    file.withLock(() => file.writeAll(change(entriesOf(file)).map(encodeEntry)));
  }
}

function assign(groups: Map<string, Map<string, string>>, [group, name, value]: Entry): void {
  const variables = groups.get(group) ?? new Map<string, string>();
  groups.set(group, variables);
  if (value === '') variables.delete(name);
  else variables.set(name, value);
}

export const globalVariables = sessionState(({ disks }) => new GlobalVariables(disks));
