import { StatementReader, type Branch, type ClauseList, type Statement } from './statements.js';

/** By clause from `start` on, the depth at which a trace shows it. Labels inside an IF or SELECT are left out. */
export function nestingOfClauses(list: ClauseList, start: number): (number | undefined)[] {
  const nesting: (number | undefined)[] = [];

  function visitPart(keyword: number | undefined, body: readonly Statement[], level: number): void {
    if (keyword !== undefined) nesting[keyword] = level;
    for (const statement of body) visit(statement, level + 1);
  }

  function visitBranch({ first, then, body }: Branch, level: number): void {
    visitPart(then, [body], level + 1);
    nesting[first] = level;
  }

  function visit(statement: Statement, level: number): void {
    if (statement.kind === 'if') {
      const { branch, otherwise } = statement;
      visitBranch(branch, level);
      if (otherwise) visitPart(otherwise.first, [otherwise.body], level + 1);
      return;
    }
    if (statement.kind === 'group') visitPart(undefined, statement.body, level);
    if (statement.kind === 'selection') {
      for (const branch of statement.branches) visitBranch(branch, level + 1);
      visitPart(statement.otherwise.first, statement.otherwise.body, level + 1);
    }
    nesting[statement.first] = nesting[statement.last] = level;
  }

  for (const reader = new StatementReader(list, start); !reader.isAtEnd;) visit(reader.read(), 0);
  return nesting;
}
