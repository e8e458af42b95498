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
import type { PipelineCommand } from './commands.js';

export const END_OF_FILE = 12;
const NO_OUTPUT = 8;
const OUTPUT_SEVERED = 4;

/** The streams of a stage in REXX, as its pipeline commands see them. */
export class RexxStreams implements Caller {
  readonly streamIds: string[];
  readonly selected = { input: 0, output: 0 };
  /** EOFREPORT: which outputs at end of file stop a read. */
  eofReport: 'CURRENT' | 'ANY' | 'ALL' = 'CURRENT';
  /** The connections that ADDPIPE has hidden, the latest last. SEVER brings one back. */
  private readonly hidden: { side: Side; stream: number; link: Link }[] = [];

  constructor(readonly stage: RoutineStage) {
    this.streamIds = [...stage.node.streamIds];
    stage.onClose(() => {
      // At the end of the stage they are severed along with its other streams.
      for (const { side, link } of this.hidden) linksOf(stage, side).push(link);
    });
  }

  get frame(): ScriptFrame {
    return this.stage.frame as ScriptFrame;
  }

  get scope(): Scope {
    const frames = [...this.stage.pipeline.scope.frames, this.frame];
    return { frames, producer: this.stage.inputs[this.selected.input].producer?.frame };
  }

  operands(text: string): Operands {
    return plainOperands(text, codesFor(this.stage.session.ebcdic), this.streamIds);
  }

  /** A command's failure is its return code, and does not end the stage. */
  *run(command: PipelineCommand, text: string): Routine<number> {
    try {
      const result = command.run(text, this);
      return typeof result === 'number' ? result : yield* result;
    } catch (error) {
      const message = messageFor(error);
      if (!message || this.stage.session.attention.isInterrupted) throw error;
      return reportFault(
        this.stage.session,
        message,
        message instanceof StageFault ? undefined : this.stage.node.place,
      );
    }
  }

  /** Sets the variable that a command names, if it names one. Undefined drops it. */
  assign(symbol: string, value: string | undefined): void {
    if (symbol === '') return;
    const { variables } = this.frame;
    const name = variables?.resolve(symbol);
    if (name === undefined || !variables?.isValidName(name)) throw pipeMessages.badVariable(symbol);
    if (value === undefined) variables.drop(name);
    else variables.set(name, value);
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
