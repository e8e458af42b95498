// The subprograms that CALL knows without a SUB.
import { callBasic } from '../environment/terminal-mode.js';
import type { Machine } from './machine.js';
import { BasicArray, type Storage } from './storage.js';

/** Arguments are passed by reference: an expression arrives in a variable of its own. */
export type BuiltInSubprogram = (m: Machine, args: readonly Storage[]) => void;

function system(m: Machine, args: readonly Storage[]): void {
  const [command] = args;
  if (args.length !== 1 || command instanceof BasicArray || typeof command.value !== 'string') m.fail(-4103, 'SYSTEM');
  m.terminal.finishLine();
  m.files.flush();
  const returnCode = m.session.execute(command.value);
  if (returnCode === 0) return;
  m.status.code = returnCode;
  m.fail(-11002, `RETURN CODE ${returnCode}`);
}

const unavailable =
  (name: string): BuiltInSubprogram =>
  (m) =>
    m.fail(-10013, `CALL ${name} IS NOT AVAILABLE`);

const NOT_PROVIDED = ['GDDM', 'COBOL', 'FORTRAN', 'PLI', 'CLINK', 'FLINK', 'PLINK'];

export const builtInSubprograms: Readonly<Record<string, BuiltInSubprogram>> = {
  ...Object.fromEntries(NOT_PROVIDED.map((name) => [name, unavailable(name)])),
  BASIC: callBasic,
  SYSTEM: system,
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- so that other programs do not load it
  SQL: (m, args) => (require('../sql/call.js') as typeof import('../sql/call.js')).callSql(m, args),
};

export const isBuiltInSubprogram = (name: string): boolean => Object.hasOwn(builtInSubprograms, name);
