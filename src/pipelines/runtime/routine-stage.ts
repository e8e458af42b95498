import type { RecordReader } from '../../storage/records.js';
import type { Routine } from '../stage.js';
import { driveFilter } from './filter-driver.js';
import type { Link } from './link.js';
import { RunningStage } from './running-stage.js';

/** What a coroutine is waiting for. */
export type Wait = 'to read' | 'to write' | 'for any input' | 'for its subroutine pipeline' | 'for the clock';

/** A stage that runs as a coroutine. Any event on its streams wakes it, so each wait is a loop on its condition. */
export class RoutineStage extends RunningStage {
  wait: Wait = 'for any input';
  waitStream = 0;
  /** Set by a stage that should end, rather than be reported, when nothing else can run. */
  endsOnStall = false;
  /** Set while it waits for records that can be dealt with outside the coroutine. Returns false if that must go on. */
  takeRecord: ((input: Link) => boolean) | undefined = undefined;
  private routine?: Routine<unknown>;
  private isRunning = false;

  open(): void {
    const { program } = this.node;
    const routine = 'filter' in program ? driveFilter(program, this) : program.routine(this);
    this.routine = routine;
    this.onClose(() => void (this.isRunning || routine.return(undefined)));
  }

  dispatch(): void {
    // Other stages run during a flush. This one will look at its streams again when it goes on.
    if (this.isRunning) return;
    let step;
    try {
      this.isRunning = true;
      step = (this.routine as Routine<unknown>).next();
    } catch (error) {
      return this.fail(error);
    } finally {
      this.isRunning = false;
    }
    if (step.done || step.value === 'stop') this.end();
  }

  /** It would be the next to run, so the producer is spared being suspended and resumed. */
  recordOffered(input: Link): void {
    const { dispatcher } = this.pipeline;
    if (this.isReady || this.isRunning || this.hasEnded || !dispatcher.mayNest) return this.wake();
    this.checkAttention();
    dispatcher.nesting++;
    if (!this.tookRecord(input) && !this.hasEnded) this.dispatch();
    dispatcher.nesting--;
  }

  private tookRecord(input: Link): boolean {
    if (!this.takeRecord) return false;
    try {
      this.isRunning = true;
      return this.takeRecord(input);
    } catch (error) {
      this.fail(error);
      return false;
    } finally {
      this.isRunning = false;
    }
  }

  inputSevered(): void {
    this.wake();
  }

  outputSevered(): void {
    this.wake();
  }

  /** Notes what the stage waits for. The result is to be yielded, and ends a stage that has nowhere to write. */
  waiting(wait: Wait, stream = 0): 'stop' | undefined {
    this.wait = wait;
    this.waitStream = stream;
    return wait !== 'to write' && this.isUseless ? 'stop' : undefined;
  }

  /** For a stage that starts early: waits until every stage is known to be able to run. */
  *commit(): Routine {
    while (!this.pipeline.isCommitted) yield;
  }

  /** The next record, which stays where it is; undefined at end of file. */
  *peek(stream = 0): Routine<string | undefined> {
    const link = this.inputs[stream];
    while (link.record === undefined && link.isOpen) yield this.waiting('to read', stream);
    return link.record;
  }

  /** Releases the producer of the record that was peeked at. */
  consume(stream = 0): void {
    this.inputs[stream].consume();
  }

  *read(stream = 0): Routine<string | undefined> {
    const record = yield* this.peek(stream);
    this.consume(stream);
    return record;
  }

  /** The lowest input stream that has a record, or -1. */
  readyInput(): number {
    const { inputs } = this;
    for (let stream = 0; stream < inputs.length; stream++) if (inputs[stream].record !== undefined) return stream;
    return -1;
  }

  get hasOpenInput(): boolean {
    return this.inputs.some(isOpen);
  }

  /** Waits for a record on any input, and returns that stream; -1 when all are at end of file. */
  *anyInput(): Routine<number> {
    while (this.readyInput() < 0 && this.hasOpenInput) yield this.waiting('for any input');
    return this.readyInput();
  }

  /** Waits until the record is consumed, and returns false if the stream is severed first. */
  *write(record: string, stream = 0): Routine<boolean> {
    const link = this.outputs[stream];
    link.offer(record);
    while (link.record !== undefined) yield this.waiting('to write', stream);
    if (!link.wasConsumed && this.isUseless) yield 'stop';
    return link.wasConsumed;
  }

  /** Writes what the reader has, for as long as the primary output is connected. */
  *writeAll(reader: Pick<RecordReader, 'read'>): Routine {
    const link = this.outputs[0];
    while (this.offerUntilBlocked(reader, link)) {
      while (link.record !== undefined) yield this.waiting('to write');
    }
  }

  /** Copies an input to an output without delay, until either is at end of file. */
  *copy(from = 0, to = 0): Routine {
    const [input, output] = [this.inputs[from], this.outputs[to]];
    const { attention } = this.session;
    while (input.isOpen && output.isOpen) {
      if (input.record === undefined) {
        yield this.waiting('to read', from);
        continue;
      }
      attention.check();
      output.offer(input.record);
      while (output.record !== undefined) yield this.waiting('to write', to);
      if (output.wasConsumed) input.consume();
    }
  }

  // The hot loop is kept out of the generator, where the JavaScript compiler does less well.
  private offerUntilBlocked(reader: Pick<RecordReader, 'read'>, link: Link): boolean {
    const { attention } = this.session;
    for (let record; link.isOpen && (record = reader.read()) !== undefined;) {
      attention.check();
      link.offer(record);
      if (link.record !== undefined) return true;
    }
    return false;
  }
}

const isOpen = (link: Link): boolean => link.isOpen;
