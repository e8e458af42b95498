// Translates values and conditions into SQLite's SQL, working out their types.
import { parse, type Numeric } from '../../src/decimal/index.js';
import { SqlError } from './errors.js';
import {
  commonType,
  forEquality,
  forOrdering,
  quoteText,
  quotient,
  requireNumeric,
  requireText,
  truth,
  widened,
  type Fragment,
} from './fragments.js';
import { translateCall } from './functions.js';
import { resultName, translateQuery } from './queries.js';
import type { Scope } from './scope.js';
import type { Arithmetic, Comparison, Expression, ExpressionOf, Query } from './tree.js';
import { asUnits, LARGEST_SCALE, typeOf } from './values.js';

const DEEPEST_EXPRESSION = 300;
/** AVG, ANY and ALL repeat their operands, so nesting them could otherwise grow without bound. */
const LONGEST_TRANSLATION = 1_000_000;

const OPPOSITES = { '=': '<>', '<>': '=', '<': '>=', '>=': '<', '>': '<=', '<=': '>' } as const;

export function translateValue(expression: Expression, scope: Scope): Fragment {
  const fragment = translate(expression, scope);
  if (fragment.type.kind === 'truth') throw new SqlError('syntax', 'A value is needed where there is a condition');
  return fragment;
}

export function translateCondition(expression: Expression, scope: Scope): string {
  const { sql, type } = translate(expression, scope);
  if (type.kind !== 'truth') throw new SqlError('syntax', 'A condition is needed where there is a value');
  return sql;
}

function translate(expression: Expression, scope: Scope): Fragment {
  const { translation } = scope;
  const fragment = ++translation.depth > DEEPEST_EXPRESSION ? undefined : translateNode(expression, scope);
  translation.depth--;
  if (!fragment || fragment.sql.length > LONGEST_TRANSLATION || fragment.type.scale > 2 * LARGEST_SCALE) {
    throw new SqlError('tooComplex', 'The statement is too complex');
  }
  return fragment;
}

function translateNode(node: Expression, scope: Scope): Fragment {
  const value = (operand: Expression): Fragment => translateValue(operand, scope);
  const condition = (operand: Expression): string => translateCondition(operand, scope);
  switch (node.kind) {
    case 'number':
      return constant(node.text);
    case 'string':
      return { sql: quoteText(node.text), type: typeOf('text') };
    case 'user':
      return { sql: quoteText(scope.translation.catalog.userId), type: typeOf('text') };
    case 'null':
      return { sql: 'NULL', type: typeOf('null') };
    case 'placeholder':
      return scope.translation.placeholder(node.index);
    case 'column':
      return scope.column(node.path);
    case 'call':
      return translateCall(node.name, node.args.map(value), node.isDistinct);
    case 'case':
      return choice(node, scope);
    case 'negate': {
      const { sql, type } = requireNumeric(value(node.operand));
      return { sql: `(- ${sql})`, type };
    }
    case 'arithmetic':
      return arithmetic(node.operator, requireNumeric(value(node.left)), requireNumeric(value(node.right)));
    case 'concatenate':
      return { sql: `(${requireText(value(node.left))} || ${requireText(value(node.right))})`, type: typeOf('text') };
    case 'subquery': {
      const { from, column } = singleColumn(node.query, scope);
      return { sql: `(SELECT cms_only(count(*), min(${column.sql})) ${from})`, type: column.type };
    }
    case 'exists':
      return truth(`EXISTS (${translateQuery(node.query, scope).sql})`);
    case 'not':
      return truth(`(NOT ${condition(node.operand)})`);
    case 'and':
    case 'or':
      return truth(`(${condition(node.left)} ${node.kind} ${condition(node.right)})`);
    case 'isNull':
      return truth(`(${value(node.operand).sql} IS NULL)`);
    case 'compare':
      return truth(comparison(node.operator, value(node.left), value(node.right)));
    case 'between': {
      const [left, low, high] = [node.left, ...node.values].map(value);
      return truth(`(${comparison('>=', left, low)} AND ${comparison('<=', left, high)})`);
    }
    case 'in': {
      const [left, ...values] = [node.left, ...node.values].map(value);
      const type = commonType([left, ...values].map((one) => one.type));
      return truth(`(${forEquality(left, type)} IN (${values.map((one) => widened(one, type)).join(', ')}))`);
    }
    case 'any':
      return truth(someRow(node.operator, value(node.left), node.query, scope));
    case 'all':
      return truth(`(NOT ${someRow(OPPOSITES[node.operator], value(node.left), node.query, scope)})`);
    case 'like': {
      const escape = node.escape ? requireText(value(node.escape)) : "''";
      return truth(`(${requireText(value(node.left))} GLOB cms_glob(${requireText(value(node.pattern))}, ${escape}))`);
    }
  }
}

function constant(text: string): Fragment {
  const exact = /e/i.test(text) ? undefined : asUnits(parse(text) as Numeric);
  if (exact) return { sql: String(exact.units), type: typeOf(text.includes('.') ? 'decimal' : 'integer', exact.scale) };
  if (!Number.isFinite(Number(text))) throw new SqlError('outOfRange', `${text} is too large`);
  return { sql: Number(text).toExponential(), type: typeOf('float') };
}

function arithmetic(operator: Arithmetic, left: Fragment, right: Fragment): Fragment {
  if (operator === '/') return quotient(left, right);
  const type = commonType([left.type, right.type]);
  if (operator === '*' && type.kind === 'decimal') {
    return { sql: `(${left.sql} * ${right.sql})`, type: typeOf('decimal', left.type.scale + right.type.scale) };
  }
  return { sql: `(${widened(left, type)} ${operator} ${widened(right, type)})`, type };
}

function comparison(operator: Comparison, left: Fragment, right: Fragment): string {
  const type = commonType([left.type, right.type]);
  const prepare = operator === '=' || operator === '<>' ? forEquality : forOrdering;
  return `(${prepare(left, type)} ${operator} ${prepare(right, type)})`;
}

function choice({ arms, otherwise }: ExpressionOf<'case'>, scope: Scope): Fragment {
  const outcomes = [...arms.map(({ then }) => then), otherwise ?? { kind: 'null' as const }];
  const values = outcomes.map((outcome) => translateValue(outcome, scope));
  const type = commonType(values.map((value) => value.type));
  const results = values.map((value) => widened(value, type));
  const tests = arms.map(({ when }, index) => `WHEN ${translateCondition(when, scope)} THEN ${results[index]}`);
  return { sql: `(CASE ${tests.join(' ')} ELSE ${results.at(-1)} END)`, type };
}

function singleColumn(query: Query, scope: Scope): { from: string; column: Fragment } {
  const { sql, columns } = translateQuery(query, scope);
  if (columns.length > 1) throw new SqlError('subqueryColumns', 'This subquery may have only one column');
  return { from: `FROM (${sql})`, column: { sql: resultName(0), type: columns[0].type } };
}

/** SQLite has only `= ANY`, as IN. For the rest it is enough to try the least and the greatest row. */
function someRow(operator: Comparison, left: Fragment, query: Query, scope: Scope): string {
  const { from, column } = singleColumn(query, scope);
  const type = commonType([left.type, column.type]);
  if (operator === '=') return `(${forEquality(left, type)} IN (SELECT ${widened(column, type)} ${from}))`;
  const extremes = operator === '<>' ? ['min', 'max'] : [operator.startsWith('>') ? 'min' : 'max'];
  const tests = extremes.map(
    (name) => `${forOrdering(left, type)} ${operator} (SELECT ${name}(${forOrdering(column, type)}) ${from})`,
  );
  const isUnknown = `EXISTS (SELECT 1 ${from} WHERE ${column.sql} IS NULL) OR ${left.sql} IS NULL AND EXISTS (SELECT 1 ${from})`;
  return `(CASE WHEN ${tests.join(' OR ')} THEN 1 WHEN ${isUnknown} THEN NULL ELSE 0 END)`;
}
