// RUN, and the commands for a program that has stopped.
import { basicMessages } from '../../../src/kernel/messages/basic.js';
import { upperCase } from '../../../src/storage/characters.js';
import { isValidName } from '../../../src/storage/file-id.js';
import { flaggedFindings } from '../../compiler/findings.js';
import { findDecks, mainProgramOf } from '../../compiler/library.js';
import { foldWords } from '../../compiler/tables.js';
import type { UnitOptions } from '../../options.js';
import { mainUnitOf } from '../../runtime/run.js';
import { RETURN_CODES, returnCodeOf } from '../../syntax/diagnostics.js';
import { scripted, type BasicCommand } from '../command.js';
import type { Environment } from '../environment.js';
import { notices, Refusal } from '../notices.js';
import { EVERY_LINE, type Operands } from '../operands.js';
import type { RunRequest } from '../runner.js';
import { loadFile } from './library.js';

interface RunOptions {
  form?: 'SOURCE' | 'OBJect';
  precision?: UnitOptions['precision'];
  argument: string;
  isStepping: boolean;
}

function readRunOptions(operands: Operands): RunOptions {
  const options: RunOptions = { argument: '', isStepping: false };
  const hasList = operands.symbol('(');
  while (hasList && !operands.isAtEnd && !operands.symbol(')')) {
    const option =
      operands.choice('SOURCE', 'OBJect', 'SPREC', 'LPREC', 'PARM', 'STEP') ??
      operands.fail('SOURCE, OBJECT, SPREC, LPREC, PARM OR STEP');
    if (option === 'PARM') options.argument = operands.quoted() ?? operands.fail('A STRING IN QUOTES');
    else if (option === 'STEP') options.isStepping = true;
    else if (option === 'SPREC' || option === 'LPREC') options.precision = option;
    else options.form = option;
    operands.symbol(',');
  }
  options.isStepping ||= operands.accept('STEP');
  return options;
}

type Runnable = Pick<RunRequest, 'program' | 'decks'>;

function compiledProgram(
  { session, workspace }: Environment,
  file: string | undefined,
  { precision }: RunOptions,
): Runnable {
  const name = upperCase(file ?? '');
  if (!isValidName(name)) throw new Refusal(notices.expected('WITH OBJECT, A FILENAME ALONE IS'));
  if (precision) throw new Refusal(notices.expected(`WITH OBJECT, NO ${precision} IS`));
  const decks = findDecks(name, session);
  if (!decks) throw basicMessages.programNotFound(name);
  const program = mainProgramOf(decks, name);
  workspace.reset();
  return { program, decks };
}

function sourceProgram(environment: Environment, file: string | undefined, { precision }: RunOptions): Runnable {
  const { workspace, dialogue } = environment;
  if (file) loadFile(environment, file);
  workspace.select(EVERY_LINE);
  const program = workspace.analyse(environment.settingsWith(precision && { precision }));
  dialogue.showFindings(flaggedFindings(program, environment.options.flag).filter(({ level }) => level !== 'I'));
  if (!mainUnitOf(program)) throw new Refusal(notices.noMainProgram());
  if (returnCodeOf(program.findings) >= RETURN_CODES.E) dialogue.confirm('THE PROGRAM HAS ERRORS. RUN IT ANYWAY?');
  return { program };
}

export const run: BasicCommand = {
  name: 'RUn',
  summary: 'Run the program in the workspace, a saved one, or a compiled one.',
  usage: ["RUn [file-spec] [([SOURCE] [SPREC|LPREC] [PARM 'text'])] [STEP]", "RUn fn (OBJect [PARM 'text']) [STEP]"],
  explanations: [
    { term: 'file-spec', help: 'A program to LOAD first.' },
    { term: 'OBJect', help: 'Empty the workspace and run fn TEXT, or a member of a TXTLIB. It cannot be debugged.' },
    { term: 'SPREC, LPREC', help: 'The precision of program units that have no such OPTION.' },
    { term: 'PARM', help: 'What PARM$ gives.' },
    { term: 'STEP', help: 'Stop before each statement. A null line runs that statement.' },
  ],
  notes: [
    "Ctrl-C stops the program so that GO can continue it. The main program's variables can still be used after it ends.",
  ],
  examples: [
    scripted(
      'A variable after the run',
      ['10 N = LEN(PARM$)', '20 END', 'RUN (PARM "four")', 'PRINT N'],
      ['END AT LINE 20.', ' 4'],
    ),
  ],
  run(operands, environment) {
    const [file, options] = operands.optionalFileThen(() => readRunOptions(operands));
    const runnable = (options.form === 'OBJect' ? compiledProgram : sourceProgram)(environment, file, options);
    environment.runner.start({ ...runnable, argument: options.argument, isStepping: options.isStepping });
  },
};

export const go: BasicCommand = {
  name: 'GO',
  summary: 'Continue a program that has stopped, or end it.',
  usage: ['GO [line|END] [STEP]', 'GOTO line'],
  notes: [
    'A program stops at a breakpoint, a BREAK or PAUSE statement, a step or an interrupt. It cannot go on once it has been edited.',
    'The line must be in the program unit that is stopped, and not inside a block that the stop is outside. END closes the files.',
  ],
  run(operands, { runner }) {
    const ends = operands.accept('END');
    const line = ends ? undefined : operands.accept('TO') ? operands.number() : operands.optionalNumber();
    const isStepping = operands.accept('STEP');
    operands.end();
    if (!runner.isStopped) throw new Refusal(notices.notStopped());
    if (ends) runner.end();
    else runner.resume(isStepping, line);
  },
};

export const goto: BasicCommand = {
  name: 'GOTO',
  summary: 'Continue a program that has stopped, from another line.',
  usage: ['GOTO line'],
  run(operands, { runner }) {
    const line = operands.number();
    operands.end();
    runner.resume(false, line);
  },
};

export const breakCommand: BasicCommand = {
  name: 'BReak',
  summary: 'Set, remove or list the lines that the program stops before.',
  usage: ['BReak [ON] line [, line] ...', 'BReak OFF [line [, line] ...]', 'BReak ?'],
  notes: ['A breakpoint stays when its line is replaced or renumbered, and goes when the line is deleted.'],
  examples: [
    scripted(
      'Change a variable on the way',
      ['10 N = 1', '20 PRINT N', '30 END', 'BREAK 20', 'RUN', 'N = N + 6', 'GO'],
      ['BREAKPOINT AT LINE 20.', ' 7', 'END AT LINE 30.'],
    ),
  ],
  run(operands, { workspace, dialogue }) {
    const { breakpoints } = workspace;
    if (operands.symbol('?')) {
      operands.end();
      const numbers = [...breakpoints].sort((a, b) => a - b).map((number) => String(number).padEnd(9));
      return numbers.length === 0
        ? dialogue.tell(notices.noBreakpoints())
        : dialogue.show(foldWords(numbers.join('')).map((line) => line.trimEnd()));
    }
    const isOff = operands.choice('ON', 'OFF') === 'OFF';
    if (isOff && operands.isAtEnd) return breakpoints.clear();
    const lines = operands.list(() => ({ at: operands.at, number: operands.number() }));
    operands.end();
    if (!isOff) for (const { number, at } of lines) workspace.require(number, at);
    for (const { number, at } of lines) {
      if (!isOff) breakpoints.add(number);
      else if (!breakpoints.delete(number)) dialogue.point(operands.text, at, notices.noBreakpoint());
    }
  },
};

export const drop: BasicCommand = {
  name: 'DRop',
  summary: 'Forget some variables, or all of them.',
  usage: ['DRop [name [, name] ...]'],
  notes: [
    'A name can then be declared afresh. A program that is stopped cannot go on once one of its variables has been dropped.',
  ],
  run(operands, { runner }) {
    if (operands.isAtEnd) {
      runner.atNextStart.clear();
      return runner.forget();
    }
    const { variables } = runner;
    const symbols = operands.list(() => {
      const { at } = operands;
      const name = operands.word() ?? operands.fail('A NAME');
      const symbol = variables.find(name);
      if (!symbol) throw new Refusal(notices.noVariable(name), at);
      return symbol;
    });
    operands.end();
    if (symbols.some((symbol) => variables.belongsToProgram(symbol))) runner.abandon();
    for (const symbol of symbols) {
      variables.drop(symbol);
      runner.atNextStart.delete(symbol.name);
    }
  },
};
