// The column functions and scalar functions.
import { assigned, declaredColumn, valueTypeOf } from './catalog.js';
import { SqlError } from './errors.js';
import {
  commonType,
  forEquality,
  forOrdering,
  quotient,
  requireNumeric,
  requireText,
  widened,
  type Fragment,
} from './fragments.js';
import type { ColumnDefinition } from './tree.js';
import { EXACT_DIGITS, typeOf } from './values.js';

const integer = (sql: string): Fragment => ({ sql, type: typeOf('integer') });
const text = (sql: string): Fragment => ({ sql, type: typeOf('text') });

function extreme(name: string, value: Fragment): Fragment {
  const sql = `${name}(${forOrdering(value)})`;
  return value.type.kind === 'text' ? text(`cms_unorder(${sql})`) : { sql, type: value.type };
}

/** `distinct` is that word, or nothing. */
const AGGREGATES: Record<string, (value: Fragment, distinct: string) => Fragment> = {
  COUNT: (value, distinct) => integer(`count(${distinct} ${forEquality(value, value.type)})`),
  SUM: (value, distinct) => ({ sql: `sum(${distinct} ${requireNumeric(value).sql})`, type: value.type }),
  AVG(value, distinct) {
    // An empty group has a null sum, and must not count as a division by zero.
    const count = integer(`nullif(${AGGREGATES.COUNT(value, distinct).sql}, 0)`);
    return quotient(AGGREGATES.SUM(value, distinct), count);
  },
  MIN: (value) => extreme('min', value),
  MAX: (value) => extreme('max', value),
};

function converted(value: Fragment, type: ColumnDefinition['type'], sizes: number[] = []): Fragment {
  const column = declaredColumn({ name: `the function ${type}`, type, sizes });
  return { sql: assigned(requireNumeric(value), column), type: valueTypeOf(column) };
}

function constantOf({ sql }: Fragment): number {
  if (!/^\d+$/.test(sql)) throw new SqlError('badSize', 'A precision or scale must be a whole constant');
  return Number(sql);
}

function firstKnown(args: Fragment[]): Fragment {
  const type = commonType(args.map((arg) => arg.type));
  return { sql: `coalesce(${args.map((arg) => widened(arg, type)).join(', ')})`, type };
}

const ofText = (name: string): Scalar => [1, 1, ([value]) => text(`${name}(${requireText(value)})`)];

type Scalar = [fewest: number, most: number, translate: (args: Fragment[]) => Fragment];

const SCALARS: Record<string, Scalar> = {
  ABS: [1, 1, ([value]) => ({ sql: `abs(${requireNumeric(value).sql})`, type: value.type })],
  COALESCE: [2, 100, firstKnown],
  VALUE: [2, 100, firstKnown],
  DECIMAL: [
    1,
    3,
    ([value, ...sizes]) => converted(value, 'DECIMAL', sizes.length > 0 ? sizes.map(constantOf) : [EXACT_DIGITS]),
  ],
  FLOAT: [1, 1, ([value]) => converted(value, 'FLOAT')],
  INTEGER: [1, 1, ([value]) => converted(value, 'INTEGER')],
  LENGTH: [1, 1, ([value]) => integer(`length(${requireText(value)})`)],
  LOWER: ofText('lower'),
  UPPER: ofText('upper'),
  LTRIM: ofText('ltrim'),
  RTRIM: ofText('rtrim'),
  TRIM: ofText('trim'),
  SUBSTR: [
    2,
    3,
    ([value, ...bounds]) =>
      text(`substr(${requireText(value)}, ${bounds.map((bound) => converted(bound, 'INTEGER').sql).join(', ')})`),
  ],
};

export function translateCall(name: string, args: Fragment[], isDistinct: boolean): Fragment {
  if (name === 'COUNT' && args.length === 0) return integer('count(*)');
  if (Object.hasOwn(AGGREGATES, name) && args.length === 1)
    return AGGREGATES[name](args[0], isDistinct ? 'DISTINCT' : '');
  const scalar = Object.hasOwn(SCALARS, name) && !isDistinct ? SCALARS[name] : undefined;
  if (scalar && args.length >= scalar[0] && args.length <= scalar[1]) return scalar[2](args);
  throw new SqlError('noSuchFunction', `There is no function ${name} with those arguments`);
}
