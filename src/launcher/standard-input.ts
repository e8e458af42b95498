import { Signal } from '../kernel/signals.js';
import type { HostPolicy } from '../storage/host-policy.js';
import { detectFormat } from '../storage/text-format.js';
import { TextReader } from '../storage/text-reader.js';
import { bytesAsSource } from '../storage/volume.js';
import type { MainThreadLink } from './main-thread-link.js';

/** Unwinds a read that was waiting for bytes, leaving the reader as it was. */
class WaitInterrupted extends Error {}

/** Stdin as lines. Its bytes come from the main thread and are read as a file's are, in any encoding. */
export class StandardInput {
  private reader?: TextReader;
  /** The bytes that the reader has not finished with, and where they start in the stream. */
  private held = Buffer.alloc(0);
  private start = 0;
  /** How many of them it has seen. It comes back for those of a character that was cut in two. */
  private offered = 0;

  constructor(
    private readonly link: MainThreadLink,
    private readonly policy: HostPolicy,
    private readonly beforeWaiting: () => void,
  ) {}

  /** Undefined at the end, and when an interrupt cuts the wait short. */
  readLine(): string | undefined {
    try {
      return (this.reader ??= this.open()).read();
    } catch (error) {
      if (error instanceof WaitInterrupted) return undefined;
      throw error;
    }
  }

  private open(): TextReader {
    this.fetch();
    // The first piece may stop between a CR and its LF, and more may follow it.
    const sample = this.held.at(-1) === 13 ? this.held.subarray(0, -1) : this.held;
    const format = detectFormat(bytesAsSource(sample), {
      subject: 'stdin',
      size: sample.length,
      mayGrow: true,
      policy: this.policy,
    });
    return new TextReader({ read: (buffer, position) => this.offer(buffer, position), close() {} }, format);
  }

  private offer(buffer: Uint8Array, position: number): number {
    const finished = position - this.start;
    [this.held, this.start, this.offered] = [
      this.held.subarray(finished),
      position,
      Math.max(0, this.offered - finished),
    ];
    if (this.held.length === this.offered) this.fetch();
    return (this.offered = this.held.copy(buffer));
  }

  private fetch(): void {
    this.beforeWaiting();
    this.link.post({ type: 'read' });
    const message = this.link.waitFor(() => this.link.take('bytes'), Signal.interrupt | Signal.halt);
    if (!message) throw new WaitInterrupted();
    this.held = Buffer.concat([this.held, message.bytes]);
  }
}
