import type { Filter, FilterProgram, Outputs, Routine } from '../stage.js';
import type { Link } from './link.js';
import type { RoutineStage } from './routine-stage.js';

/** Outputs for code that cannot wait: what is not consumed at once is held, in order, to be delivered later. */
export class Outbox implements Outputs {
  /** Undefined stands for a sever. */
  private records: (string | undefined)[] = [];
  private streams: number[] = [];
  private next = 0;
  /** The stream whose record has been offered and not yet consumed, or -1. */
  private blocked = -1;
  private isStopping = false;
  /** Whether a record met a stream that was not connected. */
  wasRefused = false;

  constructor(private readonly stage: RoutineStage) {}

  write(record: string, stream = 0): void {
    if (this.blocked >= 0) return this.hold(record, stream);
    const link = this.stage.outputs[stream];
    link.offer(record);
    if (link.record !== undefined) this.blocked = stream;
    else if (!link.wasConsumed) this.wasRefused = true;
  }

  sever(stream: number): void {
    if (this.blocked >= 0) this.hold(undefined, stream);
    else this.stage.outputs[stream].sever();
  }

  flush(): void {
    const { dispatcher } = this.stage.pipeline;
    while (!this.isDelivered() && this.blocked >= 0 && dispatcher.runNext());
  }

  stop(): void {
    this.isStopping = true;
  }

  isConnected(stream: number): boolean {
    return this.stage.outputs[stream].isOpen;
  }

  /** Delivers what it can. If that is not everything, the stage must yield `wait()` and ask again. */
  isDelivered(): boolean {
    while (this.blocked >= 0) {
      const link = this.stage.outputs[this.blocked];
      if (link.record !== undefined) return false;
      if (!link.wasConsumed) this.wasRefused = true;
      this.blocked = -1;
      if (this.records.length > 0) this.release();
    }
    return !this.mustStop;
  }

  wait(): 'stop' | undefined {
    return this.blocked < 0 ? 'stop' : this.stage.waiting('to write', this.blocked);
  }

  *deliver(): Routine {
    while (!this.isDelivered()) yield this.wait();
  }

  private get mustStop(): boolean {
    return this.isStopping || (this.wasRefused && this.stage.isUseless);
  }

  private hold(record: string | undefined, stream: number): void {
    this.records.push(record);
    this.streams.push(stream);
  }

  private release(): void {
    const { records, streams } = this;
    for (; this.blocked < 0 && this.next < records.length; this.next++) {
      const record = records[this.next];
      if (record === undefined) this.sever(streams[this.next]);
      else this.write(record, streams[this.next]);
    }
    if (this.next < records.length) return;
    this.records = [];
    this.streams = [];
    this.next = 0;
  }
}

/** Runs a filter as a coroutine, for when a stage after it can make it wait. */
export function driveFilter(program: FilterProgram, stage: RoutineStage): Routine {
  const outbox = new Outbox(stage);
  return drive(program.filter(outbox, stage), outbox, stage);
}

function* drive(filter: Filter, outbox: Outbox, stage: RoutineStage): Routine {
  if (stage.isUseless) return;
  filter.start?.();
  while (!outbox.isDelivered()) yield outbox.wait();
  yield* serve(
    stage,
    outbox,
    filter,
    () => stage.readyInput(),
    () => stage.hasOpenInput,
  );
  if (stage.isUseless) return;
  filter.end?.();
  yield* outbox.deliver();
}

/**
 * Hands a filter the records of the input that `nextInput` names (-1 for none), for as long as `hasMore` holds.
 * While all that the filter writes is consumed at once, its producers call it and the coroutine stays suspended.
 */
export function* serve(
  stage: RoutineStage,
  outbox: Outbox,
  filter: Filter,
  nextInput: () => number,
  hasMore: () => boolean,
): Routine {
  /** The input whose record the filter has had, until what that caused has been delivered. */
  let current: Link | undefined;
  function take(input: Link): boolean {
    outbox.wasRefused = false;
    filter.record(input.record as string, input === stage.inputs[0] ? 0 : stage.inputs.indexOf(input));
    if (!outbox.isDelivered()) {
      current = input;
      return false;
    }
    input.consume();
    return true;
  }
  for (;;) {
    if (current) {
      while (!outbox.isDelivered()) yield outbox.wait();
      current.consume();
      current = undefined;
    }
    if (stage.isUseless || !hasMore()) return;
    const stream = nextInput();
    if (stream >= 0) {
      take(stage.inputs[stream]);
    } else {
      stage.takeRecord = take;
      yield stage.waiting(stage.inputs.length > 1 ? 'for any input' : 'to read');
      stage.takeRecord = undefined;
    }
  }
}
