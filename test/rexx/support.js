import { installation } from '../../src/installation.js';
import { MemoryTerminal } from '../../src/kernel/memory-terminal.js';
import { Session } from '../../src/kernel/session.js';
import { fuzzOptions } from '../support/fuzzing.js';

export const propertyOptions = (runs) => fuzzOptions(1987, runs);

export const sourceOf = (text) => ({
  name: 'T',
  type: 'EXEC',
  mode: '*',
  label: 'T EXEC',
  lines: text.split('\n'),
  isFixed: false,
});

export const callOf = (environment = 'CMS') => ({
  kind: 'FUNCTION',
  calledAs: 'T',
  arguments: [],
  commandLine: 'T',
  environment,
});

export const bareSession = () => new Session(installation, { terminal: new MemoryTerminal(), restricted: true });

/** Runs a program with no disks. Gives what it said, its messages, and its return code. */
export function runRexx(text, session = bareSession()) {
  const shown = { output: [], message: [] };
  const run = () => session.scripts.run(sourceOf(text), callOf(), 'rexx');
  const { returnCode } = session.console.divert((line, channel) => shown[channel].push(line), run);
  return { said: shown.output, messages: shown.message, returnCode };
}
