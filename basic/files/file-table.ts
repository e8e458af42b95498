// The open files of a run, by number, and the statements that control them.
import { messageFor } from '../../src/kernel/messages/translate.js';
import { StorageError } from '../../src/storage/errors.js';
import type { Printer } from '../io/printer.js';
import type { Machine } from '../runtime/machine.js';
import type { ControlVerb, OpenAttributes } from '../syntax/tree.js';
import { Channel } from './channel.js';
import { openStore, requestFor } from './open.js';
import type { Position } from './record-store.js';

const MAX_FILE_NUMBER = 255;

/** FILE(n) just after an OPEN that did not give the access mode. */
const DEFAULTED_ACCESS = { INPUT: 1, OUTPUT: 2, OUTIN: 3 };

export class FileTable {
  private readonly channels = new Map<number, Channel>();

  constructor(private readonly m: Machine) {}

  find(file: number): Channel | undefined {
    return this.channels.get(file);
  }

  /** The channel that a statement names, which must be open and is not the terminal. */
  channel(file: number): Channel {
    this.select(file);
    return this.channels.get(file) ?? this.m.fail(file === 0 ? -7342 : 7004);
  }

  /** `notDisplay` is the exception for a file of another type. */
  printer(file: number, notDisplay = -7310): Printer {
    if (file === 0) {
      this.m.currentFile = 0;
      return this.m.terminal.printer;
    }
    const channel = this.channel(file);
    if (channel.request.type !== 'DISPLAY') this.m.fail(notDisplay);
    channel.requireOutput();
    return channel.printer;
  }

  open(file: number, fileId: string, attributes: OpenAttributes, length?: number): void {
    const { m } = this;
    this.select(file);
    if (file === 0) return m.raise(7002);
    if (this.channels.has(file)) m.fail(7003);
    const request = requestFor(m, fileId, attributes, length);
    const store = this.guarded(-11011, () => openStore(m, request));
    this.channels.set(file, new Channel(m, request, store, attributes.access ? 0 : DEFAULTED_ACCESS[request.access]));
  }

  control(verb: ControlVerb, file: number, position: Position = { by: 'BEGIN' }): void {
    this.select(file);
    if (file === 0 && verb !== 'DELETE') return this.m.raise(7002);
    const channel = this.channel(file);
    if (verb === 'CLOSE') this.close(file, channel);
    else if (verb === 'SCRATCH') channel.scratch();
    else if (verb === 'RESET') channel.reset(position);
    else channel.delete(position);
  }

  flush(): void {
    for (const { store } of this.channels.values()) this.guarded(-11010, () => store.flush());
  }

  /** Closes every file, even when one of them fails. */
  closeAll(): void {
    const failures: unknown[] = [];
    for (const [file, channel] of this.channels) {
      try {
        this.close(file, channel);
      } catch (failure) {
        failures.push(failure);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  /** Turns a failure of the system into that exception, with the system's return code as CODE. */
  guarded<T>(code: number, action: () => T): T {
    try {
      return action();
    } catch (error) {
      const message = error instanceof RangeError ? undefined : messageFor(error);
      if (!message || this.m.session.attention.isInterrupted) throw error;
      this.m.status.code = message.returnCode;
      if (error instanceof StorageError && error.fault === 'diskFull')
        this.m.fail(-7322, `${error.subject} was not written`);
      return this.m.fail(code, message.message);
    }
  }

  private select(file: number): void {
    this.m.currentFile = file;
    if (file < 0 || file > MAX_FILE_NUMBER) this.m.fail(7001);
  }

  private close(file: number, channel: Channel): void {
    this.channels.delete(file);
    try {
      channel.finishLine();
    } finally {
      this.guarded(-11008, () => channel.store.close());
    }
  }
}
