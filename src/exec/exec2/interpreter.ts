import { formatTime } from '../../kernel/clock.js';
import type { ScriptFrame } from '../../kernel/contracts.js';
import { exec2Faults as faults, execMessages, type ExecFault } from '../../kernel/messages/exec.js';
import type { CmsMessage } from '../../kernel/messages/message.js';
import type { Session } from '../../kernel/session.js';
import { upperCase } from '../../storage/characters.js';
import { formatFileId } from '../../storage/file-id.js';
import { wholeNumber } from '../comparison.js';
import { Flow } from '../flow.js';
import { Interpreter } from '../interpreter.js';
import { fail } from '../script-error.js';
import type { Line } from '../words.js';
import { assign } from './assignment.js';
import { consoleStatements } from './console-statements.js';
import { controlStatements } from './control-statements.js';
import { functions } from './functions.js';
import { exec2Script, LONGEST_LINE, splitWords } from './lines.js';
import { isLongerThan, Operands } from './operands.js';
import { Tracer } from './tracer.js';
import { Exec2Variables } from './variables.js';

export type Statement = (operands: Operands, run: Exec2Interpreter) => void;

export const statements = new Map(Object.entries({ ...controlStatements, ...consoleStatements }));

/** The variables that start as their own names, by name without the ampersand. */
const ownNames = new Map(['&', ...statements.keys(), ...functions.keys()].map((word) => [word.slice(1), word]));

const DEEPEST_CALL = 100_000;

/** What &RETURN goes back to. */
interface Caller {
  readonly flow: Flow;
  readonly arguments: readonly string[];
  /** For a function: completes the assignment that called it. */
  readonly takeResult?: (value: string) => void;
}

export class Exec2Interpreter extends Interpreter {
  readonly variables = new Exec2Variables((name) => ownNames.get(name) ?? this.changingValue(name));
  readonly tracer: Tracer;
  /** Where plain commands go. */
  environment: string;
  private readonly callers: Caller[] = [];

  constructor(frame: ScriptFrame, session: Session) {
    super(frame, session, exec2Script(frame.source), 'EXE', faults);
    this.tracer = new Tracer(session);
    this.environment = frame.call.environment === 'CMS' ? 'COMMAND' : frame.call.environment;
    frame.variables = this.variables;
  }

  /** Runs the statement that the operands have come to. */
  execute(operands: Operands): void {
    if (operands.atAssignment) return assign(operands, this);
    const first = operands.next();
    if (first === undefined || first[0] === '*') return;
    if (first[0] === '&') (statements.get(first) ?? fail(faults.controlWord))(operands, this);
    else this.command(this.environment, operands.joined(first));
  }

  command(environment: string, text: string): void {
    const { variables } = this;
    variables.set('COMLINE', String(this.flow.line));
    const returnCode = this.tracer.command(text, () => this.session.address(environment, text));
    variables.set('RC', String(returnCode));
    variables.set('RETCODE', String(returnCode));
    this.checkAttention();
    if (returnCode !== 0) this.commandFailed();
  }

  /** The line that a label or a line number stands for. */
  lineOf(place: string): number {
    const number = place[0] === '-' ? this.script.findLabel(place, this.flow.line) : wholeNumber(place);
    return number !== undefined && number >= 1 && number <= this.script.length ? number : fail(faults.labelNotFound);
  }

  /** Enters a subroutine or function. Its lines are run by the main loop, so calls use no JavaScript stack. */
  call(place: string, words: readonly string[], takeResult?: Caller['takeResult']): void {
    const start = this.lineOf(place);
    if (this.callers.length >= DEEPEST_CALL) fail(faults.storage);
    this.callers.push({ flow: this.flow, arguments: this.variables.arguments, takeResult });
    this.flow = new Flow(this.script.length, faults.endInLoop, start);
    this.variables.arguments = words;
  }

  returnFromCall(value: string): void {
    const caller = this.callers.pop() ?? fail(faults.outOfContext);
    this.flow = caller.flow;
    this.variables.arguments = caller.arguments;
    caller.takeResult?.(value);
  }

  protected begin(): void {
    const { source, call } = this.frame;
    const given = call.arguments.map((argument) => argument ?? '').join(' ');
    // Scripts compare what was typed with capitals, and may use it as a command. &CMDSTRING keeps the case.
    const argumentString = call.origin?.fullSearch ? upperCase(given) : given;
    this.variables.arguments = splitWords(argumentString);
    const initial = {
      0: call.calledAs,
      ARGSTRING: argumentString,
      CMDSTRING: call.commandLine,
      BLANK: ' ',
      FILENAME: source.name,
      FILETYPE: source.type,
      FILEMODE: source.mode,
      RC: '0',
      RETCODE: '0',
      COMLINE: '0',
      FROM: '0',
    };
    for (const [name, value] of Object.entries(initial)) this.variables.set(name, value);
  }

  protected executeLine(line: Line, index: number): void {
    if (line.words.length === 0) return;
    if (line.text.length > LONGEST_LINE && isLongerThan(line.text.trimEnd(), LONGEST_LINE)) {
      fail(this.isReadStatement ? faults.statementTooLong : faults.fileFormat);
    }
    this.tracer.statement(this.flow.line, line, index);
    this.execute(new Operands(line, index, this.variables));
  }

  protected messageFor(fault: ExecFault): CmsMessage {
    return execMessages.exec2Error(formatFileId(this.frame.source), this.flow.line, fault);
  }

  /** The predefined variables that are worked out when they are used, until the script sets them. */
  private changingValue(name: string): string | undefined {
    switch (name) {
      case 'LINE':
      case 'LINENUM':
        return String(this.flow.line);
      case 'DEPTH':
        return String(this.callers.length);
      case 'LINK':
        return String(this.callers.at(-1)?.flow.line ?? 0);
      case 'TIME':
        return formatTime(this.session.now());
      case 'DATE':
        return yearFirst(this.session.now());
    }
    return undefined;
  }
}

const yearFirst = (date: Date): string =>
  [date.getFullYear() % 100, date.getMonth() + 1, date.getDate()].map((n) => String(n).padStart(2, '0')).join('/');
