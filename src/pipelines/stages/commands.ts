import { origins } from '../../kernel/command.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import type { Session } from '../../kernel/session.js';
import type { Channel } from '../../kernel/terminal.js';
import { upperCase } from '../../storage/characters.js';
import { Health } from '../runtime/health.js';
import type { RunningStage } from '../runtime/running-stage.js';
import { defineStage, example, type Outputs, type Program } from '../stage.js';
import type { Operands } from '../syntax/operands.js';

type Issue = (command: string, session: Session) => number;

const UNKNOWN_CP_COMMAND = 1;

/** Runs a command for the script that issued the pipeline, so that EXECIO and its like use that one's variables. */
function onBehalf(command: string, { session, pipeline }: RunningStage, action: () => number): number {
  pipeline.dispatcher.files.settleNamedIn(command);
  const frame = pipeline.scope.frames.at(-1);
  return frame && frame !== session.scripts.current ? session.scripts.within(frame, action) : action();
}

/** Issues the operand and then each record, and writes what is shown meanwhile on those channels. */
export function commandProgram(operands: Operands, issue: Issue, channels?: readonly Channel[]): Program {
  const first = operands.rest().trimStart();
  return {
    outputsNeeded: 0,
    filter(out, stage) {
      const { session } = stage;
      function run(command: string, isOperand: boolean): void {
        if (command.trim() === '') return;
        // The response is held until the command ends, or a CONSOLE further on would be diverted too.
        const response: string[] = [];
        const keep = (line: string): void => void response.push(line);
        const returnCode = onBehalf(command, stage, () =>
          session.console.divert(keep, () => issue(command, session), channels),
        );
        session.attention.check();
        const isReported = operands.streams > 1;
        if (!isReported) {
          const health = isOperand || returnCode < 0 ? Health.commandFailed : Health.sound;
          stage.setReturnCode(returnCode, health);
        }
        for (const line of response) out.write(line);
        if (isReported) out.write(String(returnCode), 1);
        else if (returnCode < 0) out.stop();
      }
      return { start: () => run(first, true), record: (record) => run(record, false) };
    },
  };
}

function issueToCp(command: string, session: Session): number {
  // As on CMS, a command word in lower case means that the whole line was typed carelessly.
  const line = /^ *\S*[a-z]/.test(command) ? upperCase(command) : command;
  return session.reporting(() => session.installation.runCp?.(line, session) ?? UNKNOWN_CP_COMMAND);
}

function parseSubcom(operands: Operands): Program {
  const name = upperCase(operands.word('an environment'));
  return {
    ...commandProgram(operands, (command, session) => session.address(name, command)),
    verify(session) {
      if (!session.environment(name)) throw pipeMessages.noEnvironment(name);
    },
  };
}

/** Thrown through the host environment, to end a program whose output nothing reads any longer. */
class OutputClosed extends Error {}

function runHost(command: string, input: string[], out: Outputs, stage: RunningStage): void {
  const wasConnected = out.isConnected(0);
  const output = (line: string): void => {
    out.write(line);
    out.flush();
    if (wasConnected && !out.isConnected(0)) throw new OutputClosed();
  };
  const error = out.isConnected(1) ? (line: string): void => out.write(line, 1) : undefined;
  try {
    const streams = { input, output, error };
    stage.setReturnCode(onBehalf(command, stage, () => stage.session.address('HOST', command, streams)));
  } catch (thrown) {
    if (!(thrown instanceof OutputClosed)) throw thrown;
  }
  stage.session.attention.check();
}

const RETURN_CODE_NOTE =
  'The operand is issued first, and then each input record. The return code is the worst of theirs, and a negative one ends the stage. With a secondary stream, each return code is written there instead.';

export const commandStages = [
  defineStage({
    name: 'CMS',
    operands: '[command]',
    summary: 'Issue commands as if they were typed, and write what they show.',
    notes: [RETURN_CODE_NOTE],
    streams: 2,
    examples: [example('Catch a response', 'cms pipe literal a b || split || console | join /+/ | console', ['a+b'])],
    parse: (operands) => commandProgram(operands, (command, session) => session.execute(command, origins.cms)),
  }),
  defineStage({
    name: 'COMMAND',
    operands: '[command]',
    summary: 'Issue commands as ADDRESS COMMAND does, and write what they show.',
    notes: [RETURN_CODE_NOTE],
    streams: 2,
    examples: [example('Catch a return code', '(end ?) c: command STATE NO SUCH A ? c: | console', ['28'])],
    parse: (operands) => commandProgram(operands, (command, session) => session.execute(command, origins.command)),
  }),
  defineStage({
    name: 'CP',
    operands: '[size] [command]',
    summary: 'Issue CP commands, and write their responses.',
    notes: [RETURN_CODE_NOTE, 'CMS needs a size for the response buffer. Here a response is never cut short.'],
    streams: 2,
    examples: [example('Who am I?', 'cp query userid | specs w1 1 | console', ['TESTER'])],
    parse(operands) {
      operands.tryNumber();
      return commandProgram(operands, issueToCp);
    },
  }),
  defineStage({
    name: 'SUBCOM',
    operands: 'environment [command]',
    summary: 'Issue commands to a subcommand environment, and write what they show.',
    notes: [RETURN_CODE_NOTE],
    streams: 2,
    examples: [
      example('Address CMS', 'literal PIPE literal hi || console | subcom cms | reverse | strip | cons', ['ih']),
    ],
    parse: parseSubcom,
  }),
  defineStage({
    name: 'HOST',
    operands: 'program [arguments]',
    summary: 'Run a host program with the input records as its input, and write its output.',
    notes: [
      'No shell is used, and quotes group an argument. The program starts when the input is at end of file. Its error output goes to the secondary stream if that is connected, and its exit status is the return code.',
    ],
    streams: 2,
    examples: [example('Use a host filter', 'literal abc| host tr a-c A-C | console', ['ABC'])],
    parse(operands) {
      if (operands.atEnd) throw operands.unexpected('a program');
      const command = operands.rest().trimEnd();
      return {
        outputsNeeded: 0,
        verify: (session) => session.requireUnrestricted('A host program'),
        filter(out, stage) {
          const input: string[] = [];
          return { record: (record) => void input.push(record), end: () => runHost(command, input, out, stage) };
        },
      };
    },
  }),
];
