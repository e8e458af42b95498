// Handing a line to a macro or to CMS.
import { UNKNOWN_COMMAND } from '../kernel/dispatcher.js';
import { upperCase } from '../storage/characters.js';
import { isValidName } from '../storage/file-id.js';
import type { Editor } from './editor.js';

/** Undefined when there is no such macro. */
export function runMacro(line: string, editor: Editor, type = 'XEDIT'): number | undefined {
  const [whole, word] = /^ *([\w$#@+:-]*) */.exec(line) as RegExpExecArray;
  const name = upperCase(word).slice(0, 8);
  const { scripts } = editor.session;
  const source = isValidName(name) ? scripts.find(name, type) : undefined;
  if (!source) return undefined;
  const argument = line.slice(whole.length);
  const wasTyped = editor.isTyped;
  editor.isTyped = false;
  try {
    return scripts.run(source, {
      kind: 'COMMAND',
      calledAs: name,
      arguments: argument === '' ? [] : [argument],
      commandLine: line.trim(),
      environment: type === 'XEDIT' ? 'XEDIT' : 'CMS',
    }).returnCode;
  } finally {
    editor.isTyped = wasTyped;
  }
}

/** Undefined when neither CMS nor CP knows the command. */
export function runCms(line: string, editor: Editor): number | undefined {
  const returnCode = editor.session.execute(line);
  return returnCode === UNKNOWN_COMMAND ? undefined : returnCode;
}
