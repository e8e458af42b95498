import path from 'node:path';
import type { ScriptSource } from '../../src/kernel/contracts.js';
import { languageOf, readSource } from '../../src/kernel/scripts.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { lowerCase, upperCase } from '../../src/storage/characters.js';
import { isValidName } from '../../src/storage/file-id.js';
import { quoted, RexxError } from '../errors.js';
import { text, type Value } from '../numbers/values.js';
import type { Run } from './run.js';
import type { Arguments } from './transfer.js';

const HOST_EXTENSIONS = ['.rexx', '.rex', '.exec'];

/** The routines found beside scripts that were run by path, kept so that each is compiled once. */
const hostRoutines = sessionState(() => new Map<string, ScriptSource>(), { endCommand: (sources) => sources.clear() });

/** The error that ended each program that a routine call has run, where its caller can find it. */
export const failedCalls = new WeakMap<object, RexxError>();

function findBeside(caller: ScriptSource, name: string, session: Session): ScriptSource | undefined {
  if (caller.mode !== '*' || !/\.\w+$|\//.test(caller.label)) return undefined;
  const known = hostRoutines(session);
  const key = `${caller.label}\n${name}`;
  if (known.has(key)) return known.get(key);
  const extensions = [...new Set([path.extname(caller.label), ...HOST_EXTENSIONS, ''])];
  for (const hostName of extensions.flatMap((extension) => [lowerCase(name) + extension, name + extension])) {
    const label = path.isAbsolute(hostName) ? hostName : path.join(path.dirname(caller.label), hostName);
    const absolute = path.resolve(label);
    const isOnDisk = session.disks.all.some(({ home }) => home.volume.directory === path.dirname(absolute));
    if (session.restricted && !isOnDisk) continue;
    const file = session.hostFile(absolute);
    if (path.extname(hostName) === '' || !file.exists()) continue;
    const { name: base, ext } = path.parse(upperCase(hostName));
    const source = readSource(file, { name: base, type: ext.slice(1), mode: '*', label });
    known.set(key, source);
    return source;
  }
  return undefined;
}

/** As on CMS, a macro looks for its own filetype before EXEC. */
function findOnDisks(caller: ScriptSource, name: string, { scripts }: Session): ScriptSource | undefined {
  const filename = upperCase(name).slice(0, 8);
  if (!isValidName(filename)) return undefined;
  const ownType = caller.type !== 'EXEC' && isValidName(caller.type) ? scripts.find(filename, caller.type) : undefined;
  return ownType ?? scripts.find(filename, 'EXEC');
}

/** A function of the session's, or else another program. Undefined means that it returned nothing. */
export function callExternal(
  run: Run,
  name: string,
  values: Arguments,
  kind: 'FUNCTION' | 'SUBROUTINE',
): Value | undefined {
  const { session, frame } = run;
  const args = values.map((value) => (value === undefined ? undefined : text(value)));
  const supplied = session.functions.get(upperCase(name));
  const result = supplied ? supplied(args, session) : callProgram();
  return result === undefined ? undefined : run.admit(result);

  function callProgram(): string | undefined {
    const source = findBeside(frame.source, name, session) ?? findOnDisks(frame.source, name, session);
    if (source === undefined)
      throw new RexxError(43, `${quoted(name)} is not a label, a built-in function or a program`);
    const call = {
      kind,
      calledAs: upperCase(name),
      arguments: args,
      commandLine: `${name} ${args[0] ?? ''}`.trimEnd(),
      environment: run.yields ? 'CMS' : frame.call.environment,
    };
    const language = ['REXX', 'REX'].includes(source.type) ? 'rexx' : languageOf(source.lines);
    const { result, returnCode } = session.scripts.run(source, call, language);
    const failure = failedCalls.get(call);
    if (failure === undefined) return language === 'rexx' ? result : String(returnCode);
    // Running out of room is as much the caller's trouble, so it keeps its number.
    throw [5, 11].includes(failure.code)
      ? new RexxError(failure.code)
      : new RexxError(40, `${quoted(name)} ended with an error`);
  }
}
