import type { FilterProgram, Outputs, Routine } from '../stage.js';
import type { RoutineStage } from './routine-stage.js';

/** Outputs for code that cannot wait: what cannot be delivered at once is held, in order, for `deliver`. */
export class Outbox implements Outputs {
  /** Undefined stands for a sever. */
  private readonly records: (string | undefined)[] = [];
  private readonly streams: number[] = [];
  private size = 0;
  /** Whether a record met a stream that was not connected. */
  wasRefused = false;
  private isStopping = false;

  constructor(private readonly stage: RoutineStage) {}

  get isEmpty(): boolean {
    return this.size === 0 && !this.isStopping;
  }

  write(record: string, stream = 0): void {
    const link = this.stage.outputs[stream];
    if (this.size > 0 || (link.isOpen && !link.direct)) return this.hold(record, stream);
    link.offer(record);
    if (!link.wasConsumed) this.wasRefused = true;
  }

  sever(stream: number): void {
    if (this.size > 0) this.hold(undefined, stream);
    else this.stage.outputs[stream].sever();
  }

  stop(): void {
    this.isStopping = true;
  }

  isConnected(stream: number): boolean {
    return this.stage.outputs[stream].isOpen;
  }

  *deliver(): Routine {
    const { stage, records, streams } = this;
    for (let index = 0; index < this.size; index++) {
      const record = records[index];
      const link = stage.outputs[streams[index]];
      if (record === undefined) {
        link.sever();
        continue;
      }
      link.offer(record);
      while (link.record !== undefined) yield stage.waiting('to write', streams[index]);
      if (!link.wasConsumed && stage.isUseless) yield 'stop';
    }
    this.size = 0;
    if (this.isStopping) yield 'stop';
  }

  private hold(record: string | undefined, stream: number): void {
    this.records[this.size] = record;
    this.streams[this.size++] = stream;
  }
}

/** Runs a filter as a coroutine, for when a stage after it can make it wait. */
export function driveFilter(program: FilterProgram, stage: RoutineStage): Routine {
  const outbox = new Outbox(stage);
  const filter = program.filter(outbox, stage);

  function* drive(): Routine {
    if (stage.isUseless) return;
    filter.start?.();
    yield* outbox.deliver();
    while (!stage.isUseless) {
      const stream = stage.readyInput();
      if (stream >= 0) {
        const input = stage.inputs[stream];
        outbox.wasRefused = false;
        filter.record(input.record as string, stream);
        if (outbox.wasRefused && stage.isUseless) return;
        if (!outbox.isEmpty) yield* outbox.deliver();
        input.consume();
      } else if (stage.hasOpenInput) {
        yield stage.waiting(program.readsAnyInput ? 'for any input' : 'to read');
      } else {
        filter.end?.();
        return yield* outbox.deliver();
      }
    }
  }
  return drive();
}
