import fs from 'node:fs';
import { HaltExecution } from '../kernel/attention.js';
import { showControls } from '../kernel/printable.js';
import type { Channel } from '../kernel/terminal.js';
import { errorCode } from '../storage/errors.js';
import { pause } from '../storage/host-lock.js';
import { CLEAR_WINDOW } from '../terminal/ansi.js';

const BATCH_CHARACTERS = 1 << 14;
/** What a shell reports for a program that a closed pipe has ended. */
const CLOSED_PIPE_STATUS = 141;
const WRITE_FAILED_STATUS = 100;

/** A pipe may take only part of a write, or none of it until its reader has caught up. */
export function writeFully(descriptor: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      pause(1);
    }
  }
}

/** Stdout and stderr, written in batches from the session's own thread, so that a slow reader holds it back. */
export class DescriptorOutput {
  private pending = '';
  private descriptor = 1;
  private isBroken = false;

  /** `terminals` says which descriptors are one. */
  constructor(private readonly terminals: readonly boolean[]) {}

  write(text: string, channel: Channel): void {
    const descriptor = channel === 'output' ? 1 : 2;
    if (descriptor !== this.descriptor) this.flush();
    this.descriptor = descriptor;
    this.pending += text;
    if (this.pending.length >= BATCH_CHARACTERS) this.flush();
  }

  flush(): void {
    const { pending, descriptor } = this;
    this.pending = '';
    if (pending === '' || this.isBroken) return;
    const bytes = Buffer.from(this.terminals[descriptor] ? showControls(pending, '\n\t') : pending);
    try {
      writeFully(descriptor, bytes);
    } catch (error) {
      this.giveUp(error as Error);
    }
  }

  clearWindow(): void {
    this.flush();
    if (this.terminals[1]) fs.writeSync(1, CLEAR_WINDOW);
  }

  private giveUp(error: Error): never {
    this.isBroken = true;
    if (errorCode(error) === 'EPIPE') throw new HaltExecution(CLOSED_PIPE_STATUS, true);
    if (this.descriptor === 1) fs.writeSync(2, `cms: cannot write the output: ${error.message}\n`);
    throw new HaltExecution(WRITE_FAILED_STATUS, true);
  }
}
