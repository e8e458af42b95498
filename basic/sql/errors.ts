import { StorageError } from '../../src/storage/errors.js';
import { InUseError } from '../../src/storage/keyed/sharing.js';

/** The SQL codes, with the numbers that IBM's relational products give them. */
export const SQL_CODES = {
  tooComplex: -101,
  syntax: -104,
  misusedAggregate: -120,
  valueCount: -117,
  readOnlyView: -150,
  viewColumns: -158,
  ambiguousColumn: -203,
  noSuchTable: -204,
  noSuchColumn: -206,
  badOrder: -208,
  nulCharacter: -302,
  incomparable: -401,
  notNumeric: -402,
  tooLong: -404,
  outOfRange: -406,
  notNull: -407,
  wrongType: -408,
  subqueryColumns: -412,
  unionColumns: -421,
  noSuchFunction: -440,
  readOnly: -551,
  exists: -601,
  badSize: -604,
  duplicateColumn: -612,
  arithmetic: -802,
  duplicateKey: -803,
  severalRows: -811,
  system: -901,
  inUse: -911,
} as const;

type Fault = keyof typeof SQL_CODES;

/** A failure of the database: return code 12. */
export class SqlError extends Error {
  constructor(
    readonly fault: Fault,
    text: string,
  ) {
    super(text);
  }

  /** One thrown by a function that SQLite called comes back as this text. */
  override toString(): string {
    return `cms ${this.fault}: ${this.message}`;
  }
}

const SQLITE_FAULTS: readonly [pattern: RegExp, fault: Fault, text: string][] = [
  [/^UNIQUE constraint failed: (.*)/s, 'duplicateKey', 'Two rows would have the same value of $1'],
  [/^NOT NULL constraint failed: (.*)/s, 'notNull', '$1 cannot be null'],
  [/^Cannot add a (.*)/s, 'notNull', 'ALTER TABLE cannot add a $1'],
  [/^integer overflow/, 'arithmetic', 'A sum has more than 18 digits'],
  [/^no such (?:table|index): (?:main\.)?(.*)/s, 'noSuchTable', '$1 was not found'],
  [/^duplicate column name: (.*)/s, 'duplicateColumn', 'There are two columns named $1'],
  [/^(.*already .*)/s, 'exists', '$1'],
  [/^.*aggregate.*/s, 'misusedAggregate', 'A column function or HAVING is out of place'],
  [/^.*(too many|too large|overflow|Recursion limit).*/s, 'tooComplex', 'The statement is too complex'],
];

/** Undefined for an error that is not the database's. */
export function asSqlError(error: unknown): SqlError | undefined {
  if (error instanceof SqlError) return error;
  if (!(error instanceof StorageError)) return undefined;
  const { fault, subject, reason } = error;
  if (fault === 'readOnly') return new SqlError('readOnly', `Disk ${subject} is read-only`);
  if (fault === 'notAccessed') return new SqlError('system', `Disk ${subject} is not accessed`);
  const own = /^cms (\w+): (.*)/s.exec(reason);
  if (own) return new SqlError(own[1] as Fault, own[2]);
  const known = SQLITE_FAULTS.find(([pattern]) => pattern.test(reason));
  if (known) return new SqlError(known[1], reason.replace(known[0], known[2]));
  return new SqlError(error instanceof InUseError ? 'inUse' : 'system', `File ${error.message}`);
}
