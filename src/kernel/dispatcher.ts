import { upperCase } from '../storage/characters.js';
import type { Origin } from './command.js';
import { scanCommandLine, textFrom, type CommandLine } from './command-line.js';
import { bestForm, chooseForm } from './command-table.js';
import type { ScriptSource } from './contracts.js';
import { messageOrRethrow } from './messages/translate.js';
import type { Session } from './session.js';

export const UNKNOWN_COMMAND = -3;

/** Runs a command line by CMS's search order: an EXEC, a built-in command, a MODULE, then CP. */
export function dispatch(text: string, origin: Origin, session: Session): number {
  const line = scanCommandLine(text);
  if (line.tokens.length === 0 || line.tokens[0].text.startsWith('*')) return 0;
  const { settings, commands } = session;
  const { text: name, raw } = line.tokens[0];
  // Without the full search nothing puts the name in upper case, so it matches nothing.
  if (!origin.fullSearch && upperCase(raw) !== raw) return UNKNOWN_COMMAND;

  let module = 'INT';
  try {
    const synonym = session.synonymOf?.(name);
    const mayBeExec =
      origin.fullSearch && settings.impliedExec && (synonym !== undefined || !isUnrivalled(name, 'EXEC', session));
    const exec = mayBeExec ? findExec([name, synonym], session) : undefined;
    if (exec) return runExec(exec, line, 0, origin, session);

    // A whole name comes before a synonym, and a synonym before an abbreviation.
    const attempts = [[name, false], ...(synonym ? [[synonym, true] as const] : []), [name, true]] as const;
    for (const [candidate, mayBeShort] of attempts) {
      const forms = commands.formsOf(candidate, mayBeShort && settings.abbreviations && settings.systemSynonyms);
      if (forms.length > 0 && forms[0].notProvided === undefined) {
        const command = chooseForm(forms, line.tokens);
        module = command.module;
        return command.invoke(line, origin, session);
      }
      if (isUnrivalled(candidate, 'MODULE', session)) continue;
      const file = session.disks.find({ name: candidate, type: 'MODULE', mode: '*' });
      if (file && session.installation.runModule) return session.installation.runModule(file, line, session);
    }

    // Only the form that is named is refused: DEFINE WINDOW is, while DEFINE STORAGE goes on to CP.
    const unprovided = bestForm(commands.formsOf(synonym ?? name, settings.abbreviations), line.tokens);
    if (unprovided?.notProvided !== undefined) return unprovided.invoke(line, origin, session);
    const fromCp = origin.fullSearch && settings.impliedCp ? session.installation.runCp?.(text, session) : undefined;
    if (fromCp === undefined && origin.fromTerminal) {
      session.console.writeMessage(settings.impliedCp ? 'Unknown CP/CMS command' : 'Unknown CMS command');
    }
    return fromCp ?? UNKNOWN_COMMAND;
  } catch (error) {
    return session.report(messageOrRethrow(error), module);
  }
}

/** Host names by command word, kept since a new string would have to be hashed for every disk's lookup. */
const rivalNames = { EXEC: new Map<string, string>(), MODULE: new Map<string, string>() };

/**
 * Whether a script's built-in command can skip the search for a file of its name. Asking the host each time would cost
 * a loop of commands more than the commands do.
 */
function isUnrivalled(name: string, type: 'EXEC' | 'MODULE', { commands, scripts, disks }: Session): boolean {
  if (!scripts.current || !commands.hasFound(name)) return false;
  if (scripts.resident.size > 0 && scripts.resident.has(`${name} ${type}`)) return false;
  let hostName = rivalNames[type].get(name);
  if (hostName === undefined) rivalNames[type].set(name, (hostName = `${name}.${type}`.toLowerCase()));
  return disks.lackedJustNow(hostName);
}

/** An EXEC does not find itself this way, so one named after a command can issue that command. */
function findExec(names: readonly (string | undefined)[], session: Session): ScriptSource | undefined {
  for (const name of names) {
    if (name === undefined || session.scripts.isRunning(name, 'EXEC')) continue;
    const source = session.scripts.find(name, 'EXEC');
    if (source) return source;
  }
  return undefined;
}

/** Runs an EXEC as a command whose name is token `nameIndex` of the line. */
export function runExec(
  source: ScriptSource,
  line: CommandLine,
  nameIndex: number,
  origin: Origin,
  session: Session,
): number {
  const argument = textFrom(line, nameIndex + 1);
  return session.scripts.run(source, {
    kind: 'COMMAND',
    calledAs: line.tokens[nameIndex].text,
    arguments: argument === '' ? [] : [argument],
    commandLine: textFrom(line, nameIndex),
    environment: 'CMS',
    origin,
  }).returnCode;
}
