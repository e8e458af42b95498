import path from 'node:path';
import type { LanguageName, ScriptSource } from '../kernel/contracts.js';
import { messages } from '../kernel/messages/common.js';
import { messageOrRethrow } from '../kernel/messages/translate.js';
import { languageOf, readSource } from '../kernel/scripts.js';
import type { Session } from '../kernel/session.js';

function loadScript(hostPath: string, session: Session): { source: ScriptSource; language: LanguageName } {
  const file = session.disks.hostFile(hostPath);
  if (!file.exists()) throw messages.hostFileNotFound(hostPath);
  const { name, ext } = path.parse(hostPath.toUpperCase());
  const type = ext.slice(1) || 'EXEC';
  const source = readSource(file, { name, type, mode: '*', label: hostPath });
  if (type === 'BASIC' || type === 'BAS') return { source, language: 'basic' };
  return { source, language: type === 'REXX' || type === 'REX' ? 'rexx' : languageOf(source.lines) };
}

/** `cms PATH ARG ...` */
export function runScriptFile(hostPath: string, args: readonly string[], session: Session): number {
  const { source, language } = loadScript(hostPath, session);
  return session.scripts.runUnfiled(source, args.join(' '), language);
}

/** `cms --check PATH ...`: 1 if any file has an error or cannot be read. */
export function checkScriptFiles(paths: readonly string[], session: Session): number {
  let returnCode = 0;
  for (const hostPath of paths) {
    session.attention.check();
    try {
      const { source, language } = loadScript(hostPath, session);
      for (const { line, column, message, isWarning } of session.scripts.language(language).check(source, session)) {
        session.console.writeLine(`${hostPath}:${line}:${column}: ${isWarning ? 'warning: ' : ''}${message}`);
        if (!isWarning) returnCode = 1;
      }
    } catch (error) {
      session.report(messageOrRethrow(error));
      returnCode = 1;
    }
  }
  return returnCode;
}
