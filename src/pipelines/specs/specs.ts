import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { Outbox } from '../runtime/filter-driver.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import { defineStage, example, type Program, type Routine } from '../stage.js';
import { stopCount } from '../stages/junctions.js';
import type { Operands } from '../syntax/operands.js';
import { functionNames } from './functions.js';
import { Items } from './items.js';
import { layOut } from './layout.js';
import { levelOf, Machine, type Step } from './machine.js';

/** Runs the cycles of one list of items. */
class Cycles {
  private readonly steps: readonly Step[];

  constructor(
    private readonly items: Items,
    /** PRINTONLY: a field identifier, or EOF. */
    private readonly printOnly: string | undefined,
    private readonly keepsOutput: boolean,
  ) {
    this.steps = items.steps;
  }

  begin(machine: Machine): void {
    if (!machine.isRunOut) machine.cycles++;
    if (!this.keepsOutput) machine.output = '';
    machine.select(0);
    machine.pad = ' ';
    machine.breakLevel = machine.outputStream = 0;
    machine.isSuppressed = false;
    machine.isLive = !machine.isRunOut || this.items.references.usesEof;
  }

  /** Runs from a step to the end, or until a record is wanted. Returns the step to go on from. */
  run(machine: Machine, step: number): number {
    const { steps } = this;
    while (step < steps.length && machine.wanted === undefined) step = steps[step](machine) ?? step + 1;
    return step;
  }

  finish(machine: Machine): void {
    const { printOnly } = this;
    machine.second = machine.records[0];
    const isEdge = machine.isRunOut || (machine.cycles === 1 && this.items.usesSecond);
    if (machine.isSuppressed || (isEdge && machine.output === '')) return;
    if (printOnly === undefined || machine.isRunOut) machine.write();
    else if (printOnly !== 'EOF' && machine.breakLevel >= levelOf(printOnly)) machine.write();
  }

  runOut(machine: Machine): void {
    const { usesSecond, eofStep, references } = this.items;
    const runsAll = references.usesEof || (usesSecond && machine.cycles > 0);
    const first = runsAll ? 0 : eofStep;
    machine.isRunOut = true;
    if (first !== undefined) {
      machine.records.fill('');
      this.begin(machine);
      // There is nothing left to read, so READ is passed over.
      for (let step = first; step < this.steps.length; machine.wanted = undefined) step = this.run(machine, step);
    }
    if (first !== undefined || this.printOnly === 'EOF') this.finish(machine);
  }
}

/** Returns false at end of file, which reads as a null record. */
function* load(stage: RoutineStage, machine: Machine, stream: number): Routine<boolean> {
  const record = yield* stage.peek(stream);
  machine.load(stream, record ?? '');
  return record !== undefined;
}

/** For READ and for several streams, which must wait for records in the middle of a cycle. */
function* withStreams(stage: RoutineStage, items: Items, cycles: Cycles, stopAt: number): Routine {
  const outbox = new Outbox(stage);
  const machine = new Machine(outbox, stage.session, stage.inputs.length, items.isNarrow);
  const streams = [...items.streams].sort((a, b) => a - b);
  for (;;) {
    let ended = 0;
    for (const stream of streams) if (!(yield* load(stage, machine, stream))) ended++;
    if (ended >= Math.min(stopAt, streams.length)) break;
    cycles.begin(machine);
    for (let step = cycles.run(machine, 0); machine.wanted; step = cycles.run(machine, step)) {
      const { wanted, selected } = machine;
      const stream = Math.max(selected, 0);
      machine.wanted = undefined;
      yield* outbox.deliver();
      stage.consume(stream);
      if (!(yield* load(stage, machine, stream)) && wanted === 'READSTOP') break;
      machine.select(selected);
    }
    cycles.finish(machine);
    yield* outbox.deliver();
    for (const stream of streams) stage.consume(stream);
  }
  cycles.runOut(machine);
  yield* outbox.deliver();
}

function plainProgram({ plainFields, isNarrow }: Items): Program {
  return {
    filter(out, { session }) {
      const machine = new Machine(out, session, 1, isNarrow);
      return {
        record(record) {
          machine.measure(record);
          out.write(layOut(plainFields, record, '', machine));
        },
      };
    },
  };
}

function parseSpecs(operands: Operands): Program {
  const stopAt = stopCount(operands);
  // CMS must be told how many counters to set aside; here they are made as they are used.
  if (operands.has('COUNTERS')) operands.number();
  let printOnly: string | undefined;
  if (operands.has('PRINTONLY')) printOnly = operands.tryKeyword('EOF') ?? operands.word('a field identifier');
  if (!/^(EOF|[a-zA-Z])$/.test(printOnly ?? 'EOF')) throw pipeMessages.badOperand(printOnly as string);
  const keepsOutput = printOnly !== undefined && operands.has('KEEP');
  const items = new Items(operands);
  if (printOnly !== undefined && printOnly !== 'EOF') items.references.breaks.add(printOnly);
  const cycles = new Cycles(items, printOnly, keepsOutput);
  if (items.reads || [...items.streams].some((stream) => stream > 0)) {
    return { routine: (stage) => withStreams(stage, items, cycles, stopAt) };
  }
  if (items.plainFields.length === items.steps.length && printOnly === undefined && !operands.setting.isFirst) {
    return plainProgram(items);
  }
  return {
    filter(out, { session }) {
      const machine = new Machine(out, session, 1, items.isNarrow);
      function record(text: string): void {
        machine.load(0, text);
        cycles.begin(machine);
        cycles.run(machine, 0);
        cycles.finish(machine);
      }
      return { start: () => void (operands.setting.isFirst && record('')), record, end: () => cycles.runOut(machine) };
    },
  };
}

export const specs = defineStage({
  name: 'SPECs',
  operands: '[STOP {ALLEOF | ANYEOF | n}] [COUNTERS n] [PRINTONLY {id | EOF} [KEEP]] item ...',
  summary: 'Build each output record from fields.',
  notes: [
    'A field is: [id:] input [STRIP] [conversion] position [Left | Centre | Right]. The input is a range, a delimited string, RECNO [FROM n] [BY n], TODclock, ID id, or PRINT expression [PICture picture]. The position is a column, a range of columns, Next, NextWord or NextField (each with an optional .length), (column) or (column, width) as expressions, or a period for nowhere.',
    'A conversion is two of these letters with a 2 between: C (characters), X (hexadecimal), B (bits), D (signed binary), U (unsigned binary), P (packed decimal) and V (with a two-byte length). C2P(n) and P2C(n) have n digits after the point.',
    'READ and READSTOP move to the next record, WRITE writes what has been built, and NOWRITE cancels the write at the end. SELECT picks an input stream, or with SECOND the record before. OUTSTREAM picks an output stream. PAD, WORDSEParator and FIELDSEParator set those characters.',
    'SET expression works on the counters #0, #1 and so on, with := += -= *= /=, in 31 decimal digits. IF ... THEN ... ELSEIF ... ELSE ... ENDIF and WHILE ... DO ... DONE choose and repeat items. An expression with blanks in it needs parentheses after SET and PRINT.',
    `An expression may choose with test ? one : other, and has the functions BREAK, ${functionNames().join(', ')}.`,
    'The items after BREAK id are run when that field changes, and those after EOF at the end. PRINTONLY writes a record only at those times.',
  ],
  streams: Infinity,
  examples: [
    example('Rearrange words', 'literal Ada Lovelace| specs w2 1 /,/ next w1 nextword | console', ['Lovelace, Ada']),
    example('Number lines', 'literal a b| split | specs pad 0 recno 1.3 right 1-* nw | console', ['001 a', '002 b']),
    example(
      'Add up a column',
      'literal 1.5 2.25| split | specs printonly eof a: w1 . set #0+=a eof print #0 picture z9.99 1 | console',
      [' 3.75'],
    ),
  ],
  parse: parseSpecs,
});
