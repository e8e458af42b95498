// Which records COPYFILE takes from an input, and what it makes of each.
import type { CommandContext } from '../../../src/kernel/command.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import { lowerCase, padCharacters, upperCase } from '../../../src/storage/characters.js';
import type { CmsFile } from '../../../src/storage/minidisk.js';
import type { FileAttributes } from '../../../src/storage/records.js';
import { asHostLine } from '../shared.js';
import { applySpecifications, parseSpecifications, parseTranslations, readList, type Specification } from './lists.js';
import type { CopyOptions } from './options.js';

const KEYPUNCH = { '<': ')', '&': '+', '%': '(', '#': '=', '@': "'", "'": ':' };
const WHOLE_RECORD: Specification[] = [{ column: 1, field: (record) => record }];

export function* selectedRecords(file: CmsFile, options: CopyOptions): Generator<string, void> {
  const { from = 1, fromLabel = '', count = Infinity, toLabel } = options;
  let [number, taken, hasStarted] = [0, 0, false];
  for (const record of file.records()) {
    number++;
    hasStarted ||= number >= from && record.startsWith(fromLabel);
    if (!hasStarted) continue;
    if (toLabel !== undefined && record.startsWith(toLabel)) return;
    yield record;
    if (++taken === count) return;
  }
  if (hasStarted) return;
  if (options.fromLabel !== undefined) throw fileMessages.labelNotFound(fromLabel, file.id);
  if (options.from !== undefined) throw fileMessages.fromNotFound(from, file.id, number);
}

function translator(options: CopyOptions, listed: ReadonlyMap<string, string>): (record: string) => string {
  const changeCase = options.letterCase ? { UPCASE: upperCase, LOWCASE: lowerCase }[options.letterCase] : String;
  const table = new Map([...(options.ebcdic ? Object.entries(KEYPUNCH) : []), ...listed]);
  if (table.size === 0) return changeCase;
  return (record) => {
    let result = '';
    for (const character of record) result += table.get(character) ?? changeCase(character);
    return result;
  };
}

/** CMS has no empty records, so one fill character stays. */
function withoutTrailing(fill: string, record: string): string {
  let end = record.length;
  while (end > fill.length && record.endsWith(fill, end)) end -= fill.length;
  return record.slice(0, end);
}

/** Makes an output record of that format. `beneath` is the record being overlaid. */
export type Conversion = (record: string, format: FileAttributes, beneath?: string) => string;

/** Reads the lists that the options call for. */
export function prepareConversion(options: CopyOptions, context: CommandContext): Conversion {
  const { fill, trimming } = options;
  const prompts = options.prompting === 'PROMPT';
  const specifications = options.specs === 'SPECS' && parseSpecifications(readList('specification', prompts, context));
  const listed = options.translates ? parseTranslations(readList('translation', prompts, context)) : new Map();
  const translate = translator(options, listed);
  return (record, { recfm, lrecl }, beneath) => {
    const isBuilt = specifications || beneath !== undefined;
    const built = isBuilt ? applySpecifications(specifications || WHOLE_RECORD, record, beneath ?? '', fill) : record;
    const translated = translate(built);
    if (recfm === 'F') return fill === ' ' ? translated : padCharacters(translated, lrecl, fill);
    return trimming === 'TRUNC' ? asHostLine(withoutTrailing(fill, translated)) : translated;
  };
}
