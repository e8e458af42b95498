import { HaltExecution } from '../../src/kernel/attention.js';
import { defineCommand, type Command } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { Signal } from '../../src/kernel/signals.js';
import { keyword, optional, word } from '../../src/kernel/syntax/operands.js';

function immediate(name: string, summary: string, note: string, act: (session: Session) => unknown): Command {
  return defineCommand({
    name,
    module: 'IMM',
    summary,
    notes: [note, 'Typed while a program runs, it acts at once. An EXEC can also issue it as a command.'],
    examples: [{ about: 'It has no response', enter: [name], shows: [] }],
    run: (_values, { session }) => void act(session),
  });
}

export const immediateCommands: readonly Command[] = [
  immediate(
    'HI',
    'Halt the scripts that are running.',
    'REXX can trap it as the HALT condition. Ctrl-C does the same.',
    ({ attention, scripts }) => scripts.current && attention.raise(Signal.interrupt),
  ),
  immediate(
    'HX',
    'Halt everything that is running, and return to the command line.',
    'Nothing can trap it. Files are closed, and the stack and all file definitions are cleared.',
    ({ scripts }) => {
      throw scripts.current ? new HaltExecution() : new HaltExecution(0);
    },
  ),
  immediate(
    'HT',
    'Hide output until RT or the Ready line.',
    'Severe (S and T) messages are still shown. In CMS EXEC, &STACK HT does the same.',
    ({ console }) => (console.typing = false),
  ),
  immediate('RT', 'Show output again after HT.', 'What was hidden is lost.', ({ console }) => (console.typing = true)),
  immediate('TS', 'Start tracing REXX and EXEC 2 scripts.', 'It is the same as SET EXECTRAC ON.', ({ attention }) =>
    attention.setTracing(true),
  ),
  immediate('TE', 'Stop tracing REXX and EXEC 2 scripts.', 'It is the same as SET EXECTRAC OFF.', ({ attention }) =>
    attention.setTracing(false),
  ),
];

interface Established {
  readonly name: string;
  wasTyped: boolean;
  /** Puts back whatever had the name before. */
  cancel(): void;
}

/** Oldest first. They last until the Ready line. */
const established = sessionState((): Established[] => [], {
  endCommand: (list) =>
    list
      .splice(0)
      .reverse()
      .forEach((entry) => entry.cancel()),
});

function establish(name: string, session: Session): void {
  const table = session.console.immediateCommands;
  const previous = table.get(name);
  const cancel = (): void => void (previous ? table.set(name, previous) : table.delete(name));
  const entry = { name, wasTyped: false, cancel };
  table.set(name, () => (entry.wasTyped = true));
  established(session).push(entry);
}

export const immcmd = defineCommand({
  name: 'IMMCMD',
  module: 'IMM',
  summary: 'Let an EXEC notice a word that is typed while it runs.',
  operands: {
    action: keyword({
      SET: 'Make the name an immediate command, hiding any other of that name.',
      CLEAR: 'Undo the last SET of the name.',
      QUERY: 'Test whether the name is an immediate command.',
      STATUS: 'Test whether it has been typed since SET or the last STATUS.',
    }),
    name: optional(word('name')),
  },
  errors: { missingOperand: () => messages.noFunction(), invalidOperand: (text) => messages.invalidFunction(text) },
  notes: ['The names are forgotten at the Ready line.'],
  returnCodes: {
    1: 'STATUS: it has been typed.',
    44: 'There is no such immediate command.',
    48: 'A built-in immediate command cannot be cleared.',
  },
  examples: [{ about: 'A name that was never set', enter: ['IMMCMD QUERY STOP'], shows: [], returnCode: 44 }],
  run({ action, name }, { session, console }) {
    if (name === undefined) throw sessionMessages.noImmediateName();
    if (action === 'SET') return establish(name, session);
    const exists = console.immediateCommands.has(name);
    if (action === 'QUERY') return exists ? 0 : 44;
    if (!exists) throw sessionMessages.immediateNotFound(name);
    const list = established(session);
    const entry = list.findLast((one) => one.name === name);
    if (action === 'CLEAR') {
      if (!entry) throw sessionMessages.immediateIsBuiltIn();
      list.splice(list.indexOf(entry), 1);
      return entry.cancel();
    }
    console.collectTypedAhead();
    if (!entry?.wasTyped) return 0;
    entry.wasTyped = false;
    return 1;
  },
});
