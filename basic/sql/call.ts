// CALL SQL (statement, status(), message, value ...)
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { sliceCharacters } from '../../src/storage/characters.js';
import type { Row } from '../../src/storage/keyed/database-file.js';
import type { Machine } from '../runtime/machine.js';
import { BasicArray, initialValue, type Storage, type Variable } from '../runtime/storage.js';
import { asSqlError, SQL_CODES } from './errors.js';
import { parseStatement } from './parse.js';
import { resultKey } from './queries.js';
import { CallError, parameterOf, REASONS, received, storeAt, type Reason } from './transfer.js';
import type { Change, Query, Statement } from './tree.js';
import { UnitOfWork, type Cursor, type Parameter } from './work.js';

const STATUS_LENGTH = 20;
/** Offsets in the status array. */
const Status = {
  returnCode: 0,
  reason: 1,
  rows: 2,
  conflictRow: 3,
  conflictColumn: 4,
  sqlCode: 7,
  changed: 8,
} as const;
const [WARNING, CALL_ERROR, DATABASE_ERROR] = [4, 8, 12];
const NO_ROWS = 100;
const MOST_CURSORS = 20;
const STATEMENTS_KEPT = 200;
const [LEAST_INTEGER, GREATEST_INTEGER] = [-(2 ** 31), 2 ** 31 - 1];

/** A program that another has started shares its caller's unit of work, for which it would otherwise wait. */
interface Connection {
  work?: UnitOfWork;
  /** The running programs that have called SQL, each with the number that stands for null. */
  readonly programs: Map<Machine, number>;
  readonly statements: Map<string, Statement>;
}

const connectionOf = sessionState((): Connection => ({ programs: new Map(), statements: new Map() }), {
  endSession: (connection) => endWork(connection, false),
});

function endWork(connection: Connection, keep: boolean): void {
  const { work } = connection;
  connection.work = undefined;
  work?.end(keep);
}

function connect(m: Machine): Connection {
  const connection = connectionOf(m.session);
  if (connection.programs.has(m)) return connection;
  connection.programs.set(m, LEAST_INTEGER);
  m.endActions.push(() => {
    connection.programs.delete(m);
    if (connection.programs.size === 0) endWork(connection, false);
  });
  return connection;
}

const isText = (arg: Storage | undefined): arg is Variable => arg?.type === 'string' && !(arg instanceof BasicArray);

export function callSql(m: Machine, [statement, status, message, ...values]: readonly Storage[]): void {
  const isStatus = status instanceof BasicArray && status.type === 'integer' && status.size >= STATUS_LENGTH;
  if (!isText(statement) || !isStatus || !isText(message)) {
    return m.fail(-4103, 'SQL NEEDS A STRING, AN INTEGER ARRAY OF 20 ELEMENTS AND A STRING VARIABLE');
  }
  const call = new SqlCall(m, status, values);
  call.run((statement.value as string).trim());
  message.value = sliceCharacters(call.message, 0, message.maxLength);
}

class SqlCall {
  message = '';
  private readonly session: Session;
  private readonly connection: Connection;
  private readonly nullNumber: number;
  private readonly status: Int32Array;
  /** The third element of the status array, as the program left it. */
  private readonly rowsAsked: number;

  constructor(
    private readonly m: Machine,
    status: BasicArray,
    private readonly values: readonly Storage[],
  ) {
    this.session = m.session;
    this.connection = connect(m);
    this.nullNumber = this.connection.programs.get(m) as number;
    this.status = status.data as Int32Array;
    this.rowsAsked = this.status[Status.rows];
    this.status.fill(0, 0, STATUS_LENGTH);
  }

  run(text: string): void {
    try {
      this.perform(this.parsed(text), text);
    } catch (error) {
      if (error instanceof CallError) return this.note(error.reason, error.message);
      const failure = asSqlError(error);
      if (!failure) throw error;
      this.status[Status.returnCode] = DATABASE_ERROR;
      this.status[Status.reason] = 0;
      this.status[Status.sqlCode] = SQL_CODES[failure.fault];
      this.message = failure.message;
    }
  }

  private get work(): UnitOfWork {
    return (this.connection.work ??= new UnitOfWork(this.session));
  }

  private readonly note = (reason: Reason, text: string): void => {
    this.status[Status.returnCode] = REASONS[reason] < REASONS.endOfTable ? WARNING : CALL_ERROR;
    this.status[Status.reason] = REASONS[reason];
    this.message = text;
  };

  private parsed(text: string): Statement {
    const { statements } = this.connection;
    if (statements.size > STATEMENTS_KEPT) statements.clear();
    const statement = statements.get(text) ?? parseStatement(text);
    statements.set(text, statement);
    return statement;
  }

  private perform(statement: Statement, text: string): void {
    switch (statement.kind) {
      case 'select':
        return this.select(statement.query, text);
      case 'insert':
      case 'update':
      case 'delete':
        return this.change(statement);
      case 'commit':
      case 'rollback':
        return endWork(this.connection, statement.kind === 'commit');
      case 'setNull':
        return this.setNull(statement.value);
      case 'administration':
        this.message = `${statement.verb} has no effect: whoever can use the file can use all of the database`;
        // What the others ask for is already so.
        if (!['GRANT', 'ACQUIRE', 'CONNECT'].includes(statement.verb))
          this.note('noEffect', `${statement.verb} has no effect`);
        return;
      default:
        return this.work.define(statement);
    }
  }

  private setNull(option: string): void {
    const value = Number(/^NULL +([-+]?\d+)$/i.exec(option)?.[1]);
    if (!(value >= LEAST_INTEGER && value <= GREATEST_INTEGER)) {
      throw new CallError('badOption', 'SETOPT needs NULL and an integer');
    }
    this.connection.programs.set(this.m, value + 0);
  }

  private parameters(row: number): Parameter[] {
    return this.values.map((value) => parameterOf(value, row, this.nullNumber));
  }

  /** The number of rows to transfer through these variables. */
  private rowCount(variables: readonly Storage[]): number {
    const arrays = variables.filter((variable) => variable instanceof BasicArray);
    if (arrays.length === 0) return 1;
    const [{ size }] = arrays;
    if (arrays.length < variables.length || arrays.some((array) => array.size !== size || array.extents.length > 1)) {
      throw new CallError('valueList', 'The values must all be scalars, or all one-dimensional arrays of one size');
    }
    if (this.rowsAsked < 0 || this.rowsAsked > size) {
      throw new CallError('rowCount', `The third element of the status array must be from 0 to ${size}`);
    }
    return this.rowsAsked || size;
  }

  private change(statement: Change): void {
    const count = this.work.change(statement, this.rowCount(this.values), (row) => this.parameters(row));
    this.status[Status.changed] = count;
    if (count > 0) return;
    this.status[Status.returnCode] = WARNING;
    this.status[Status.sqlCode] = NO_ROWS;
    this.message = 'No row was found';
  }

  private select(query: Query, text: string): void {
    const { work } = this;
    if (this.rowsAsked < 0) return work.closeCursor(text);
    let cursor = work.cursors.get(text);
    if (!cursor && work.cursors.size >= MOST_CURSORS) {
      throw new CallError('tooManyQueries', `${MOST_CURSORS} queries are active already`);
    }
    let isActive = false;
    try {
      isActive = this.fetch((cursor ??= work.openCursor(text, query, this.parameters(0))));
    } finally {
      if (!isActive) work.closeCursor(text);
    }
  }

  /** False at the end of the table. */
  private fetch(cursor: Cursor): boolean {
    const targets = this.targetsFor(cursor);
    const wanted = this.rowCount(targets);
    let count = 0;
    for (let step; count < wanted && !(step = cursor.rows.next()).done;) {
      this.deliver(step.value, cursor, targets, count);
      this.status[Status.rows] = ++count;
    }
    if (count === wanted) return true;
    for (const target of targets) {
      if (target instanceof BasicArray) target.data.fill(initialValue(target.type), count, target.size);
    }
    this.note('endOfTable', 'End of table');
    this.status[Status.sqlCode] = NO_ROWS;
    return false;
  }

  private targetsFor({ columns }: Cursor): Storage[] {
    if (this.values.length < columns.length) {
      throw new CallError('valueList', `The query needs ${columns.length} variables, not ${this.values.length}`);
    }
    return columns.map(({ type: { kind } }, index) => {
      const target = this.values[index];
      if (kind === 'null' || (kind === 'text') === (target.type === 'string')) return target;
      throw new CallError(
        'wrongType',
        `Column ${index + 1} needs a ${kind === 'text' ? 'string' : 'numeric'} variable`,
      );
    });
  }

  private deliver(row: Row, { columns }: Cursor, targets: readonly Storage[], at: number): void {
    for (const [index, target] of targets.entries()) {
      const found = row[resultKey(index)];
      const nullValue = target.type === 'string' ? '' : this.nullNumber;
      const value = found === null ? nullValue : received(found, columns[index].type, target, this.note);
      storeAt(target, at, value);
      if (found === null || value !== nullValue || this.status[Status.conflictRow] !== 0) continue;
      this.status[Status.conflictRow] = at + 1;
      this.status[Status.conflictColumn] = index + 1;
    }
  }
}
