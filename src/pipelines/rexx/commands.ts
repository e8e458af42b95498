// The commands that a stage in REXX gives to the pipeline.
import type { Example } from '../../kernel/command.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { upperCase } from '../../storage/characters.js';
import { planFor } from '../compile.js';
import { reportFault } from '../faults.js';
import { addPipeline, callPipeline, linksOf, short, type Side } from '../runtime/connectors.js';
import { RoutineStage } from '../runtime/routine-stage.js';
import type { Routine } from '../stage.js';
import { findStage } from '../stages/index.js';
import { findRexx, rexxFileId } from '../stages/programs.js';
import { findStream, type Operands } from '../syntax/operands.js';
import { runProgram } from './rexx-stage.js';
import { END_OF_FILE, type Outcome, type RexxStreams } from './streams.js';

export interface PipelineCommand {
  readonly name: string;
  readonly operands: string;
  readonly summary: string;
  readonly examples?: readonly Example[];
  /** Whether it moves records, and so waits until every stage is known to be able to run. */
  readonly commits?: boolean;
  /** `text` is all that follows the one blank after the name. */
  run(text: string, streams: RexxStreams): Outcome;
}

const UNDEFINED_STREAM = -4;

function stageExample(about: string, program: string, shows: string[]): Example[] {
  const given = { 'TRY REXX A1': [`/* */ ${program}`] };
  return [{ about, given, enter: ['PIPE literal a b c| split | try | console'], shows }];
}

/** Reads a command's operands, and refuses any that are left over. */
function parsed<T>(text: string, streams: RexxStreams, parse: (operands: Operands) => T): T {
  const operands = streams.operands(text);
  const value = parse(operands);
  operands.finish();
  return value;
}

const sideIn = (operands: Operands): Side => (operands.keyword('INput', 'OUTput') === 'INPUT' ? 'input' : 'output');

/** `INPUT | OUTPUT [stream | *]`. The stream is undefined if the stage has no such one. */
function streamIn(text: string, streams: RexxStreams): { side: Side; stream?: number } {
  return parsed(text, streams, (operands) => {
    const side = sideIn(operands);
    const isSelected = operands.atEnd || operands.has('*');
    return {
      side,
      stream: isSelected ? streams.selected[side] : findStream(operands.word('a stream'), streams.streamIds),
    };
  });
}

function* select(text: string, streams: RexxStreams): Routine<number> {
  const { stage, selected } = streams;
  const { side, name } = parsed(text, streams, (operands) => {
    const side = operands.keyword('INput', 'OUTput', 'BOTH', 'ANYINput');
    return { side, name: side === 'ANYINPUT' ? '' : operands.word('a stream') };
  });
  if (side === 'ANYINPUT') {
    yield* stage.commit();
    const returnCode = yield* streams.awaitInput();
    if (returnCode === 0 && stage.inputs[selected.input].record === undefined) selected.input = stage.readyInput();
    return returnCode;
  }
  const stream = findStream(name, streams.streamIds);
  if (stream === undefined) return 4;
  if (side !== 'OUTPUT') selected.input = stream;
  if (side !== 'INPUT') selected.output = stream;
  return 0;
}

function streamState(text: string, streams: RexxStreams): number {
  const { stage } = streams;
  const operands = streams.operands(text);
  if (operands.has('SUMMARY')) return stage.hasOpenInput && stage.outputs.some((link) => link.isOpen) ? 0 : 8;
  if (operands.has('ALL')) {
    const pairs = streams.streamIds.map(
      (_, stream) => `${stateOf(stage, 'input', stream)}:${stateOf(stage, 'output', stream)}`,
    );
    streams.assign(operands.word('a variable'), pairs.join(' '));
    return 0;
  }
  const { side, stream } = streamIn(text, streams);
  return stream === undefined ? UNDEFINED_STREAM : stateOf(stage, side, stream);
}

function stateOf(stage: RoutineStage, side: Side, stream: number): number {
  const { isOpen, record, consumer } = linksOf(stage, side)[stream];
  if (!isOpen) return END_OF_FILE;
  if (side === 'input') return record === undefined ? 8 : 0;
  return consumer instanceof RoutineStage && consumer.wait === 'to write' ? 8 : 0;
}

export const outputCommand: PipelineCommand = {
  name: 'OUTPUT',
  operands: '[text]',
  summary: 'Write a record, and wait until it is consumed. The return code is 12 if nothing will read it.',
  examples: stageExample('Write one', "'output' 6 * 7", ['42']),
  commits: true,
  run: (text, streams) => streams.output(text),
};

const pipelineCommands: readonly PipelineCommand[] = [
  {
    name: 'READTO',
    operands: '[variable]',
    summary: 'Read a record and release its producer. The return code is 12 at end of file.',
    examples: stageExample('Skip one', "'readto'; 'readto line'; 'output' line", ['b']),
    commits: true,
    run: (text, streams) => streams.fetch(text.trim(), true),
  },
  {
    name: 'PEEKTO',
    operands: '[variable]',
    summary: 'Look at the next record without taking it. PEEKTO, OUTPUT and then READTO does not delay a record.',
    examples: stageExample('See it twice', "'peekto x'; 'peekto y'; 'output' x y", ['a a']),
    commits: true,
    run: (text, streams) => streams.fetch(text.trim(), false),
  },
  outputCommand,
  {
    name: 'SELECT',
    operands: '{INput | OUTput | BOTH} stream | ANYINput',
    summary: 'Choose the stream that later commands use. The return code is 4 if there is no such stream.',
    examples: stageExample('No secondary', "'select output 1'; 'output' rc", ['4']),
    run: select,
  },
  {
    name: 'SHORT',
    operands: '',
    summary: 'Join the selected input to the selected output, and leave this stage out.',
    examples: stageExample('Add a heading', "'output head'; 'short'", ['head', 'a', 'b', 'c']),
    commits: true,
    run(text, streams) {
      streams.operands(text).finish();
      short(streams.stage, streams.selected.input, streams.selected.output);
      return 0;
    },
  },
  {
    name: 'SEVER',
    operands: '{INput | OUTput}',
    summary: 'Give end of file on the selected stream, and go back to the connection that ADDPIPE hid, if any.',
    examples: stageExample('Stop reading', "'sever input'; 'readto'; 'output' rc", ['12']),
    commits: true,
    run: (text, streams) => (streams.sever(parsed(text, streams, sideIn)), 0),
  },
  {
    name: 'CALLPIPE',
    operands: 'specification',
    summary: "Run a subroutine pipeline, in which *: or *.INPUT.n: and *.OUTPUT.n: stand for this stage's streams.",
    examples: stageExample('Two parts', "'callpipe *: | take 2 | join | *:'; 'short'", ['ab', 'c']),
    commits: true,
    *run(text, streams) {
      return (yield* callPipeline(planFor(text, streams.stage.session), streams)).returnCode;
    },
  },
  {
    name: 'ADDPIPE',
    operands: 'specification',
    summary:
      'Start a pipeline that runs beside this stage. Its connectors take over streams, or become their other ends.',
    examples: stageExample('Filter the input', "'addpipe *.input: | xlate | *.input:'; 'readto x'; 'output' x", ['A']),
    commits: true,
    run(text, streams) {
      addPipeline(planFor(text, streams.stage.session), streams, (...hidden) => streams.hide(...hidden));
      return 0;
    },
  },
  {
    name: 'ADDSTREAM',
    operands: '[BOTH | INput | OUTput] [identifier]',
    summary: 'Give the stage another stream, not yet connected. Streams always come in pairs, whichever side is named.',
    examples: stageExample('Add one', "'addstream both log'; 'streamnum output log'; 'output' rc", ['1']),
    run(text, streams) {
      const id = parsed(text, streams, (operands) => {
        operands.tryKeyword('BOTH', 'INput', 'OUTput');
        return operands.atEnd ? '' : operands.word('an identifier');
      });
      streams.addStream(id);
      return 0;
    },
  },
  {
    name: 'STREAMSTATE',
    operands: '{INput | OUTput} [stream] | SUMMARY | ALL variable',
    summary:
      'Return 0 if a record could move now, 8 if the stream is only connected, 12 if not, and -4 if undefined. ALL sets the variable to input:output for each stream.',
    examples: stageExample('After the end', "'callpipe *: | hole'; 'streamstate input'; 'output' rc", ['12']),
    run: streamState,
  },
  {
    name: 'STREAMNUM',
    operands: '{INput | OUTput} [stream]',
    summary: 'Return the number of a stream, or of the selected one; -4 if there is no such stream.',
    run: (text, streams) => streamIn(text, streams).stream ?? UNDEFINED_STREAM,
  },
  {
    name: 'MAXSTREAM',
    operands: '{INput | OUTput}',
    summary: 'Return the highest stream number.',
    run: (text, streams) => (parsed(text, streams, sideIn), streams.streamIds.length - 1),
  },
  {
    name: 'STAGENUM',
    operands: '',
    summary: "Return the stage's position in its pipeline.",
    examples: stageExample('Third', "'stagenum'; 'output' rc", ['3']),
    run: (text, streams) => (streams.operands(text).finish(), streams.stage.node.place.stage),
  },
  {
    name: 'EOFREPORT',
    operands: '{CURRENT | ALL | ANY}',
    summary: 'Make a wait for input end with 8 when no output is connected, and under ANY with 4 when one is severed.',
    run(text, streams) {
      streams.eofReport = parsed(text, streams, (operands) => operands.keyword('CURRENT', 'ALL', 'ANY'));
      return 0;
    },
  },
  {
    name: 'COMMIT',
    operands: 'level',
    summary: 'At level 0 or above, wait until every stage can run. Return the return code of the pipeline so far.',
    *run(text, streams) {
      if (parsed(text, streams, (operands) => operands.number(-Infinity)) >= 0) yield* streams.stage.commit();
      return streams.stage.pipeline.returnCode;
    },
  },
  {
    name: 'RESOLVE',
    operands: 'name',
    summary: 'Return 1 if that is the name of a built-in stage, and 0 if not.',
    examples: stageExample('Built in', "'resolve sort'; 'output' rc", ['1']),
    run: (text) => Number(findStage(upperCase(text.trim())) !== undefined),
  },
  {
    name: 'SUSPEND',
    operands: '',
    summary: 'Let the other stages run. Return the number that were ready to.',
    commits: true,
    *run(text, streams) {
      streams.operands(text).finish();
      const others = streams.stage.pipeline.dispatcher.runLast(streams.stage);
      yield;
      return others;
    },
  },
  {
    name: 'MESSAGE',
    operands: 'text',
    summary: 'Show a line as a message.',
    run: (text, { stage }) => (stage.session.console.writeMessage(text), 0),
  },
  {
    name: 'ISSUEMSG',
    operands: 'number module [/string/ ...]',
    summary: "Show a message's number and inserts, with the stage's place. Return the number.",
    run(text, streams) {
      const operands = streams.operands(text);
      const number = operands.number();
      const words = [operands.word('a module')];
      while (!operands.atEnd) words.push(operands.string());
      reportFault(streams.stage.session, pipeMessages.stageMessage(number, words.join(' ')), streams.stage.node.place);
      return number;
    },
  },
  {
    name: 'REXX',
    operands: '{fn | (fn [ft [fm]])} [argument]',
    summary: "Run another REXX program on this stage's streams, and return its return code.",
    run(text, streams) {
      const operands = streams.operands(text);
      const source = findRexx(rexxFileId(operands), streams.stage.session);
      return runProgram(streams, source, operands.rest());
    },
  },
];

/** As on CMS, eight letters are enough. */
const spellings = ({ name }: PipelineCommand): string[] => [name, name.slice(0, 8)];

const byName = new Map(pipelineCommands.flatMap((command) => spellings(command).map((name) => [name, command])));

export const findPipelineCommand = (name: string): PipelineCommand | undefined => byName.get(upperCase(name));

export const allPipelineCommands = (): readonly PipelineCommand[] => pipelineCommands;
