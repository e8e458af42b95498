import fs from 'node:fs';
import path from 'node:path';
import { Disks } from '../storage/disks.js';
import { guarded } from '../storage/errors.js';
import type { HostPolicy } from '../storage/host-policy.js';
import type { RecordFile } from '../storage/record-file.js';
import { Attention, HaltExecution } from './attention.js';
import { systemClock, type Clock } from './clock.js';
import { origins, type Origin } from './command.js';
import { CommandTable } from './command-table.js';
import { Console } from './console.js';
import type { ExternalFunction, Installation, SubcommandEnvironment } from './contracts.js';
import { dispatch, UNKNOWN_COMMAND } from './dispatcher.js';
import { messages } from './messages/common.js';
import type { CmsMessage } from './messages/message.js';
import { messageFor, messageOrRethrow } from './messages/translate.js';
import { ProgramStack } from './program-stack.js';
import { Scripts } from './scripts.js';
import { createSignalWord, Signal } from './signals.js';
import type { Terminal } from './terminal.js';
import { defaultHome, defaultUserId } from './user.js';

/** All that ADDRESS CMSMIXED takes, and its return code for anything else. */
const MIXED_CASE_COMMAND = /^ *(?:COPYFILE|DISCARD|ERASE|RENAME)(?: |$)/;
const NOT_FOR_MIXED_CASE = -7;

export interface SessionOptions extends Pick<HostPolicy, 'encoding' | 'letterCase'> {
  readonly terminal: Terminal;
  /** Shared with the thread that owns the terminal. */
  readonly signalWord?: Int32Array;
  readonly clock?: Clock;
  readonly userId?: string;
  /** CMS_HOME. */
  readonly home?: string;
  readonly ebcdic?: boolean;
  readonly restricted?: boolean;
}

interface Observer {
  endCommand(halted: boolean): void;
  endSession(): void;
}

/** One user's virtual machine. All state belongs to a session, so several can live in one process. */
export class Session {
  readonly disks: Disks;
  readonly stack = new ProgramStack();
  readonly scripts = new Scripts(this);
  readonly attention: Attention;
  readonly console: Console;
  readonly commands: CommandTable;
  readonly clock: Clock;
  readonly userId: string;
  readonly home: string;
  /** `--ebcdic`. */
  readonly ebcdic: boolean;
  /** `--restricted`. */
  readonly restricted: boolean;
  /** REXX functions written in TypeScript, by upper-case name. */
  readonly functions = new Map<string, ExternalFunction>();
  /** The environments that have been started or added, by name. */
  readonly environments = new Map<string, SubcommandEnvironment>();
  readonly settings = {
    abbreviations: true,
    /** SYNONYM (STD: whether the built-in abbreviations are in use. */
    systemSynonyms: true,
    impliedExec: true,
    impliedCp: true,
    longReadyLine: true,
    /** CP SET EMSG: which parts of an error message are shown. */
    errorMessages: 'ON' as 'ON' | 'OFF' | 'CODE' | 'TEXT',
  };
  /** The command that a word stands for, by the user's synonym and translation tables. */
  synonymOf?: (word: string) => string | undefined;
  /** Given by an owner that can let the terminal go. It ends the session when `stopFile` comes to exist. */
  onDisconnect?: (stopFile: string) => void;
  /** Of the latest command from the terminal. */
  lastReturnCode = 0;
  /** Set by LOGOFF. */
  hasEnded = false;

  private readonly warnings = new Set<string>();
  private readonly observers: Observer[] = [];

  constructor(
    readonly installation: Installation,
    options: SessionOptions,
  ) {
    const { encoding, letterCase } = options;
    this.disks = new Disks({ encoding, letterCase, warn: (file, reason) => this.warnOnce(file, reason) });
    this.attention = new Attention(options.signalWord ?? createSignalWord(), {
      flush: () => this.console.flush(),
      typed: () => this.console.collectTypedAhead(),
      report: (message) => this.report(message),
    });
    this.console = new Console(options.terminal, this.stack, this.attention);
    this.commands = new CommandTable(installation.commandFamilies);
    this.clock = options.clock ?? systemClock;
    this.userId = options.userId ?? defaultUserId();
    this.home = options.home ?? defaultHome();
    this.ebcdic = options.ebcdic ?? false;
    this.restricted = options.restricted ?? false;

    this.environments.set('CMS', { execute: (line) => this.execute(line, origins.cms) });
    this.environments.set('COMMAND', { execute: (line) => this.execute(line, origins.command) });
    this.environments.set('CMSMIXED', {
      execute: (line) => (MIXED_CASE_COMMAND.test(line) ? this.execute(line, origins.command) : NOT_FOR_MIXED_CASE),
    });
    this.console.immediateCommands
      .set('HI', () => this.attention.raise(Signal.interrupt))
      .set('HX', () => this.attention.raise(Signal.halt))
      .set('HT', () => this.setTypingByUser(false))
      .set('RT', () => this.setTypingByUser(true))
      .set('TS', () => this.attention.setTracing(true))
      .set('TE', () => this.attention.setTracing(false));
  }

  now(): Date {
    return new Date(this.clock.now());
  }

  /** Runs a CMS command from inside a program, and returns its return code. */
  execute(line: string, origin: Origin = origins.cms): number {
    return dispatch(line, origin, this);
  }

  environment(name: string): SubcommandEnvironment | undefined {
    const { environments } = this.installation;
    if (!this.environments.has(name) && Object.hasOwn(environments, name)) {
      this.environments.set(name, environments[name](this));
    }
    return this.environments.get(name);
  }

  /** Sends a line to an environment. A catalogue message that it throws is shown and gives the return code. */
  address(name: string, ...request: Parameters<SubcommandEnvironment['execute']>): number {
    return this.reporting(() => this.environment(name)?.execute(...request) ?? UNKNOWN_COMMAND);
  }

  /** Runs `action`, turning a failure that a user can cause into its message and return code. */
  reporting(action: () => number, module = 'INT'): number {
    try {
      return action();
    } catch (error) {
      return this.report(messageOrRethrow(error), module);
    }
  }

  /** Shows a message, and returns its return code. */
  report(message: CmsMessage, module = 'INT'): number {
    const { severity, text } = message.fields;
    const isUrgent = severity === 'S' || severity === 'T';
    const code = message.code(module);
    const shown = { ON: `${code} ${text}`, CODE: code, TEXT: text, OFF: undefined };
    const line = shown[isUrgent ? 'ON' : this.settings.errorMessages];
    if (line !== undefined) this.console.writeMessage(line, isUrgent);
    return message.returnCode;
  }

  /** Throws under `--restricted`. `what` starts the message: "A host program". */
  requireUnrestricted(what: string): void {
    if (this.restricted) throw messages.restricted(what);
  }

  /** A file by host path, which is relative to the A-disk. Under `--restricted` it must be on a disk. */
  hostFile(hostPath: string): RecordFile {
    const absolute = path.resolve(this.workingDirectory, hostPath);
    if (this.restricted) {
      const parent = path.dirname(absolute);
      const disk = this.disks.all.find(({ home }) => home.volume.directory === parent);
      const look = (): fs.Stats | undefined => fs.lstatSync(absolute, { throwIfNoEntry: false });
      if (!disk || disk.readOnly || guarded('read', hostPath, look)?.isSymbolicLink())
        throw messages.restricted(`The path ${hostPath}`);
    }
    return this.disks.hostFile(absolute);
  }

  /** Where relative host paths start and host programs run. */
  get workingDirectory(): string {
    return this.disks.get('A')?.home.volume.directory ?? process.cwd();
  }

  /**
   * Runs something as one command from the terminal. Nothing escapes from it, and afterwards files are closed and
   * the console is as it would be at the Ready line.
   */
  topLevel(action: () => number): number {
    let halted = false;
    const guard = (step: () => number | undefined): number | undefined => {
      try {
        return step();
      } catch (error) {
        if (!(error instanceof HaltExecution)) return this.report(messageFor(error) ?? internalError(error));
        halted = true;
        this.hasEnded ||= error.endsSession;
        return error.returnCode;
      }
    };
    let returnCode = guard(action) as number;
    for (const observer of [...this.observers])
      returnCode = guard(() => void observer.endCommand(halted)) ?? returnCode;
    returnCode = guard(() => void this.disks.closeFiles()) ?? returnCode;
    if (halted) {
      this.stack.dropBuffers(0);
      this.console.typedAhead.length = 0;
    }
    this.attention.takeInterrupt();
    this.hasEnded ||= this.attention.endingStatus !== 0;
    this.setTypingByUser(true);
    return returnCode;
  }

  observe(observer: Observer): void {
    this.observers.push(observer);
  }

  /** Ends the session. The return code is not 0 if something could not be saved. */
  close(): number {
    const ended = this.observers.splice(0).map((observer) => this.topLevel(() => (observer.endSession(), 0)));
    this.console.flush();
    return ended.find((returnCode) => returnCode !== 0) ?? 0;
  }

  private setTypingByUser(typing: boolean): void {
    this.console.typing = typing;
    this.console.isHiddenByUser = !typing;
  }

  /** Goes straight to the terminal, or it could end up among the records that a pipeline is collecting. */
  private warnOnce(file: string, reason: string): void {
    const warning = messages.hostFileWarning(file, reason);
    if (this.warnings.has(warning.message)) return;
    this.warnings.add(warning.message);
    this.console.terminal.write(`${warning.code('FIL')} ${warning.message}\n`, 'message');
  }
}

/** A fault of ours. With CMS_DEBUG set, the message has the JavaScript stack. */
function internalError(error: unknown): CmsMessage {
  if (!(error instanceof Error)) return messages.internalError(String(error));
  return messages.internalError((process.env.CMS_DEBUG && error.stack) || error.message);
}
