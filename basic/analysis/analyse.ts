// The passes from source text to a checked program. Every fault is collected, and none stops the passes after it.
import { DEFAULT_OPTIONS, type UnitOptions } from '../options.js';
import { isBuiltInSubprogram } from '../runtime/subprograms.js';
import { diagnostics, type Finding } from '../syntax/diagnostics.js';
import { parseLine, type ParsedLine } from '../syntax/parse.js';
import { readLines } from '../syntax/source.js';
import { matchBlocks, type Report } from './blocks.js';
import { declareNames, readOptions, readTyping } from './declarations.js';
import { LineTable } from './lines.js';
import { extensionIn } from './minimal.js';
import type { NameSymbol, Node, Program, Unit } from './model.js';
import { Rejection, Resolver } from './resolver.js';
import { MAX_SUBPROGRAM_NAME, StatementChecker } from './statements.js';
import { SymbolTable, type Typing } from './symbols.js';
import { splitUnits } from './units.js';

export interface AnalysisSettings {
  readonly options?: UnitOptions;
  readonly reserved?: ReadonlySet<string>;
  /** For an immediate statement: the variables that exist already, and the typing in force. */
  readonly inherited?: { readonly symbols: readonly NameSymbol[]; readonly typing: Typing };
}

export function analyseSource(records: readonly string[], settings: AnalysisSettings = {}): Program {
  const findings: Finding[] = [];
  return analyseLines(readLines(records, findings).map(parseLine), settings, findings);
}

/** The lines must be in order of number. They are not changed, so a workspace can keep them between runs. */
export function analyseLines(
  lines: readonly ParsedLine[],
  settings: AnalysisSettings = {},
  earlier: readonly Finding[] = [],
): Program {
  const findings = [...earlier, ...lines.flatMap(({ finding }) => finding ?? [])];
  const report: Report = (node, at, complaint) => {
    findings.push({ line: node.line.source, at, ...complaint });
    if (complaint.level === 'S') node.isFaulty = true;
  };
  const units: Unit[] = [];
  for (const nodes of splitUnits(lines, findings)) units.push(analyseUnit(nodes, units, settings, report));
  const rowOf = ({ line }: Finding): number => line.pieces[0].row;
  return {
    lines,
    units,
    findings: findings.sort((a, b) => rowOf(a) - rowOf(b) || a.line.number - b.line.number || a.at - b.at),
  };
}

function tableFor(nodes: readonly Node[], settings: AnalysisSettings, report: Report): SymbolTable {
  const { options = DEFAULT_OPTIONS, reserved = new Set(), inherited } = settings;
  const table = new SymbolTable(readOptions(nodes, options, report), reserved, inherited?.typing);
  for (const symbol of inherited?.symbols ?? []) {
    if (symbol.kind === 'function' || symbol.storage === 'argument') continue;
    table.adopt({ ...symbol, storage: 'local', isReshaped: true });
  }
  readTyping(nodes, table, report, inherited !== undefined);
  declareNames(nodes, table, report);
  return table;
}

function subprogramName(
  nodes: readonly Node[],
  table: SymbolTable,
  others: readonly Unit[],
  report: Report,
): string | undefined {
  const node = nodes.find(({ statement }) => statement.kind !== 'remark');
  if (node?.statement.kind !== 'sub') return undefined;
  const { name, at } = node.statement;
  const isTaken = isBuiltInSubprogram(name) || others.some((other) => other.name === name);
  const objection = isTaken ? diagnostics.declaredTwice(name) : table.objectionTo(name, MAX_SUBPROGRAM_NAME);
  if (objection) report(node, at, objection);
  return name;
}

function analyseUnit(
  nodes: readonly Node[],
  others: readonly Unit[],
  settings: AnalysisSettings,
  report: Report,
): Unit {
  matchBlocks(nodes, report);
  const table = tableFor(nodes, settings, report);
  const name = subprogramName(nodes, table, others, report);
  const lines = new LineTable(nodes, table, report);
  const resolver: Resolver = new Resolver(table, (at, complaint) => report(resolver.node, at, complaint));
  const checker = new StatementChecker(resolver, lines, name !== undefined);
  const functions = new Map(table.all.map((symbol) => [symbol.definition?.node, symbol]));

  function eachNode(check: (node: Node) => void): void {
    for (const node of nodes) {
      resolver.node = node;
      resolver.within = functions.get(node.owner?.opener ?? node);
      try {
        check(node);
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
        report(node, error.at, error.complaint);
      }
    }
  }
  eachNode((node) => checker.check(node));
  eachNode((node) => checker.checkPassedNames(node));
  for (const { node, at, symbol } of resolver.rankDoubts) {
    if (!symbol.isReshaped) report(node, at, diagnostics.wrongCount(symbol.name, symbol.extents.length, 'SUBSCRIPT'));
  }
  for (const node of table.options.fips ? nodes : []) {
    const extension = node.isImplied ? undefined : extensionIn(node);
    if (extension) report(node, node.statement.at, diagnostics.notMinimal(extension));
  }

  const stored = (storage: NameSymbol['storage']): NameSymbol[] =>
    table.all.filter((symbol) => symbol.storage === storage);
  return {
    name,
    nodes,
    options: table.options,
    typing: table.typing,
    symbols: table.all,
    parameters: stored('parameter'),
    common: stored('common'),
    typed: resolver.typed,
    arrayValues: checker.arrayValues,
    targets: lines.targets,
    lineMentions: lines.mentions,
    calls: checker.calls,
  };
}
