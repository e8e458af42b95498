import type { CommandContext } from '../../src/kernel/command.js';
import type { VariablePool } from '../../src/kernel/contracts.js';
import { FIELD_LIMIT, type GlobalVariables, type Retention } from '../../src/kernel/global-variables.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import { characterCount } from '../../src/storage/characters.js';

export interface Request extends Pick<CommandContext, 'session' | 'origin' | 'variables'> {
  readonly name: string;
  readonly store: GlobalVariables;
  readonly group: string;
  readonly hasSelect: boolean;
  /** What follows the function's name, and the same cut at blanks. */
  readonly text: string;
  readonly words: readonly string[];
}

type Action = (request: Request) => number;
type Assignment = readonly [name: string, value: string];

const TRUNCATED = 1;
/** 500, plus what the variable interface answers to a bad name. */
const BAD_VARIABLE_NAME = 508;

function assignAll({ store, group }: Request, assignments: readonly Assignment[], retention?: Retention): number {
  for (const [name, value] of assignments) store.set(group, name, value, retention);
  return assignments.flat().some((field) => characterCount(field) > FIELD_LIMIT) ? TRUNCATED : 0;
}

function scriptVariables({ variables, origin, name }: Request): VariablePool {
  if (!variables || !origin.extended) throw sessionMessages.needsScript(name);
  return variables;
}

const setPairs =
  (retention?: Retention): Action =>
  (request) => {
    const { words } = request;
    const pairs: Assignment[] = [];
    for (let index = 0; index < words.length; index += 2) pairs.push([words[index], words.at(index + 1) ?? '']);
    return assignAll(request, pairs, retention);
  };

const setLiteral =
  (retention?: Retention): Action =>
  (request) => {
    if (!request.origin.extended) throw sessionMessages.needsWholeLine(request.name);
    const name = request.words.at(0);
    return name === undefined ? 0 : assignAll(request, [[name, request.text.slice(name.length + 1)]], retention);
  };

const put =
  (retention?: Retention): Action =>
  (request) => {
    const variables = scriptVariables(request);
    if (!request.words.every((name) => variables.isValidName(name))) return BAD_VARIABLE_NAME;
    // A REXX variable that has no value stands for its own name.
    const isRexx = request.session.scripts.current?.language === 'rexx';
    const assignments = request.words.map((name): Assignment => [name, variables.get(name) ?? (isRexx ? name : '')]);
    return assignAll(request, assignments, retention);
  };

function get(request: Request): number {
  const { store, group, words } = request;
  const variables = scriptVariables(request);
  if (!words.every((name) => variables.isValidName(name))) return BAD_VARIABLE_NAME;
  for (const name of words) variables.set(name, store.get(group, name));
  return 0;
}

function list({ store, group, words, session: { console } }: Request): number {
  console.writeLine(`SELECTED TABLE IS: ${group}`);
  for (const name of words.length > 0 ? words : (store.groups.get(group)?.keys() ?? [])) {
    console.writeLine(` ${name}=${store.get(group, name)}`);
  }
  return 0;
}

/** Stacks the lines so that they are the next to be read, in this order. */
function stackOnTop({ session: { stack } }: Request, lines: readonly string[]): number {
  for (const line of [...lines].reverse()) stack.push(line);
  return 0;
}

function stackValues(request: Request): number {
  const values = request.words.map((name) => request.store.get(request.group, name));
  return stackOnTop(request, values);
}

function stackStatements(request: Request): number {
  const { store, group, words } = request;
  if (words.length === 0) return 0;
  const assignments = words.map((name) => `&${name} = &LITERAL OF ${store.get(group, name)}`);
  return stackOnTop(request, [`&READ ${String(words.length).padStart(3, '0')}`, ...assignments]);
}

const withoutOperands =
  (action: (request: Request) => unknown): Action =>
  (request) => {
    if (request.words.length > 0) throw sessionMessages.extraneousParameter(request.words[0]);
    action(request);
    return 0;
  };

function purge({ store, group, hasSelect }: Request): void {
  if (hasSelect) store.groups.get(group)?.clear();
  else for (const variables of store.groups.values()) variables.clear();
}

function listGroups({ store, session: { console } }: Request): void {
  for (const group of store.groups.keys()) console.writeLine(group);
}

/** By keyword: the operands, the help and the action of each GLOBALV function. */
export const functions: Readonly<Record<string, readonly [operands: string, help: string, action: Action]>> = {
  SET: ['name [value] ...', 'Give each name the word after it. No word means a null value.', setPairs()],
  SETS: ['name [value] ...', 'SET, and record it in SESSION GLOBALV.', setPairs('SESSION')],
  SETP: ['name [value] ...', 'SET, and record it in LASTING GLOBALV.', setPairs('LASTING')],
  SETL: ['name [text]', 'Give the name everything after the one blank that follows it.', setLiteral()],
  'SETLS|SETSL': ['name [text]', 'SETL, and record it in SESSION GLOBALV.', setLiteral('SESSION')],
  'SETLP|SETPL': ['name [text]', 'SETL, and record it in LASTING GLOBALV.', setLiteral('LASTING')],
  PUT: ['name ...', 'Copy variables of the calling REXX or EXEC 2 script into the group.', put()],
  PUTS: ['name ...', 'PUT, and record it in SESSION GLOBALV.', put('SESSION')],
  PUTP: ['name ...', 'PUT, and record it in LASTING GLOBALV.', put('LASTING')],
  GET: ['name ...', 'Copy values into the script variables of the same names.', get],
  LIST: ['[name ...]', 'Show those variables, or the whole group.', list],
  STACK: ['name ...', 'Stack the values, with the first on top. An unknown name gives an empty line.', stackValues],
  STACKR: ['name ...', 'Stack EXEC 2 statements that set the variables when one &READ runs them.', stackStatements],
  PURGE: ['', 'Clear the selected group in storage; without SELECT, every group.', withoutOperands(purge)],
  GRPLIST: ['', 'Show the names of the groups.', withoutOperands(listGroups)],
  GRPSTACK: [
    '',
    'Stack the names of the groups, followed by an empty line.',
    withoutOperands((request) => stackOnTop(request, [...request.store.groups.keys(), ''])),
  ],
  INIT: ['', 'Read the three GLOBALV files again.', withoutOperands(({ store }) => store.load())],
};
