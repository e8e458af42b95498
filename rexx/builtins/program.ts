// The functions through which a program looks at itself.
import { globalVariables, UNNAMED_GROUP } from '../../src/kernel/global-variables.js';
import { rexxErrorText } from '../../src/kernel/messages/rexx.js';
import { upperCase } from '../../src/storage/characters.js';
import { RexxError } from '../errors.js';
import { text, type Value } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';
import type { Arguments } from '../runtime/transfer.js';
import type { Connection } from '../syntax/tree.js';
import {
  anyValue,
  builtin,
  inRun,
  number,
  option,
  optional,
  positive,
  refuse,
  string,
  type Builtin,
} from './definition.js';

function argument(args: Arguments, position: number | undefined, test: string | undefined): Value {
  if (position === undefined) {
    if (test !== undefined) throw new RexxError(40, 'ARG needs argument 1');
    return args.length;
  }
  const value = position <= args.length ? args[position - 1] : undefined;
  if (test === undefined) return value ?? '';
  return (value !== undefined) === (test === 'E') ? 1 : 0;
}

function address(run: Run, asked: string): string {
  const { environment, connections } = run.settings.destination;
  if (asked === 'N') return environment;
  const channel: Connection['channel'] = asked === 'I' ? 'INPUT' : asked === 'O' ? 'OUTPUT' : 'ERROR';
  const { type = 'NORMAL', appends = false, name = '' } = connections?.find((one) => one.channel === channel) ?? {};
  return `${asked === 'I' ? 'INPUT' : appends ? 'APPEND' : 'REPLACE'} ${type} ${name}`.trimEnd();
}

function condition(run: Run, asked: string): Value {
  const { condition: current, traps } = run.settings;
  if (current === undefined) return '';
  const trap = traps[current.name];
  const state = trap === undefined ? 'OFF' : trap.isDelayed ? 'DELAY' : 'ON';
  return (
    { C: current.name, D: current.description, E: current.errorCode ?? '', I: current.method, S: state }[asked] ?? ''
  );
}

/** VALUE with a selector: the environment of the process, or a group of GLOBALV. */
function externalValue(run: Run, name: string, replacement: string | undefined, selector: string): string {
  const [pool, group = UNNAMED_GROUP, ...extra] = selector.trim().split(/ +/);
  const kind = upperCase(pool);
  const { session } = run;
  if (['ENVIRONMENT', 'SYSTEM', 'OS2ENVIRONMENT'].includes(kind) && group === UNNAMED_GROUP) {
    session.requireUnrestricted('The environment');
    if (!/^[^=\0]+$/.test(name)) refuse('Argument 1 of VALUE', 'the name of an environment variable', name);
    if (replacement?.includes('\0')) refuse('Argument 2 of VALUE', 'free of null characters', replacement);
    const old = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
    if (replacement !== undefined) process.env[name] = replacement;
    return old ?? '';
  }
  if ((kind !== 'GLOBAL' && kind !== 'SESSION' && kind !== 'LASTING') || extra.length > 0) {
    refuse('Argument 3 of VALUE', 'ENVIRONMENT, or GLOBAL, SESSION or LASTING with a group', selector);
  }
  if (name === '') refuse('Argument 1 of VALUE', 'a name', name);
  const globals = globalVariables(session);
  const groupName = upperCase(group).slice(0, 8);
  const old = globals.get(groupName, upperCase(name));
  if (replacement !== undefined)
    globals.set(groupName, upperCase(name), replacement, kind === 'GLOBAL' ? undefined : kind);
  return old;
}

function value(run: Run, name: string, replacement: Value | undefined, selector: string | undefined): Value {
  if (selector !== undefined) {
    return run.admit(externalValue(run, name, replacement === undefined ? undefined : text(replacement), selector));
  }
  const term = run.variables.termFor(name) ?? refuse('Argument 1 of VALUE', 'a symbol', name);
  if (term.kind === 'literal')
    return replacement === undefined ? term.value : refuse('Argument 1 of VALUE', 'a variable', name);
  const old = run.variables.get(term) ?? run.variables.derivedName(term);
  if (replacement !== undefined) run.variables.set(term, replacement);
  return old;
}

function symbol(run: Run, name: string): string {
  const term = run.variables.termFor(name);
  if (term === undefined) return 'BAD';
  return term.kind !== 'literal' && run.variables.get(term) !== undefined ? 'VAR' : 'LIT';
}

function trace(run: Run, setting: string | undefined): string {
  const old = run.tracer.option;
  if (setting !== undefined && !run.tracer.set(setting)) refuse('Argument 1 of TRACE', 'a trace option', setting);
  return old;
}

export const programFunctions: Record<string, Builtin> = {
  ADDRESS: inRun('string', [optional(option('EINO'), 'N')], address),
  ARG: {
    returns: 'any',
    parameters: [optional(positive), optional(option('EO'))],
    body: argument as Builtin['body'],
    context: 'args',
  },
  CONDITION: inRun('any', [optional(option('CDEIS'), 'I')], condition),
  DIGITS: inRun('count', [], (run) => run.settings.digits),
  ERRORTEXT: builtin('string', [number, optional(option('NS'))], (code) => {
    const [major, minor] = text(code).split('.').map(Number);
    if (!(major >= 0 && major <= 99)) refuse('Argument 1 of ERRORTEXT', 'from 0 to 99', code);
    // The errors of CMS have no subcodes, and a number that is not in use has no text.
    return minor ? '' : rexxErrorText(major);
  }),
  FORM: inRun('string', [], (run) => run.settings.form),
  FUZZ: inRun('count', [], (run) => run.settings.fuzz),
  QUEUED: inRun('count', [], (run) => run.session.stack.size),
  SOURCELINE: inRun('any', [optional(positive)], (run, line) => {
    const { lines } = run.frame.source;
    return line === undefined
      ? lines.length
      : (lines[line - 1] ?? refuse('Argument 1 of SOURCELINE', `at most ${lines.length}`, line));
  }),
  SYMBOL: inRun('string', [string], symbol, { effect: 'variables' }),
  TRACE: inRun('string', [optional(string)], trace, { effect: 'trace' }),
  VALUE: inRun('any', [string, optional(anyValue), optional(string)], value, { effect: 'variables' }),
};
