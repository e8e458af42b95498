import { statSync } from 'node:fs';
import { HaltExecution } from '../kernel/attention.js';
import { defineCommand, origins } from '../kernel/command.js';
import type { Installation } from '../kernel/contracts.js';
import { MemoryTerminal } from '../kernel/memory-terminal.js';
import { messageFor } from '../kernel/messages/translate.js';
import { Session } from '../kernel/session.js';
import { attachDisk } from '../kernel/start-up.js';
import { restOfLine } from '../kernel/syntax/operands.js';
import { isValidMode, isValidName, type FileId } from '../storage/file-id.js';
import { MemoryVolume } from '../storage/memory-volume.js';
import type { Cms, CmsOptions, DiskOption, Handler, RunOptions, RunResult } from './api.js';
import { extensionContext, publicStack } from './extension-context.js';

function attachDisks(session: Session, disks: Readonly<Record<string, DiskOption>>): void {
  attachDisk(session, 'A', new MemoryVolume());
  for (const [letter, option] of Object.entries(disks)) {
    const { directory, readOnly = false } = typeof option === 'string' ? { directory: option } : option;
    if (!/^[A-Z]$/i.test(letter)) throw new TypeError(`${letter} is not a mode letter`);
    if (directory !== undefined && !statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(`Disk ${letter}: ${directory} is not a directory`);
    }
    const volume = directory === undefined ? new MemoryVolume() : session.disks.directory(directory);
    attachDisk(session, letter.toUpperCase(), volume, readOnly);
  }
}

function parseFileId(text: string, defaultMode: string): FileId {
  const [name, type = '', mode = defaultMode, ...more] = text.trim().toUpperCase().split(/ +/);
  if (isValidName(name) && isValidName(type) && (mode === '*' || isValidMode(mode)) && more.length === 0) {
    return { name, type, mode };
  }
  throw new TypeError(`${text} is not a file id such as HELLO EXEC A`);
}

function checkedName(name: string): string {
  if (!isValidName(name)) throw new TypeError(`${name} is not a name of one to eight letters and digits`);
  return name;
}

export function createEmbeddedSession(installation: Installation, options: CmsOptions): Cms {
  const terminal = new MemoryTerminal();
  const { userId, home, ebcdic, restricted, encoding, letterCase } = options;
  const settings = {
    userId: userId && checkedName(userId).toUpperCase(),
    home,
    ebcdic,
    restricted,
    encoding,
    letterCase,
  };
  const session = new Session(installation, { terminal, ...settings });
  attachDisks(session, options.disks ?? {});
  let state: 'idle' | 'running' | 'closed' = 'idle';
  const callerErrors: unknown[] = [];

  /** No script may trap or reword an error in the caller's own code, so it unwinds as HX does. */
  function callBack<T>(code: () => T): T {
    try {
      return code();
    } catch (error) {
      if (error instanceof HaltExecution) throw error;
      callerErrors.push(error);
      throw new HaltExecution();
    }
  }

  const handle = (handler: Handler, text: string): number =>
    callBack(() => {
      const returnCode = handler(text, extensionContext(session));
      if (!Number.isInteger(returnCode)) throw new TypeError(`A return code must be a whole number, not ${returnCode}`);
      return returnCode;
    });

  function requireIdle(): void {
    if (state === 'running') throw new Error('A command is running; use context.execute from inside one');
    if (state === 'closed' || session.hasEnded) throw new Error('The session has ended');
  }

  function run(action: () => number, { input = [], onText }: RunOptions): RunResult {
    requireIdle();
    state = 'running';
    terminal.input = [...input];
    terminal.onText = onText && ((text, channel) => callBack(() => onText(text, channel)));
    const returnCode = session.topLevel(action);
    [state, terminal.onText] = ['idle', undefined];
    const { output, message } = terminal.take();
    if (callerErrors.length > 0) throw callerErrors.splice(0)[0];
    return { returnCode, output, messages: message };
  }

  function withFiles<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw new Error(messageFor(error)?.message ?? (error as Error).message, { cause: error });
    }
  }

  return {
    stack: publicStack(session.stack),
    run: (line, runOptions = {}) => run(() => session.execute(line, origins.terminal), runOptions),
    runScript(text, { language, argument = '', ...runOptions } = {}) {
      const lines = text.replace(/\r?\n$/, '').split(/\r?\n/);
      const source = { name: 'SCRIPT', type: 'EXEC', mode: '*', label: 'script', lines, isFixed: false };
      return run(() => session.scripts.runUnfiled(source, argument, language), runOptions);
    },
    readFile(fileId) {
      const id = parseFileId(fileId, '*');
      return withFiles(() => session.disks.find(id)?.readAll());
    },
    writeFile(fileId, records, { lrecl } = {}) {
      const id = parseFileId(fileId, 'A');
      if (lrecl !== undefined && !(Number.isInteger(lrecl) && lrecl > 0)) throw new TypeError(`Bad lrecl ${lrecl}`);
      withFiles(() => session.disks.output(id).writeAll(records, lrecl ? { recfm: 'F', lrecl } : {}));
    },
    addCommand(name, summary, handler) {
      const spelling = /^[a-z]/.test(checkedName(name)) ? name.toUpperCase() : name;
      const operands = { text: restOfLine('[operands]') };
      const description = { name: spelling, module: 'USR', summary, examples: [] };
      session.commands.add(defineCommand({ ...description, operands, run: ({ text }) => handle(handler, text) }));
    },
    addFunction(name, implementation) {
      session.functions.set(name.toUpperCase(), (args) =>
        callBack(() => implementation(args, extensionContext(session))?.toString()),
      );
    },
    addEnvironment(name, handler) {
      session.environments.set(checkedName(name).toUpperCase(), { execute: (line) => handle(handler, line) });
    },
    close() {
      if (state === 'closed') return;
      if (state === 'running') requireIdle();
      state = 'closed';
      if (session.close() !== 0) throw new Error(terminal.take().message.trim());
    },
  };
}
