import test from 'ava';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { asSqlError } from '../../basic/sql/errors.js';
import { parseStatement } from '../../basic/sql/parse.js';
import { typeOf } from '../../basic/sql/values.js';
import { UnitOfWork } from '../../basic/sql/work.js';
import { MemoryVolume } from '../../src/storage/memory-volume.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { addFile, testSession } from '../support/sandbox.js';

const settings = fuzzOptions(1987, 150);

const soup = (words, maxLength) => {
  const word = fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...words.split(' ')) }, fc.string({ maxLength: 3 }));
  return fc.array(word, { maxLength }).map((list) => list.join(' '));
};

function memorySession(t) {
  const { session } = testSession(t);
  session.disks.access('A', new MemoryVolume());
  return session;
}

function database(t) {
  const work = new UnitOfWork(memorySession(t));
  t.teardown(() => work.end(false));
  const run = (text, parameters = []) => {
    const statement = parseStatement(text);
    if (statement.kind === 'createTable') return work.define(statement);
    if (statement.kind !== 'select') return work.change(statement, 1, () => parameters);
    try {
      return [...work.openCursor(text, statement.query, parameters).rows].map(Object.values);
    } finally {
      work.closeCursor(text);
    }
  };
  run('CREATE TABLE T (I INTEGER, D DECIMAL(18,2), F FLOAT, S VARCHAR(99))');
  return run;
}

const { value } = fc.letrec((tie) => {
  const fill = (forms) =>
    fc
      .tuple(fc.constantFrom(...forms), tie('value'), tie('value'))
      .map(([form, a, b]) => form.replace('@', () => a).replace('@', () => b));
  const leaves = "I D F S NULL 0 -1 2.50 1E300 999999999999999999 .000000000000000001 'x'".split(' ');
  const functions = [
    'SUM(@)',
    'AVG(DISTINCT @)',
    'MAX(@)',
    'VALUE(@, @)',
    'SUBSTR(@, @)',
    'DECIMAL(@, 9, 2)',
    'ABS(@)',
  ];
  const tests = ['@ < @', '@ LIKE @', '@ IN (@)', '@ > ALL (SELECT @ FROM T)', '@ <> ANY (SELECT @ FROM T)'];
  const forms = [...[...'+-*/'].map((sign) => `(@ ${sign} @)`), '@ || @', '(SELECT @ FROM T WHERE @ IS NULL)'];
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      fill([...forms, ...functions, ...tests.map((one) => `CASE WHEN ${one} THEN D END`)]),
    ),
  };
});

test('any SQL gives rows or an SQL code, and never a statement that SQLite cannot read', (t) => {
  const run = database(t);
  run("INSERT INTO T VALUES (1, 2.5, 3, 'x'), (NULL, 9999999999999999.99, -1E300, NULL)");
  const words = soup('* , ( ) \' " . :1 FROM T WHERE I S = AND NOT GROUP ORDER BY 1 UNION SELECT HAVING JOIN ON', 9);
  const statement = fc.oneof(
    words.map((text) => `SELECT ${text}`),
    fc.tuple(value, value).map(([a, b]) => `SELECT ${a} FROM T ORDER BY ${b}`),
    value.map((text) => `UPDATE T SET D = ${text} WHERE I = 1`),
  );
  const property = fc.property(statement, (text) => {
    try {
      run(text);
    } catch (error) {
      if ((asSqlError(error)?.fault ?? 'system') === 'system') throw error;
    }
  });
  t.notThrows(() => fc.assert(property, { ...settings, numRuns: settings.numRuns * 4 }));
});

test('strings and decimals come back as they were stored, and sum exactly', (t) => {
  const run = database(t);
  const text = fc.string({ unit: 'grapheme', maxLength: 9 }).filter((one) => !one.includes('\0'));
  const cents = fc.bigInt({ min: -(10n ** 17n), max: 10n ** 17n });
  const property = fc.property(text, fc.array(cents, { minLength: 1, maxLength: 5 }), (name, amounts) => {
    run('DELETE FROM T');
    for (const amount of amounts) {
      const parameters = [{ type: typeOf('decimal', 2), value: amount }];
      run(`INSERT INTO T (S, D) VALUES ('${name.replaceAll("'", "''")}', :1)`, parameters);
    }
    const [[found, sum]] = run('SELECT S, SUM(D) FROM T WHERE S = :1 GROUP BY S', [
      { type: typeOf('text'), value: name },
    ]);
    return found === name && BigInt(sum) === amounts.reduce((a, b) => a + b);
  });
  t.notThrows(() => fc.assert(property, settings));
});

test('deep nesting is parsed at once or refused', (t) => {
  const run = database(t);
  const nested = (depth, open, close = ')') => `SELECT ${open.repeat(depth)}1${close.repeat(depth)}`;
  t.deepEqual(run(nested(40, '(')), [[1]]);
  for (const open of ['(', '(SELECT ', 'ABS(', '(1 IN (SELECT ', 'CASE ']) {
    t.is(t.throws(() => run(nested(24, open, ''))).fault, 'syntax');
  }
  for (const text of [nested(5000, '('), nested(9000, '1+', ''), nested(40, 'AVG(')]) {
    t.is(t.throws(() => run(text)).fault, 'tooComplex');
  }
});

test('any AMSERV file ends with a condition code', (t) => {
  const session = memorySession(t);
  const verbs = fc.constantFrom('DEFINE CLUSTER', 'DELETE', 'LISTCAT', 'REPRO', 'PRINT', 'IF MAXCC', 'SET', 'ELSE', '');
  const words = soup(
    "( ) (NAME(K) KEYS(1 0) K * ALL IDS(K) ODS(K) INFILE() SKIP(1) FROMKEY(X'C') = 0 THEN - + /* */ '",
    6,
  );
  const property = fc.property(fc.array(fc.tuple(verbs, words), { maxLength: 4 }), (lines) => {
    addFile(
      session,
      'T AMSERV A',
      lines.map((line) => ` ${line.join(' ')}`),
    );
    return session.execute('AMSERV T') <= 16;
  });
  t.notThrows(() => fc.assert(property, settings));
});

const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });

function spoil(session, fixture, type, edits, places = (offset) => offset) {
  const bytes = readFileSync(`test/fixtures/formats/${fixture}`);
  for (const [offset, byte] of edits) bytes[places(offset) % bytes.length] = byte;
  session.disks.output({ name: 'K', type, mode: 'A' }).writeBytes([bytes]);
}

test('a damaged module runs as it did, or is refused', (t) => {
  const session = memorySession(t);
  const property = fc.property(changes, (edits) => {
    spoil(session, 'program-1.module', 'MODULE', edits);
    return [42, 40, 100].includes(session.execute('K 21'));
  });
  t.notThrows(() => fc.assert(property, settings));
});

test('a damaged keyed file is read or refused', (t) => {
  const session = memorySession(t);
  addFile(session, 'T AMSERV A', [' PRINT INDATASET(K)', ' LISTCAT ALL']);
  // SQLite keeps a page's header at its start and its rows at its end.
  const nearPageEdge = (offset) => 4096 * (offset % 4) + 3996 + (offset % 211);
  const property = fc.property(changes, (edits) => {
    spoil(session, 'keyed-1.cluster', 'CLUSTER', edits, nearPageEdge);
    return [0, 12].includes(session.execute('AMSERV T'));
  });
  t.notThrows(() => fc.assert(property, settings));
});
