import type { Console } from '../../kernel/console.js';
import { messages } from '../../kernel/messages/common.js';
import { readerOf } from '../../storage/records.js';
import type { Plan } from '../plan.js';
import { runSubroutine } from '../runtime/connectors.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import { defineStage, example, sink, source, type Program, type Routine } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { characterRange } from '../syntax/targets.js';

const prefacing = (text: string): Program => ({
  filter: (out) => ({ start: () => out.write(text), record: (record) => out.write(record) }),
});

function parseStrliteral(operands: Operands): Program {
  const order = operands.tryKeyword('PREFACE', 'APPEND', 'IFEMPTY') ?? 'PREFACE';
  const isConditional = order !== 'IFEMPTY' && operands.has('CONDitional');
  // A delimiter with nothing after it is a null string.
  const text = operands.tryPattern(/[^\w ] *$/y) ? '' : (operands.tryString() ?? '');
  if (order === 'PREFACE' && !isConditional) return prefacing(text);
  return {
    filter(out) {
      let isEmpty = true;
      return {
        record(record) {
          if (isEmpty && order === 'PREFACE') out.write(text);
          isEmpty = false;
          out.write(record);
        },
        end() {
          if (order === 'IFEMPTY' ? isEmpty : order === 'APPEND' && !(isConditional && isEmpty)) out.write(text);
        },
      };
    },
  };
}

/** Goes round the console, whose log would keep the line. */
function readUnseen({ terminal, typedAhead }: Console): string | undefined {
  if (terminal.interactive) throw messages.notProvided('CONSOLE DARK at a terminal', 'typing cannot be hidden');
  return typedAhead.shift() ?? terminal.read('program');
}

function parseConsole(operands: Operands): Program {
  if (!operands.setting.isFirst) {
    return sink(({ session }) => ({ record: (record) => session.console.writeLine(record) }));
  }
  const ending = operands.tryKeyword('EOF', 'NOEOF');
  const last = ending === 'NOEOF' ? undefined : ending === 'EOF' ? operands.string() : '';
  const manner = operands.tryKeyword('DIRECT', 'DARK');
  return source(({ session: { console, attention, stack } }) => ({
    read() {
      let line = manner === 'DIRECT' ? undefined : stack.pull();
      line ??= manner === 'DARK' ? readUnseen(console) : console.readTerminal();
      attention.check();
      return line === last ? undefined : line;
    },
    close() {},
  }));
}

function subroutineStage(operands: Operands, run: typeof append): Program {
  const text = operands.rest();
  if (text.trim() === '') throw operands.unexpected('a stage');
  const plan = operands.setting.parseSubroutine(text);
  return {
    outputsNeeded: 0,
    verify(session) {
      for (const { program } of plan.nodes) program.verify?.(session);
    },
    routine: (stage) => run(plan, stage),
  };
}

function* append(plan: Plan, stage: RoutineStage): Routine {
  yield* stage.copy();
  stage.inputs[0].sever();
  yield* runSubroutine(plan, stage);
}

function* preface(plan: Plan, stage: RoutineStage): Routine {
  yield* runSubroutine(plan, stage);
  yield* stage.copy();
}

export const deviceStages = [
  defineStage({
    name: 'LITERAL',
    operands: '[text]',
    summary: 'Write a record, and then copy the input.',
    notes: ['The text is all that follows the first blank, including any blanks before the next separator.'],
    examples: [example('The later literal comes out first', 'literal one | literal two | console', ['two', 'one'])],
    parse: (operands) => prefacing(operands.rest()),
  }),
  defineStage({
    name: 'STRLITeral',
    operands: '[PREFACE [CONDitional] | APPEND [CONDitional] | IFEMPTY] [/string/]',
    summary: 'Write a delimited string before or after the input.',
    notes: ['CONDITIONAL writes it only if there is some input, and IFEMPTY only if there is none.'],
    examples: [example('A default', 'hole | strliteral ifempty /none/ | console', ['none'])],
    parse: parseStrliteral,
  }),
  defineStage({
    name: 'XRANGE',
    operands: '[xrange | xorc xorc]',
    summary: 'Write a record that holds a range of characters.',
    position: 'first',
    examples: [example('Digits', 'xrange 0-9 | console', ['0123456789'])],
    parse(operands) {
      const text = operands.rest().trim().replace(/ +/, '-');
      const range = operands.withText(text || '00-FF');
      const record = characterRange(range).join('');
      range.finish();
      return source(() => readerOf([record]));
    },
  }),
  defineStage({
    name: 'CONSole|TERMinal',
    operands: '[EOF /string/ | NOEOF] [DIRECT | DARK]',
    summary: 'Read the console when first in a pipeline; elsewhere, show each record.',
    notes: [
      'Reading stops at a null line, or at the EOF string. The stack is read first, unless DIRECT is given. DARK keeps a password out of the console log; it reads the stack or piped input, and is refused at a terminal.',
    ],
    examples: [{ about: 'Read two lines', enter: ['PIPE console | join / / | console', 'a', 'b', ''], shows: ['a b'] }],
    parse: parseConsole,
  }),
  defineStage({
    name: 'EMSG',
    operands: '',
    summary: 'Show each record as a message, which goes to standard error.',
    position: 'notFirst',
    examples: [example('Complain', 'literal No such user| emsg', ['No such user'])],
    parse: () => sink(({ session }) => ({ record: (record) => session.console.writeMessage(record) })),
  }),
  defineStage({
    name: 'STACK',
    operands: '[FIFO | LIFO]',
    summary: 'Read the program stack when first in a pipeline; elsewhere, stack each record.',
    examples: [example('Stack a command', 'literal PIPE literal hello || console | stack', ['hello'])],
    parse(operands) {
      if (operands.setting.isFirst) {
        return source(({ session: { stack } }) => {
          // Lines that the pipeline itself stacks are left there.
          let lines = stack.size;
          return { read: () => (lines-- > 0 ? stack.pull() : undefined), close() {} };
        });
      }
      const order = operands.tryKeyword('FIFO', 'LIFO') ?? 'FIFO';
      return sink(({ session }) => ({ record: (record) => session.stack.add(record, order) }));
    },
  }),
  defineStage({
    name: 'HOLE',
    operands: '',
    summary: 'Read every record and write none.',
    streams: Infinity,
    examples: [example('Discard', 'literal gone | hole | count lines | console', ['0'])],
    parse: () => ({ outputsNeeded: 0, readsAnyInput: true, writesNothing: true, filter: () => ({ record() {} }) }),
  }),
  defineStage({
    name: 'APPEND',
    operands: 'stage',
    summary: 'Copy the input, and then the output of a device.',
    notes: ['The operand is scanned again as a specification, so a bar in it must be doubled once more.'],
    examples: [example('Add a last line', 'literal one | append literal two | console', ['one', 'two'])],
    parse: (operands) => subroutineStage(operands, append),
  }),
  defineStage({
    name: 'PREFACE',
    operands: 'stage',
    summary: 'Copy the output of a device, and then the input.',
    examples: [example('Add a heading', 'literal body | preface literal head | console', ['head', 'body'])],
    parse: (operands) => subroutineStage(operands, preface),
  }),
];
