// How XEDIT finds the meaning of a line: a synonym, a subcommand, a SET option, a macro, and then CMS.
import { editorMessages } from '../kernel/messages/editor.js';
import { upperCase } from '../storage/characters.js';
import type { Dialect, Editor, Lookup } from './editor.js';
import { runCms, runMacro } from './macros.js';
import { Operands } from './operands.js';
import { findOption } from './options/index.js';
import { findSubcommand } from './subcommands/index.js';
import { startsTarget } from './targets.js';

/** A name ends at the first character that is not a letter, so `c/a/b/` and `n5` need no blank. */
export function splitName(line: string): [name: string, operands: string] {
  const [whole, name] = /^ *([A-Za-z]+|[=?]|)/.exec(line) as RegExpExecArray;
  return [upperCase(name), line.slice(whole.length)];
}

function synonymFor(name: string, { synonyms }: Editor): string | undefined {
  for (const [full, { shortest, meaning }] of synonyms) {
    if (name.length >= shortest && full.startsWith(name)) return meaning;
  }
  return undefined;
}

function obeySubcommand(line: string, editor: Editor): number | undefined {
  const [name, rest] = startsTarget(line) ? ['LOCATE', line] : splitName(line);
  const found = name === '' ? undefined : findSubcommand(name);
  if (found) return found.run(new Operands(rest), editor.file, editor) ?? 0;
  return findOption(name)?.set ? obeySubcommand(`SET ${line}`, editor) : undefined;
}

/** Undefined when the editor has no meaning for the line. */
export function obeyInEditor(given: string, editor: Editor, lookup: Lookup): number | undefined {
  if (given.trim() === '') return 0;
  if (lookup === 'subcommand') return obeySubcommand(given, editor);
  const { settings } = editor.file;
  const [name, rest] = splitName(given);
  const meaning = settings.synonym ? synonymFor(name, editor) : undefined;
  const line = meaning === undefined ? given : meaning + rest;
  if (settings.macro) return runMacro(line, editor) ?? obeySubcommand(line, editor);
  return obeySubcommand(line, editor) ?? runMacro(line, editor);
}

export const xedit: Dialect = {
  module: 'XED',
  obey(line, editor, lookup) {
    const triesCms = lookup === 'any' && editor.file.settings.impcmscp;
    const returnCode = obeyInEditor(line, editor, lookup) ?? (triesCms ? runCms(line, editor) : undefined);
    if (returnCode === undefined) throw editorMessages.noSuchSubcommand(line.trim());
    return returnCode;
  },
  announce(event, editor) {
    const { creating, inputMode, editMode } = editorMessages;
    if (event === 'new file') {
      if (!editor.session.console.hasInput) editor.report(creating());
    } else if (editor.isVerifying) {
      editor.report(event === 'input mode' ? inputMode() : editMode());
    }
  },
};
