import { runTyped } from '../../src/kernel/command-loop.js';
import { testSession } from '../support/sandbox.js';

/** A session with `send`, which gives lines to ADDRESS BASIC and returns the lines that they show. */
export function basicSession(t, options) {
  const made = testSession(t, options);
  const shown = () => made.terminal.take().all.split('\n').slice(0, -1);
  const send = (...lines) => {
    for (const line of lines) made.session.address('BASIC', line);
    return shown();
  };
  const command = (line) => ({ returnCode: runTyped(line, made.session), lines: shown() });
  return { ...made, send, command };
}
