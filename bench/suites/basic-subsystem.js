// BASIC driven by an EXEC, beside a bare Node start; and keyed files, beside themselves at other sizes.
import { readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { bareNode, cms, printTable, scratch, timed } from '../measure.js';

const PROGRAMS = 100;
const LOOKUPS = 50_000;
const text = (...lines) => `${lines.join('\n')}\n`;
const program = (...statements) => text(...[...statements, 'END'].map((line, index) => `${10 * (index + 1)} ${line}`));

/** Every program differs, so none can reuse another's compiled code. */
function manyPrograms() {
  const numbers = Array.from({ length: PROGRAMS }, (_, index) => index + 1);
  const source = (n) =>
    program(
      'DIM V(20)',
      'FOR I = 1 TO 20',
      `V(I) = I * ${n} / 4`,
      'S = S + V(I)',
      'NEXT I',
      `PRINT "P${n}="; STR$(2 * S)`,
    );
  const files = {
    ...Object.fromEntries(numbers.map((n) => [`p${n}.basic`, source(n)])),
    'all.exec': text('/* */', `do n = 1 to ${PROGRAMS}`, "  'BASIC P'n", "  'BASICRUN P'n", 'end'),
  };
  const runs = Array.from({ length: 5 }, () => timed([...cms, 'all'], { cwd: scratch(files), runs: 1 }));
  if (!numbers.every((n) => runs[0].stdout.includes(`P${n}=${105 * n}\n`))) throw new Error(runs[0].stdout);
  const [ours, bare] = [Math.min(...runs.map(({ seconds }) => seconds)), timed(bareNode, { runs: 10 }).seconds];
  printTable(
    ['Run', 'cms, s', 'Bare Node start, s', 'Ratio of times (at most 10)'],
    [[`One EXEC compiles and runs ${PROGRAMS} programs`, ours, bare, ours / bare]],
  );
}

const OPEN = 'CALL SYSTEM ("DLBL K A (VSAM") : OPEN #1: "K", OUTIN, KEYED, NATIVE';
/** The modulus is a prime above every size, so the keys are distinct and come in no order. */
const KEY = 'STR$(MOD(N * 7919, 999983))';

function keyedFile(size, lookups) {
  const cwd = scratch({
    'define.amserv': text(' DEFINE CLUSTER (NAME(K) KEYS(8 0) RECORDSIZE(80 80) REUSE)'),
    'load.basic': program(
      OPEN,
      `FOR N = 1 TO ${size}`,
      `WRITE #1, USING 50: ${KEY}, N, "x"`,
      'NEXT N',
      'FORM C 8, N 8, C 64',
    ),
    'find.basic': program(
      OPEN,
      `FOR I = 1 TO ${lookups} : N = MOD(I * 31, ${size}) + 1`,
      `READ #1, USING 60, KEY = ${KEY}: FOUND`,
      'IF FOUND <> N THEN STOP 1',
      'NEXT I',
      'FORM X 8, N 8',
    ),
  });
  const loadOnce = () => {
    for (const name of readdirSync(cwd)) if (name.endsWith('.cluster')) rmSync(path.join(cwd, name));
    timed([...cms, 'amserv', 'define'], { cwd, runs: 1 });
    return timed([...cms, 'load.basic'], { cwd, runs: 1 }).seconds;
  };
  return { load: Math.min(loadOnce(), loadOnce()), find: timed([...cms, 'find.basic'], { cwd, runs: 2 }).seconds };
}

function keyedFiles() {
  const start = keyedFile(1, 1);
  const costs = [25_000, 100_000, 400_000].map((size) => {
    const { load, find } = keyedFile(size, LOOKUPS);
    return { size, write: ((load - start.load) / size) * 1e6, lookup: ((find - start.find) / LOOKUPS) * 1e6 };
  });
  printTable(
    ['Keyed records, less start-up', 'WRITE, µs', 'Ratio to the smallest', 'READ by key, µs', 'Ratio to the smallest'],
    costs.map(({ size, write, lookup }) => [
      String(size),
      write,
      write / costs[0].write,
      lookup,
      lookup / costs[0].lookup,
    ]),
  );
}

export default function basicSubsystem() {
  manyPrograms();
  keyedFiles();
}
