// Divides the lines into a main program and subprograms, each a flat list of statements.
import { diagnostics, type Finding } from '../syntax/diagnostics.js';
import type { ParsedLine } from '../syntax/parse.js';
import type { Statement } from '../syntax/tree.js';
import type { Node } from './model.js';

function spread(nodes: Node[], statement: Statement, line: ParsedLine, isImplied = false): void {
  nodes.push({ index: nodes.length, statement, line, isImplied, isFaulty: statement.kind === 'faulty' });
  const imply = (kind: 'else' | 'endIf'): void => spread(nodes, { kind, at: statement.at }, line, true);
  const include = (statements: readonly Statement[] = []): void =>
    statements.forEach((inner) => spread(nodes, inner, line));
  if (statement.kind === 'if' && statement.then) {
    include(statement.then);
    if (statement.otherwise) imply('else');
  } else if (statement.kind !== 'onIndex' || !statement.otherwise) return;
  include(statement.otherwise);
  imply('endIf');
}

const isRemark = ({ statement }: Node): boolean => statement.kind === 'remark';

/** Every list ends with END or END SUB, which is supplied if it is missing. */
export function splitUnits(lines: readonly ParsedLine[], findings: Finding[]): Node[][] {
  const units: Node[][] = [];
  let nodes: Node[] = [];
  let isSub = false;
  const finish = (): void => {
    units.push(nodes);
    [nodes, isSub] = [[], false];
  };
  const supplyEnd = (): void => {
    const { line } = nodes[nodes.length - 1];
    const complaint = isSub ? diagnostics.unclosed('SUBPROGRAM', 'END SUB') : diagnostics.missingEnd();
    findings.push({ line: line.source, at: line.source.text.length, ...complaint });
    spread(nodes, { kind: isSub ? 'endSub' : 'end', at: 0 }, line, true);
    finish();
  };

  for (const line of lines) {
    for (const statement of line.statements) {
      const { kind, at } = statement;
      if (kind === 'sub') {
        if (!nodes.every(isRemark)) supplyEnd();
        isSub = true;
      } else if (!isSub && units.length > 0 && kind !== 'remark') {
        if (kind !== 'faulty') findings.push({ line: line.source, at, ...diagnostics.outsideUnits() });
        continue;
      }
      spread(nodes, statement, line);
      if (kind === (isSub ? 'endSub' : 'end')) finish();
    }
  }
  if (units.length === 0 ? nodes.length > 0 : !nodes.every(isRemark)) supplyEnd();
  return units;
}
