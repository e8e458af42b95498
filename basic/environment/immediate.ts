// Statements without a line number. Each is compiled as a program of one line, against the variables in view.
import { upperCase } from '../../src/storage/characters.js';
import { analyseLines } from '../analysis/analyse.js';
import type { Program } from '../analysis/model.js';
import type { UnitOptions } from '../options.js';
import { RETURN_CODES, type Complaint, type Finding } from '../syntax/diagnostics.js';
import { parseLine, type ParsedLine } from '../syntax/parse.js';
import { joinRecords } from '../syntax/source.js';
import type { Statement, StatementOf } from '../syntax/tree.js';
import type { Environment } from './environment.js';
import { notices, Refusal } from './notices.js';
import { nodesOfKind } from '../syntax/search.js';
import type { Variables } from './variables.js';

const IMMEDIATE_KINDS = new Set([
  'remark',
  'debug',
  'typing',
  'dim',
  'let',
  'mat',
  'option',
  'randomize',
  'stop',
  'trace',
]);

export const isAssignment = (text: string): boolean => parseLine(joinRecords([text])).statements[0].kind === 'let';

const isImmediate = (statement: Statement): boolean =>
  IMMEDIATE_KINDS.has(statement.kind) || (statement.kind === 'output' && statement.verb === 'PRINT');

function objectionTo({ source, label, statements, finding }: ParsedLine, { scope }: Variables): Finding | undefined {
  const objection = (at: number, complaint: Complaint): Finding => ({ line: source, at, ...complaint });
  const [statement] = statements;
  if (finding?.code === 'BAS30164S') {
    const word = upperCase(/\w+/.exec(source.text)?.[0] ?? '');
    return objection(source.text.search(/\S/), notices.unknownCommand(word));
  }
  if (finding) return finding;
  if (!isImmediate(statement)) return objection(statement.at, notices.notImmediate());
  if (label !== undefined || statements.length > 1) return objection(statements.at(1)?.at ?? 0, notices.oneStatement());
  const [target] = nodesOfKind(statement, 'line');
  if (target) return objection(target.at, notices.notInImmediate('A LINE OF THE PROGRAM'));
  const functions = new Set(scope.unit.symbols.filter(({ kind }) => kind === 'function').map(({ name }) => name));
  const call = nodesOfKind(statement, 'reference').find(({ name }) => functions.has(name));
  return call && objection(call.at, notices.notInImmediate('A FUNCTION OF THE PROGRAM'));
}

/** The statement as a program, or undefined when its errors have been shown. */
function analysed(
  environment: Environment,
  line: ParsedLine,
  variables: Variables,
  options: UnitOptions,
): Program | undefined {
  const { dialogue, site } = environment;
  const objection = objectionTo(line, variables);
  if (objection) return void dialogue.showFindings([objection]);
  const program = analyseLines([line], {
    options: { ...options, fips: false },
    reserved: site.reserved,
    inherited: variables,
  });
  const findings = program.findings.filter(({ level }) => level !== 'I');
  dialogue.showFindings(findings);
  return findings.some(({ level }) => RETURN_CODES[level] >= RETURN_CODES.E) ? undefined : program;
}

/** The settings of an OPTION statement, which analysis has found valid. */
const settingsOf = ({ settings }: StatementOf<'option'>): Partial<UnitOptions> =>
  Object.fromEntries(settings.map(({ name, value }) => [name, value]));

function setOptions(environment: Environment, statement: StatementOf<'option'>, variables: Variables): void {
  const { flag, fips, ...others } = settingsOf(statement);
  if (Object.keys(others).length > 0 && environment.runner.isStopped) throw new Refusal(notices.optionWhileStopped());
  const hasArrays = variables.symbols.some(({ kind }) => kind === 'array');
  if (hasArrays && (others.base ?? variables.options.base) !== variables.options.base)
    throw new Refusal(notices.baseInUse());
  variables.options = { ...variables.options, ...others };
  if (flag !== undefined) environment.checking = { ...environment.checking, flag };
  if (fips !== undefined) environment.checking = { ...environment.checking, fips };
}

/** Returns whether the statement was valid, and ran to its end. */
export function runImmediate(environment: Environment, records: readonly string[]): boolean {
  const { runner } = environment;
  const { variables } = runner;
  const line = parseLine(joinRecords(records));
  const program = analysed(environment, line, variables, variables.options);
  if (!program) return false;
  const [statement] = line.statements;
  if (statement.kind === 'option') setOptions(environment, statement, variables);
  else if (statement.kind === 'stop') runner.end();
  else if (statement.kind !== 'remark') return runner.runImmediate(program);
  return true;
}

/** SET OPTION, which is checked as an OPTION statement. `start` is where its options start. */
export function setDefaults(environment: Environment, command: string, start: number): void {
  const { runner, defaults } = environment;
  const text = 'OPTION'.padEnd(start) + command.slice(start);
  const line = parseLine({ number: 0, text, pieces: [{ offset: 0, row: 0, column: 0, record: command }] });
  if (!analysed(environment, line, runner.variables, defaults)) return;
  const [statement] = line.statements;
  if (statement.kind !== 'option') throw new Refusal(notices.expected('AN OPTION'), statement.at);
  const places = statement.settings.find(({ name }) => name === 'places');
  if (places) throw new Refusal(notices.expected('AN OPTION OTHER THAN RD'), places.at);

  const settings = settingsOf(statement);
  environment.defaults = { ...defaults, ...settings };
  if (runner.isStopped) return;
  // Arrays that exist keep the base that they were made with.
  const { variables } = runner;
  const kept = variables.symbols.some(({ kind }) => kind === 'array') ? { base: variables.options.base } : {};
  variables.options = { ...variables.options, ...settings, ...kept };
}
