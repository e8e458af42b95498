// A stage is declared once, with `defineStage`. Its `parse` checks the operands and returns a program, which holds no
// state of a run and so is cached with the specification. A program is a filter wherever it can be: the dispatcher
// calls a filter directly when nothing after it can wait, and otherwise drives it as a coroutine.
import type { Example } from '../kernel/command.js';
import type { Session } from '../kernel/session.js';
import type { RecordReader } from '../storage/records.js';
import type { RoutineStage } from './runtime/routine-stage.js';
import type { RunningStage } from './runtime/running-stage.js';
import type { Operands } from './syntax/operands.js';

/** A filter's output streams. What is written to a stream that is not connected is dropped. */
export interface Outputs {
  write(record: string, stream?: number): void;
  sever(stream: number): void;
  isConnected(stream: number): boolean;
  /** For a filter that writes for a long time in one call: lets the stages after it take what it has written. */
  flush(): void;
  /** Ends the stage once what it has written has gone, leaving the current record unread. */
  stop(): void;
}

/** Is handed each record, which is consumed only after all that it causes to be written has been. */
export interface Filter {
  start?(): void;
  record(record: string, stream: number): void;
  /** At end of file on every input. Not called if the stage stops for want of an output. */
  end?(): void;
}

/** A coroutine. It yields to wait, and yields `'stop'` to be ended where it stands. */
export type Routine<Result = void> = Generator<'stop' | undefined, Result, undefined>;

/** The decision of a selection stage, which ZONE, CASEI and TOTARGET use without its streams. */
export interface Selector {
  test(record: string): boolean;
  /** The answer that `test` will never give again, once that is known. */
  spent?: boolean;
}

interface Traits {
  /** The stage stops once fewer outputs than this are connected: 1 unless given, and 0 for one that has effects. */
  readonly outputsNeeded?: number;
  /** Whether the primary and secondary outputs change places. */
  readonly isInverted?: boolean;
  /** Whether it never writes a record, and so may be connected to an input that is not read. */
  readonly writesNothing?: boolean;
  /** A text without which it has no use for a record, so that a file being read into it can skip the others. */
  readonly needsText?: string;
  readonly selector?: () => Selector;
  /** Throws if something that the stage needs is missing. Called before any stage of the specification runs. */
  verify?(session: Session): void;
}

export interface FilterProgram extends Traits {
  /** Whether it takes records from all its inputs as they come. Otherwise it has only the primary. */
  readonly readsAnyInput?: boolean;
  filter(out: Outputs, stage: RunningStage): Filter;
}

export interface RoutineProgram extends Traits {
  /** Whether it runs up to its first wait before the others start, so that it can still call the pipeline off. */
  readonly startsEarly?: boolean;
  routine(stage: RoutineStage): Routine<unknown>;
}

/** `filter` and `routine` are called for every stage before any runs, which is the time to open files. */
export type Program = FilterProgram | RoutineProgram;

export interface StageDefinition {
  /** Spelt as a keyword, with other names after bars. */
  readonly name: string;
  /** What follows the name, for HELP. */
  readonly operands: string;
  readonly summary: string;
  readonly notes?: readonly string[];
  readonly examples: readonly Example[];
  /** The most streams that it can have; 1 unless given. */
  readonly streams?: number;
  readonly position?: 'first' | 'notFirst';
  parse(operands: Operands): Program;
}

export const defineStage = (definition: StageDefinition): StageDefinition => definition;

/** An example that is one PIPE command. */
export function example(about: string, specification: string, shows: string[], given?: Example['given']): Example {
  return { about, given, enter: [`PIPE ${specification}`], shows };
}

/** An example that needs variables, and so is a REXX program. */
export function scriptExample(about: string, lines: string[], shows: string[]): Example {
  return { about, given: { 'TRY EXEC A1': ['/* */', ...lines] }, enter: ['TRY'], shows };
}

/** One record out for each record in. */
export function mapping(change: (record: string) => string): FilterProgram {
  return { filter: (out) => ({ record: (record) => out.write(change(record)) }) };
}

/** A device that reads. */
export function source(open: (stage: RunningStage) => RecordReader): RoutineProgram {
  return {
    outputsNeeded: 0,
    routine(stage) {
      const reader = open(stage);
      stage.onClose(() => reader.close());
      return stage.writeAll(reader);
    },
  };
}

/** A device that writes. It passes each record on, and carries on when nothing reads them. */
export function sink(open: (stage: RunningStage) => Filter): FilterProgram {
  return {
    outputsNeeded: 0,
    filter(out, stage) {
      const device = open(stage);
      return {
        ...device,
        record(record, stream) {
          device.record(record, stream);
          out.write(record);
        },
      };
    },
  };
}

/** Sends the records that pass a test to the primary output, and the rest to the secondary. */
export function selection(test: (record: string) => boolean): FilterProgram {
  return {
    selector: () => ({ test }),
    filter: (out) => ({ record: (record) => out.write(record, test(record) ? 0 : 1) }),
  };
}

/** A selection with a memory. An output is severed as soon as it can get no more records. */
export function statefulSelection(create: () => Selector): FilterProgram {
  return {
    selector: create,
    filter(out) {
      const selector = create();
      const severSpent = (): void => {
        if (selector.spent !== undefined) out.sever(selector.spent ? 0 : 1);
      };
      return {
        start: severSpent,
        record(record) {
          const wasSpent = selector.spent !== undefined;
          const isSelected = selector.test(record);
          if (!wasSpent && selector.spent !== isSelected) severSpent();
          out.write(record, isSelected ? 0 : 1);
          if (!wasSpent && selector.spent === isSelected) severSpent();
        },
      };
    },
  };
}

/** A count as stages put it in front of a record. */
export const countField = (count: number): string => String(count).padStart(10);
