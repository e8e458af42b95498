import { isHeapFull } from './heap.js';
import { messages } from './messages/common.js';
import type { CmsMessage } from './messages/message.js';
import { raiseSignal, Signal } from './signals.js';

/** Unwinds to the command line, as HX does. No language may trap it: each only cleans up as it passes. */
export class HaltExecution extends Error {
  constructor(
    readonly returnCode = 255,
    /** Whether the session ends too, as on LOGOFF. */
    readonly endsSession = false,
  ) {
    super('Execution halted');
  }
}

/**
 * How a running session notices the outside world. Compiled code tests `word[0] !== 0` in each loop and backward
 * jump, and only then calls `poll` and `takeInterrupt`. A command calls `check` every so many records.
 */
export class Attention {
  /** The CMS tracing switch that TS, TE and SET EXECTRAC move. */
  private tracing = false;
  private traceChanges = 0;

  constructor(
    readonly word: Int32Array,
    private readonly handlers: { flush(): void; typed(): void; report(message: CmsMessage): number },
  ) {}

  raise(signal: number): void {
    raiseSignal(this.word, signal);
  }

  /** Does the routine work that has been asked for, and throws on HX. An interrupt stays pending. */
  poll(): void {
    if (this.word[0] === 0) return;
    if (this.take(Signal.typed)) this.handlers.typed();
    if (this.take(Signal.flush)) this.handlers.flush();
    this.take(Signal.trace);
    if (this.take(Signal.halt)) throw new HaltExecution();
  }

  get isInterrupted(): boolean {
    return (this.word[0] & Signal.interrupt) !== 0;
  }

  /** Not 0 once the session has been told to end. An interrupt comes with that, and HX soon after. */
  get endingStatus(): number {
    return this.word[1];
  }

  /** True once for each interrupt. */
  takeInterrupt(): boolean {
    return this.take(Signal.interrupt);
  }

  /** Stops a command that has been interrupted, or is filling memory. An interrupt stays pending for its script. */
  check(): void {
    if (this.word[0] === 0) return;
    this.poll();
    if (this.isInterrupted) throw messages.interrupted();
    this.checkHeap();
  }

  /** The whole job goes, since the stages of a pipeline would otherwise carry on with what they had gathered. */
  checkHeap(): void {
    if (isHeapFull()) throw new HaltExecution(this.handlers.report(messages.storageExceeded()));
  }

  /** Waits that long, or until an interrupt, which stays pending. */
  sleep(milliseconds: number): void {
    this.handlers.flush();
    const end = Date.now() + milliseconds;
    for (this.poll(); !this.isInterrupted && Date.now() < end; this.poll()) {
      Atomics.wait(this.word, 0, 0, end - Date.now());
    }
  }

  get isTracing(): boolean {
    return this.tracing;
  }

  /** Goes up with each TS or TE, so that a script can tell after a command or a poll that one was given. */
  get traceGeneration(): number {
    return this.traceChanges;
  }

  setTracing(on: boolean): void {
    this.tracing = on;
    this.traceChanges++;
    this.raise(Signal.trace);
  }

  private take(signal: number): boolean {
    return (Atomics.and(this.word, 0, ~signal) & signal) !== 0;
  }
}
