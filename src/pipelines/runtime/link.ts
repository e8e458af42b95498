import type { DirectStage } from './direct-stage.js';
import type { RoutineStage } from './routine-stage.js';
import type { RunningStage } from './running-stage.js';

/** A connection from an output stream to an input stream. It holds one record, and its producer waits while it does. */
export class Link {
  /** The record that has been offered and not yet consumed. */
  record: string | undefined = undefined;
  /** Whether the last record offered was consumed, once it is no longer waiting. */
  wasConsumed = false;
  isOpen: boolean;
  /** Whether the producer sees to it that each record contains the consumer's `needsText`. */
  hasNeededText = false;
  /** While the producer is in `offer`, it needs no waking. */
  private isOffering = false;

  constructor(
    public producer?: RunningStage,
    public consumer?: RunningStage,
    /** The consumer, if it is called directly, and the number that it knows this stream by. */
    readonly direct?: DirectStage,
    readonly stream = 0,
  ) {
    this.isOpen = consumer !== undefined;
  }

  offer(record: string): void {
    this.wasConsumed = false;
    if (!this.isOpen) return;
    if (this.direct) {
      this.wasConsumed = this.direct.accept(record, this.stream);
      return;
    }
    this.record = record;
    this.isOffering = true;
    (this.consumer as RoutineStage).recordOffered(this);
    this.isOffering = false;
  }

  consume(): void {
    if (this.record === undefined) return;
    this.record = undefined;
    this.wasConsumed = true;
    if (!this.isOffering) this.producer?.wake();
  }

  /** End of file, which both sides see. */
  sever(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.record = undefined;
    this.producer?.outputSevered();
    this.consumer?.inputSevered();
  }
}

/** Stands for every stream that has no connection. */
export const UNCONNECTED = new Link();
