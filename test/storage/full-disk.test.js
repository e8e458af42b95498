// Every kind of writer meets a disk that fills at each of its writes in turn.
import test from 'ava';
import fs from 'node:fs';
import { runTyped } from '../../src/kernel/command-loop.js';
import { testSession } from '../support/sandbox.js';

/** Runs `action` while the host takes only so many writes. The one that finds the disk full gets half way. */
function withRoomFor(writes, action) {
  const { writeFileSync, writeSync, appendFileSync } = fs;
  let refused = false;
  let isInside = false;
  const limited =
    (write, writeHalf) =>
    (target, data, ...rest) => {
      if (isInside || data.length === 0) return write(target, data, ...rest);
      isInside = true;
      try {
        if (writes-- > 0) return write(target, data, ...rest);
        if (writeHalf) write(target, data.slice(0, refused ? 0 : data.length >> 1), ...rest);
        refused = true;
        throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
      } finally {
        isInside = false;
      }
    };
  fs.writeFileSync = limited(writeFileSync, true);
  fs.appendFileSync = limited(appendFileSync, true);
  fs.writeSync = limited(writeSync, false);
  try {
    return { returnCode: action(), refused };
  } finally {
    Object.assign(fs, { writeFileSync, writeSync, appendFileSync });
  }
}

const basic = (...lines) =>
  `address basic; ${lines.map((line, index) => `'${index + 1}0 ${line}'`).join('; ')}; '999 END'; 'RUN'`;
const OPEN_CLUSTER = 'OPEN #1: "KEYS", OUTIN, KEYED, NATIVE';
const SQL = 'OPTION BASE 1 : INTEGER S : DIM S(20), M$*256';
const sql = (statement, values = '') =>
  `CALL SQL ("${statement}", S(), M$${values}) : IF S(1) = 12 THEN PRINT M$ : STOP 12`;
const SHOW = "'LISTFILE MY DATA (FORMAT NOHEADER'; 'TYPE MY DATA'";
const READER = "'PIPE CP QUERY RDR * ALL | DROP 1 | SPECS W4-6 1 | CONSOLE'";

/** `change` is the REXX under test. `show` must print what it printed before, unless that succeeds. */
const writers = {
  COPYFILE: { change: "'COPYFILE NEW DATA A MY DATA A (REPLACE'" },
  'COPYFILE with a new format': { change: "'COPYFILE NEW DATA A MY DATA A (REPLACE RECFM F LRECL 9'" },
  'COPYFILE APPEND': { change: "'COPYFILE NEW DATA A MY DATA A (APPEND'" },
  'RENAME of a fixed file': {
    prepare: "'COPYFILE MY DATA A (RECFM F'",
    change: "'RENAME MY DATA A OUR = ='",
    show: "'LISTFILE * DATA (ALLOC'",
  },
  SORT: { change: "queue '1 3'; 'SORT NEW DATA A SORTED DATA A'", show: "'TYPE SORTED DATA'" },
  MOVEFILE: { change: "'FILEDEF INMOVE DISK NEW DATA'; 'FILEDEF OUTMOVE DISK MY DATA'; 'MOVEFILE'" },
  'EXECIO with FINIS': { change: "'EXECIO 1 DISKW MY DATA A (FINIS STRING more'" },
  'EXECIO left open': { change: "'EXECIO 1 DISKW MY DATA A 1 (STRING ONE'" },
  'EXECIO to a new fixed file': {
    change: "'EXECIO 1 DISKW MORE DATA A 1 F 9 (FINIS STRING more'",
    show: "'LISTFILE MORE DATA (ALLOC'",
  },
  LINEOUT: { change: "call lineout 'MY DATA', 'more'; rc = lineout('MY DATA')" },
  'LINEOUT left open': { change: "rc = lineout('my.data', 'more')" },
  CHAROUT: { change: "rc = charout('my.data', 'longer' || 'é', 5)" },
  XEDIT: { change: "queue 'CHANGE /o/0/ * *'; queue 'FILE'; queue 'QUIT 7'; 'XEDIT MY DATA'" },
  '>': { change: "'PIPE < NEW DATA | > MY DATA A'" },
  '>>': { change: "'PIPE < NEW DATA | >> MY DATA A'" },
  GLOBALV: { prepare: "'GLOBALV SETP N 1'", change: "'GLOBALV SETP N 2'", show: "'PIPE < LASTING GLOBALV | CONSOLE'" },
  MACLIB: {
    prepare: "'COPYFILE MY DATA A ONE COPY A (RECFM F LRECL 80'; 'COPYFILE ONE COPY A TWO = ='; 'MACLIB GEN LIB ONE'",
    change: "'MACLIB ADD LIB TWO'",
    show: "'MACLIB MAP LIB (TERM'",
  },
  PUNCH: { prepare: "'CP SPOOL PUNCH *'", change: "'PUNCH MY DATA'", show: READER },
  SENDFILE: { change: "'SENDFILE MY DATA A TO * (NOLOG'", show: READER },
  RECEIVE: {
    prepare: "'SENDFILE NEW DATA A TO * (NOLOG'",
    change: "'RECEIVE = MY DATA A (REPLACE NOLOG'",
    show: `${SHOW}; ${READER}`,
  },
  'SAVE in BASIC': { change: "address basic; 'LOAD PROG'; '20 STOP'; 'SAVE PROG'", show: "'TYPE PROG BASIC'" },
  'the BASIC compiler': { change: "'BASIC PROG'", show: "'BASICRUN PROG'" },
  'PRINT in BASIC': { change: basic('OPEN #1: "MY DATA", OUTPUT', 'PRINT #1: "more"') },
  'a keyed file': {
    prepare: "'AMSERV MAKE'; 'DLBL KEYS A DSN KEYS (VSAM PERM'",
    change: basic(OPEN_CLUSTER, 'WRITE #1, USING "FORM C 4": "NUTS"', 'CLOSE #1:'),
    show: basic(OPEN_CLUSTER, 'READ #1, USING "FORM C 4": A$ EOF 999', 'PRINT A$'),
  },
  SQL: {
    prepare: basic(SQL, sql('CREATE TABLE T (N INTEGER)'), sql('COMMIT WORK')),
    change: basic(SQL, sql('INSERT INTO T VALUES (1)'), sql('COMMIT WORK')),
    show: basic(SQL, sql('SELECT COUNT(*) FROM T', ', N'), 'PRINT N'),
  },
};

const FILES = {
  'my.data': 'one\ntwo\n',
  'new.data': 'six\nten\n',
  'prog.basic': '10 PRINT 1\n30 END\n',
  'make.amserv': ' DEFINE CLUSTER (NAME(KEYS) INDEXED KEYS(4 0) RECORDSIZE(4 4))\n',
};

function attempt(t, { prepare = 'rc = 0', change, show = SHOW }, writes) {
  const scripts = Object.entries({ prepare, change, show }).map(([name, body]) => [
    `${name}.exec`,
    `/* */ ${body}\nexit rc\n`,
  ]);
  const { session, terminal, directory } = testSession(t, { files: { ...FILES, ...Object.fromEntries(scripts) } });
  const shown = () => {
    runTyped('desbuf', session);
    if (show.startsWith('address basic')) runTyped('exec forget', session);
    terminal.take();
    runTyped('exec show', session);
    return terminal.take().output;
  };
  fs.writeFileSync(`${directory}/forget.exec`, "/* */ queue 'YES'; address basic 'QUIT'; 'DESBUF'\n");
  t.is(runTyped('exec prepare', session), 0);
  const before = shown();
  runTyped('exec forget', session);
  terminal.take();
  const outcome = withRoomFor(writes, () => runTyped('exec change', session));
  const said = terminal.take().all;
  const after = shown();
  session.close();
  const debris = fs.readdirSync(`${directory}/..`, { recursive: true }).filter((name) => /\.cms-/.test(name));
  return { ...outcome, before, said, after, debris };
}

for (const [name, writer] of Object.entries(writers)) {
  test.serial(`${name} on a full disk says so, and leaves the old or the new`, (t) => {
    const success = attempt(t, writer, Infinity);
    t.is(success.returnCode, 0);
    t.not(success.after, success.before);
    let failures = 0;
    for (let writes = 0; ; writes++) {
      const { refused, returnCode, before, said, after, debris } = attempt(t, writer, writes);
      if (!refused) break;
      t.deepEqual(debris, []);
      t.is(after, returnCode === 0 ? success.after : before, `after ${writes} writes`);
      if (returnCode === 0) continue;
      failures++;
      // SQLite does not tell a full disk from other faults.
      t.regex(
        said,
        /107S Disk is full; file (\w+\.\w+|in \S+spool) was not written|THE DISK IS FULL|disk I\/O error|no space/,
      );
    }
    t.not(failures, 0);
  });
}
