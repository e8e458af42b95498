import { origins } from '../../kernel/command.js';
import type { ScriptFrame, ScriptSource } from '../../kernel/contracts.js';
import { messages } from '../../kernel/messages/common.js';
import { cmsExecFaults as faults, execMessages, type ExecFault } from '../../kernel/messages/exec.js';
import type { CmsMessage } from '../../kernel/messages/message.js';
import type { Session } from '../../kernel/session.js';
import { characterCount } from '../../storage/characters.js';
import { Interpreter } from '../interpreter.js';
import { fail } from '../script-error.js';
import { isVariable, substitute, targetName, type Line, type Word } from '../words.js';
import { assign, functions } from './assignment.js';
import { consoleStatements } from './console-statements.js';
import { controlStatements } from './control-statements.js';
import { Summary } from './summary.js';
import { cmsExecScript, LONGEST_RECORD, MOST_TOKENS, Tokens, tokensOf, toToken } from './tokens.js';
import { CmsExecVariables, globalNumbers } from './variables.js';

export type Statement = (tokens: Tokens, run: CmsExecInterpreter) => void;

/** By their names as tokens, so &CONTINUE is &CONTINU. */
export const statements = new Map(Object.entries({ ...controlStatements, ...consoleStatements }));

const DEEPEST_EXEC = 199;
const QUIET_ORIGIN = { ...origins.cmsExec, quiet: true };

export const hasBadFormat = ({ isFixed, lines }: ScriptSource): boolean =>
  isFixed && lines.some((line) => line.length > LONGEST_RECORD && characterCount(line.trimEnd()) > LONGEST_RECORD);

export class CmsExecInterpreter extends Interpreter {
  readonly variables: CmsExecVariables;
  readonly summary: Summary;
  convertsHex = false;
  private readonly depth: number;

  constructor(frame: ScriptFrame, session: Session) {
    super(frame, session, cmsExecScript(frame.source), 'EXT', faults);
    this.variables = new CmsExecVariables(session, (name) => this.ownValue(name));
    this.summary = new Summary(session);
    this.depth = session.scripts.frames.filter(({ language }) => language === 'cms-exec').length;
  }

  /** Runs the statement that the tokens have come to. */
  execute(tokens: Tokens): void {
    if (tokens.atAssignment) return assign(tokens, this.variables);
    // A control word that is written out still works after a variable of that name has been set.
    const statement = statements.get(tokens.upcoming ?? '');
    if (statement) {
      tokens.nextWord();
      return statement(tokens, this);
    }
    const first = tokens.next();
    if (first === undefined || first[0] === '*') return;
    if (first[0] === '&') (statements.get(first) ?? fail(faults.controlWord))(tokens, this);
    else this.command([first, ...tokens.rest()]);
  }

  protected begin(): void {
    const { source, call } = this.frame;
    if (this.depth > DEEPEST_EXEC) throw messages.nestedTooDeeply(DEEPEST_EXEC);
    if (this.depth === 1) globalNumbers(this.session).clear();
    if (hasBadFormat(source)) fail(faults.fileFormat);
    this.variables.assign('0', toToken(source.name));
    this.variables.setArguments(tokensOf(call.arguments.map((argument) => argument ?? '').join(' ')));
  }

  protected executeLine(line: Line, index: number): void {
    if (line.words.length > MOST_TOKENS) fail(faults.tooManyTokens);
    if (this.summary.settings.level === 'ALL') this.showStatement(line, index);
    this.execute(new Tokens(line, index, this));
  }

  protected messageFor(fault: ExecFault): CmsMessage {
    return execMessages.cmsExecError(this.frame.source.name, this.flow.line, fault);
  }

  private command(tokens: readonly string[]): void {
    const { session, summary } = this;
    const { environment } = this.frame.call;
    const text = tokens.join(' ');
    const origin = summary.settings.isQuiet ? QUIET_ORIGIN : origins.cmsExec;
    const send = (): number =>
      environment === 'CMS' ? session.execute(text, origin) : session.address(environment, text);
    const returnCode = summary.command(tokens, send);
    this.variables.assign('RETCODE', String(returnCode));
    this.checkAttention();
    if (returnCode !== 0) this.commandFailed();
  }

  /** Under &CONTROL ALL. A command is shown when it is issued, so it is left out here. */
  private showStatement(line: Line, index: number): void {
    const words = line.words.slice(index);
    const reader = new Tokens(line, index, this);
    if (!reader.atAssignment && !statements.has(reader.upcoming ?? '')) return;
    const firstTarget = words.findIndex(({ text }, at) => text === 'VARS' && words[at - 1]?.text === '&READ');
    const spelling = (word: Word, at: number): string => {
      const isKept = statements.has(word.text) || functions.has(word.text) || /^&([*$]|LITERAL)$/.test(word.text);
      if (isKept || words[at - 1]?.text === '&LITERAL') return word.text;
      const isCompared = ['&IF', '&LOOP'].includes(words[at - 1]?.text) || words[at - 2]?.text === '&LOOP';
      const isTarget = (word.isTarget && !isCompared) || (firstTarget >= 0 && at > firstTarget);
      return isTarget && isVariable(word) ? `&${targetName(word, this.variables)}` : substitute(word, this.variables);
    };
    this.summary.show(words.map(spelling).map(toToken).filter(Boolean));
  }

  private ownValue(name: string): string | undefined {
    if (name === 'EXEC') return this.frame.source.name;
    if (name === 'GLOBAL') return String(this.depth);
    if (name === 'LINENUM') return String(this.flow.line);
    const word = `&${name}`;
    if (functions.has(word)) fail(faults.builtIn);
    // A control word stands for itself, so it can be passed on, as in EXEC CMS &STACK.
    return statements.has(word) ? word : undefined;
  }
}
