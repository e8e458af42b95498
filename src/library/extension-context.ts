import type { VariablePool } from '../kernel/contracts.js';
import type { ProgramStack } from '../kernel/program-stack.js';
import type { Session } from '../kernel/session.js';
import type { Context, Stack, Variables } from './api.js';

export function publicStack(stack: ProgramStack): Stack {
  return {
    get size() {
      return stack.size;
    },
    queue: (...lines) => lines.forEach((line) => stack.queue(String(line))),
    push: (...lines) => lines.forEach((line) => stack.push(String(line))),
    pull: () => stack.pull(),
  };
}

function publicVariables(pool: VariablePool): Variables {
  const checked = (name: string): string => {
    if (!pool.isValidName(name)) throw new TypeError(`${name} is not a variable name; REXX's are in upper case`);
    return name;
  };
  return {
    get: (name) => pool.get(checked(name)),
    set: (name, value) => pool.set(checked(name), String(value)),
    drop: (name) => pool.drop(checked(name)),
  };
}

/** What added code sees of the session at this moment. */
export function extensionContext(session: Session): Context {
  const { console } = session;
  const pool = session.scripts.current?.variables;
  return {
    stack: publicStack(session.stack),
    variables: pool && publicVariables(pool),
    writeLine: (line) => console.writeLine(line),
    writeMessage: (line) => console.writeMessage(line),
    readLine: () => console.readLine(),
    execute: (line) => session.execute(line),
  };
}
