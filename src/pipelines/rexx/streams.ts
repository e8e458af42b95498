import type { ScriptFrame } from '../../kernel/contracts.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { messageFor } from '../../kernel/messages/translate.js';
import { codesFor } from '../codes.js';
import { reportFault, StageFault } from '../faults.js';
import { attach, linksOf, type Caller, type Side } from '../runtime/connectors.js';
import { UNCONNECTED, type Link } from '../runtime/link.js';
import type { Scope } from '../runtime/pipeline.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import type { Routine } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { plainOperands } from '../syntax/specification.js';
import { findPipelineCommand, outputCommand, type PipelineCommand } from './commands.js';

export const END_OF_FILE = 12;
const UNKNOWN_COMMAND = -7;
const NO_OUTPUT = 8;
const OUTPUT_SEVERED = 4;

const REMEMBERED_COMMANDS = 100;

/** A return code; a coroutine that ends with one; or undefined, for a command that must wait and be run again. */
export type Outcome = number | Routine<number> | undefined;

/** A command line, divided into the command and all that follows the one blank after its name. */
export interface Request {
  readonly command: Pick<PipelineCommand, 'commits' | 'run'>;
  readonly text: string;
}

function requestFor(written: string): Request {
  const line = written.trimStart();
  const blank = line.indexOf(' ');
  const word = blank < 0 ? line : line.slice(0, blank);
  const command = findPipelineCommand(word) ?? { run: () => (word === '' ? 0 : UNKNOWN_COMMAND) };
  return { command, text: blank < 0 ? '' : line.slice(blank + 1) };
}

/** The streams of a stage in REXX, as its pipeline commands see them. */
export class RexxStreams implements Caller {
  readonly streamIds: string[];
  readonly selected = { input: 0, output: 0 };
  /** EOFREPORT: which outputs at end of file stop a read. */
  eofReport: 'CURRENT' | 'ANY' | 'ALL' = 'CURRENT';
  /** The connections that ADDPIPE has hidden, the latest last. SEVER brings one back. */
  private readonly hidden: { side: Side; stream: number; link: Link }[] = [];
  /** The names of the symbols that have no tail to substitute, since a loop reads into the same one each time. */
  private readonly simpleNames = new Map<string, string>();
  private readonly requests = new Map<string, Request>();

  constructor(readonly stage: RoutineStage) {
    this.streamIds = [...stage.node.streamIds];
    stage.onClose(() => {
      // At the end of the stage they are severed along with its other streams.
      for (const { side, link } of this.hidden) linksOf(stage, side).push(link);
    });
  }

  /** PIPCMD has no program of its own, and uses the variables of the script that issued its pipeline. */
  private get frame(): ScriptFrame | undefined {
    return this.stage.frame ?? this.stage.pipeline.scope.frames.at(-1);
  }

  get scope(): Scope {
    const { frame, pipeline } = this.stage;
    const frames = frame ? [...pipeline.scope.frames, frame] : pipeline.scope.frames;
    return { frames, producer: this.stage.inputs[this.selected.input].producer?.frame };
  }

  operands(text: string): Operands {
    return plainOperands(text, codesFor(this.stage.session.ebcdic), this.streamIds);
  }

  /** Makes a command ready to run. A loop gives the same few over and over, apart from its OUTPUT. */
  request(line: string): Request {
    const { session, node } = this.stage;
    if (node.place.options.listsCommands)
      reportFault(session, pipeMessages.commandIssued(line.trimStart()), node.place);
    if (line.startsWith('output ') || line.startsWith('OUTPUT '))
      return { command: outputCommand, text: line.slice('OUTPUT '.length) };
    let request = this.requests.get(line);
    if (!request) {
      if (this.requests.size >= REMEMBERED_COMMANDS) this.requests.clear();
      this.requests.set(line, (request = requestFor(line)));
    }
    return request;
  }

  attempt({ command, text }: Request): Outcome {
    if (command.commits && !this.stage.pipeline.isCommitted) return undefined;
    try {
      const outcome = command.run(text, this);
      return typeof outcome === 'object' ? this.finish(outcome) : outcome;
    } catch (error) {
      return this.returnCodeFor(error);
    }
  }

  /** To be yielded before another attempt. */
  waiting(): 'stop' | undefined {
    return this.stage.waiting('to read', this.selected.input);
  }

  /** Runs a command to its end, and gives its return code. */
  *issue(line: string): Routine<number> {
    const request = this.request(line);
    let outcome;
    while ((outcome = this.attempt(request)) === undefined) yield this.waiting();
    return typeof outcome === 'number' ? outcome : yield* outcome;
  }

  private *finish(command: Routine<number>): Routine<number> {
    try {
      return yield* command;
    } catch (error) {
      return this.returnCodeFor(error);
    }
  }

  /** A command's failure does not end the stage. */
  private returnCodeFor(error: unknown): number {
    const { session, node } = this.stage;
    const message = messageFor(error);
    if (!message || session.attention.isInterrupted) throw error;
    return reportFault(session, message, message instanceof StageFault ? message.place : node.place);
  }

  /** READTO and PEEKTO. The variable, if one is named, is dropped when there is no record. */
  fetch(symbol: string, consumes: boolean): Outcome {
    const link = this.stage.inputs[this.selected.input];
    const name = symbol === '' ? undefined : this.variableName(symbol);
    if (link.record !== undefined) return this.take(link, name, consumes, 0);
    if (!link.isOpen) return this.take(link, name, consumes, END_OF_FILE);
    return this.eofReport === 'CURRENT' ? undefined : this.fetchLater(link, name, consumes);
  }

  private *fetchLater(link: Link, name: string | undefined, consumes: boolean): Routine<number> {
    return this.take(link, name, consumes, yield* this.awaitInput(link));
  }

  private take(link: Link, name: string | undefined, consumes: boolean, returnCode: number): number {
    const variables = this.frame?.variables;
    if (name !== undefined && link.record !== undefined) variables?.set(name, link.record);
    else if (name !== undefined) variables?.drop(name);
    if (consumes) link.consume();
    return returnCode;
  }

  assign(symbol: string, value: string): void {
    this.frame?.variables?.set(this.variableName(symbol), value);
  }

  private variableName(symbol: string): string {
    let name = this.simpleNames.get(symbol);
    if (name !== undefined) return name;
    const variables = this.frame?.variables;
    name = variables?.resolve(symbol);
    if (name === undefined || !variables?.isValidName(name)) throw pipeMessages.badVariable(symbol);
    if (!symbol.includes('.')) this.simpleNames.set(symbol, name);
    return name;
  }

  output(record: string): number | Routine<number> {
    const link = this.stage.outputs[this.selected.output];
    link.offer(record);
    if (link.record !== undefined) return this.awaitConsumer(link);
    return link.wasConsumed ? 0 : END_OF_FILE;
  }

  private *awaitConsumer(link: Link): Routine<number> {
    while (link.record !== undefined) yield this.stage.waiting('to write', this.selected.output);
    return link.wasConsumed ? 0 : END_OF_FILE;
  }

  /** Waits for a record on that input, or on any, and gives the return code. */
  *awaitInput(link?: Link): Routine<number> {
    const { stage, eofReport } = this;
    const wereOpen = eofReport === 'CURRENT' ? undefined : stage.outputs.filter(({ isOpen }) => isOpen);
    while (link ? link.record === undefined : stage.readyInput() < 0) {
      if (!(link ? link.isOpen : stage.hasOpenInput)) return END_OF_FILE;
      if (wereOpen?.every(({ isOpen }) => !isOpen)) return NO_OUTPUT;
      if (eofReport === 'ANY' && wereOpen?.some(({ isOpen }) => !isOpen)) return OUTPUT_SEVERED;
      yield stage.waiting(link ? 'to read' : 'for any input', this.selected.input);
    }
    return 0;
  }

  addStream(id: string): void {
    const stream = this.streamIds.push(id) - 1;
    this.stage.inputs[stream] = this.stage.outputs[stream] = UNCONNECTED;
  }

  hide(side: Side, stream: number, link: Link): void {
    if (link.isOpen) this.hidden.push({ side, stream, link });
  }

  sever(side: Side): void {
    const stream = this.selected[side];
    linksOf(this.stage, side)[stream].sever();
    const index = this.hidden.findLastIndex((one) => one.side === side && one.stream === stream);
    if (index >= 0) attach(this.hidden.splice(index, 1)[0].link, this.stage, side, stream);
  }
}
