// OPTION FIPS: finds what a statement has beyond ANSI Minimal BASIC, which FIPS PUB 68 adopts.
import type { Expression, ListItem, Statement } from '../syntax/tree.js';
import type { Node } from './model.js';

const SIMPLE_NAME = /^([A-Z][0-9$]?|FN[A-Z]|RND)$/;
const APPLIED_NAME = /^([A-Z]|FN[A-Z]|ABS|ATN|COS|EXP|INT|LOG|SGN|SIN|SQR|TAN)$/;

function inItems(items: readonly (ListItem | undefined)[]): string | undefined {
  return items.map((item) => item && inItem(item)).find(Boolean);
}

function inItem(item: ListItem): string | undefined {
  switch (item.kind) {
    case 'number':
    case 'string':
    case 'separator':
      return undefined;
    case 'tab':
      return inItem(item.column);
    case 'group':
      return inItem(item.inner);
    case 'unary':
      return item.operator === 'NOT' ? 'NOT' : inItem(item.operand);
    case 'binary':
      return ['&', 'AND', 'OR'].includes(item.operator) ? item.operator : inItems([item.left, item.right]);
    case 'reference': {
      const { name, args } = item;
      const isMinimal = args ? APPLIED_NAME.test(name) && args.length <= 2 : SIMPLE_NAME.test(name);
      return isMinimal ? inItems(args ?? []) : `THIS USE OF ${name}`;
    }
    default:
      return 'THIS KIND OF OPERAND';
  }
}

/** The operands of a statement whose form is minimal; undefined for any other. */
function operandsOf(statement: Statement): readonly (ListItem | Expression | undefined)[] | undefined {
  const when = <T>(isMinimal: boolean, operands: readonly T[] = []): readonly T[] | undefined =>
    isMinimal ? operands : undefined;
  switch (statement.kind) {
    case 'let':
      return when(statement.hasKeyword && statement.targets.length === 1, [...statement.targets, statement.value]);
    case 'if':
      return when(statement.then?.length === 1 && statement.then[0].kind === 'goto' && !statement.otherwise, [
        statement.condition,
      ]);
    case 'for':
      return [statement.variable, statement.from, statement.to, statement.step];
    case 'onIndex':
      return when(!statement.isGosub && !statement.none && !statement.otherwise, [statement.index]);
    case 'def':
      return when(/^FN[A-Z]$/.test(statement.name.name) && statement.parameters.length < 2 && !!statement.value, [
        statement.value,
      ]);
    case 'dim':
      return when(statement.items.every(({ name, bounds }) => name.length === 1 && (bounds?.length ?? 0) <= 2));
    case 'option':
      return when(statement.settings.every(({ name }) => name === 'base' || name === 'fips'));
    case 'input':
    case 'output':
      return when(
        statement.verb !== 'LINE INPUT' && Object.keys(statement.heading).length + statement.clauses.length === 0,
        statement.items,
      );
    case 'end':
    case 'stop':
      return when(!statement.value);
    case 'restore':
      return when(!statement.target);
    default:
      return when(
        ['remark', 'faulty', 'goto', 'gosub', 'return', 'next', 'data', 'randomize'].includes(statement.kind),
      );
  }
}

/** What to call the first extension in the statement, if it has one. */
export function extensionIn({ statement, line }: Node): string | undefined {
  if (statement === line.statements[0]) {
    if (line.label) return 'A LABEL';
    if (line.statements.length > 1) return 'A SECOND STATEMENT ON A LINE';
    if (line.source.pieces.length > 1) return 'A CONTINUATION';
    if (line.source.number > 9999) return 'A LINE NUMBER ABOVE 9999';
    if (line.source.pieces[0].record.trimEnd().length > 72) return 'A LINE OF MORE THAN 72 CHARACTERS';
  }
  const operands = operandsOf(statement);
  return operands ? inItems(operands) : 'THIS FORM OF STATEMENT';
}
