// How XEDIT finds the meaning of a line: a synonym, a subcommand, a SET option, a macro, and then CMS.
import { editorMessages } from '../kernel/messages/editor.js';
import { upperCase } from '../storage/characters.js';
import type { Dialect, Editor, Lookup, Synonym } from './editor.js';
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

function synonymFor(name: string, { synonyms }: Editor): Synonym | undefined {
  for (const [full, synonym] of synonyms) {
    if (name.length >= synonym.shortest && full.startsWith(name)) return synonym;
  }
  return undefined;
}

/** The subcommands that a line stands for. A synonym's name may have any characters, or end where its letters do. */
function withSynonym(line: string, editor: Editor): string[] {
  if (!editor.file.settings.synonym || editor.synonyms.size === 0) return [line];
  const [whole, word] = /^ *([^ ]*)/.exec(line) as RegExpExecArray;
  for (const [name, rest] of [[upperCase(word), line.slice(whole.length)], splitName(line)]) {
    const synonym = synonymFor(name, editor);
    if (!synonym) continue;
    const parts = synonym.linend ? synonym.meaning.split(synonym.linend) : [synonym.meaning];
    return parts.with(-1, parts[parts.length - 1] + rest);
  }
  return [line];
}

function obeySubcommand(line: string, editor: Editor, isBare = false): number | undefined {
  const [name, rest] = startsTarget(line) ? ['LOCATE', line] : splitName(line);
  const found = name === '' ? undefined : findSubcommand(name);
  const run = (isBare ? found?.runBare : undefined) ?? found?.run;
  if (run) return run(new Operands(rest), editor.file, editor) ?? 0;
  return findOption(name)?.set ? obeySubcommand(`SET ${line}`, editor) : undefined;
}

/** Undefined when the editor has no meaning for the line. */
export function obeyInEditor(given: string, editor: Editor, lookup: Lookup): number | undefined {
  if (given.trim() === '') return 0;
  if (lookup === 'subcommand') return obeySubcommand(given, editor, true);
  let returnCode: number | undefined;
  for (const line of withSynonym(given, editor)) {
    if (editor.ring.length === 0) break;
    // A name such as TOP2 or C$ is a macro's, if there is one, rather than a subcommand and its operand.
    const prefersMacro = editor.file.settings.macro || /^ *[A-Za-z]+[\d$@_]/.test(line);
    returnCode = prefersMacro
      ? (runMacro(line, editor) ?? obeySubcommand(line, editor))
      : (obeySubcommand(line, editor) ?? runMacro(line, editor));
    if (returnCode === undefined && line !== given) returnCode = runCms(line, editor);
  }
  return returnCode;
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
    } else if (event === 'subset') {
      editor.session.console.writeLine('CMS subset');
    } else if (editor.isVerifying) {
      editor.report(event === 'input mode' ? inputMode() : editMode());
    }
  },
};
