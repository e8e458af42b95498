// Pieces of SQLite's SQL with their types. Users' names and strings enter it only through the two quoting functions.
import { SqlError } from './errors.js';
import { typeOf, type ValueType } from './values.js';

export interface Fragment {
  readonly sql: string;
  readonly type: ValueType;
}

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const quoteText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

export const truth = (sql: string): Fragment => ({ sql, type: typeOf('truth') });

export const isNumeric = ({ kind }: ValueType): boolean => kind === 'integer' || kind === 'decimal' || kind === 'float';

/** The type in which values can be compared, or can share a column. */
export function commonType(types: readonly ValueType[]): ValueType {
  const known = types.filter(({ kind }) => kind !== 'null');
  const has = (kind: ValueType['kind']): boolean => known.some((type) => type.kind === kind);
  if (has('text') && known.some(isNumeric)) throw new SqlError('incomparable', 'A string and a number cannot be mixed');
  if (has('float')) return typeOf('float');
  const scale = known.reduce((most, type) => Math.max(most, type.scale), 0);
  return has('decimal') ? typeOf('decimal', scale) : (known.at(0) ?? typeOf('null'));
}

/** The value in a type that `commonType` has chosen. */
export function widened({ sql, type }: Fragment, to: ValueType): string {
  if (to.kind === 'float' && type.kind !== 'float') return `(${sql} / 1e${type.scale})`;
  return to.scale > type.scale ? `(${sql} * 1${'0'.repeat(to.scale - type.scale)})` : sql;
}

/** The value as it is tested for equality: trailing blanks do not count. */
export function forEquality(fragment: Fragment, type: ValueType): string {
  return type.kind === 'text' ? `${fragment.sql} COLLATE RTRIM` : widened(fragment, type);
}

/** The value as it is put in order: strings collate as in EBCDIC. */
export function forOrdering(fragment: Fragment, type = fragment.type): string {
  return type.kind === 'text' ? `cms_order(${fragment.sql})` : widened(fragment, type);
}

export function requireNumeric(fragment: Fragment): Fragment {
  if (fragment.type.kind === 'text') throw new SqlError('notNumeric', 'A number is needed where there is a string');
  return fragment;
}

export function requireText({ sql, type }: Fragment): string {
  if (isNumeric(type)) throw new SqlError('incomparable', 'A string is needed where there is a number');
  return sql;
}

/** The decimal places of a quotient, unless the dividend has more. */
const QUOTIENT_SCALE = 8;

export function quotient(left: Fragment, right: Fragment): Fragment {
  const type = commonType([left.type, right.type]);
  if (type.kind !== 'decimal') return { sql: `(${widened(left, type)} / cms_divisor(${widened(right, type)}))`, type };
  const scale = Math.max(QUOTIENT_SCALE, left.type.scale);
  const places = scale - left.type.scale + right.type.scale;
  return { sql: `cms_divide(${left.sql}, ${right.sql}, ${places})`, type: typeOf('decimal', scale) };
}
