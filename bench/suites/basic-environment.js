// BASIC as scripts drive it. A run in the environment stands beside the same program run by path.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { bareNode, cms, printTable, scratch, timed } from '../measure.js';

const PROGRAMS = 100;
const script = (...lines) => `/* */\n${lines.join('\n')}\n`;

function smallPrograms() {
  const program = (number) => `10 FOR I = 1 TO ${number}\n20 T = T + I\n30 NEXT I\n40 PRINT T\n50 END\n`;
  const cwd = scratch({
    ...Object.fromEntries(Array.from({ length: PROGRAMS }, (_, index) => [`p${index + 1}.basic`, program(index + 1)])),
    'compile.exec': script(`do n = 1 to ${PROGRAMS}; 'BASIC P'n; 'BASICRUN P'n; end`),
    'address.exec': script(`do n = 1 to ${PROGRAMS}; address basic 'RUN P'n; end`),
  });
  const bare = timed(bareNode, { cwd, runs: 7 }).seconds;
  const rows = Object.entries({ compile: 'Compiled and run', address: 'Run with ADDRESS BASIC' }).map(
    ([name, title]) => {
      const { seconds, stdout } = timed([...cms, name], { cwd });
      if (!stdout.includes(' 5050')) throw new Error(`${title}: the last program did not run`);
      return [title, seconds, bare, seconds / bare];
    },
  );
  printTable([`${PROGRAMS} small programs from one EXEC`, 'cms, s', 'Bare Node, s', 'Ratio of times'], rows);
}

function waysToRun() {
  const cwd = scratch({
    'sieve.basic': readFileSync(path.resolve(import.meta.dirname, '../basic/sieve.basic')),
    'quick.exec': script("address basic 'RUN SIEVE'"),
    // A PAUSE that is never reached makes it code that can be stopped, as it is for a person at the prompt.
    'stop.exec': script("address basic; 'LOAD SIEVE'; '1 IF 1 = 0 THEN PAUSE'; 'RUN'"),
  });
  const byPath = timed([...cms, 'sieve.basic'], { cwd });
  const rows = Object.entries({ quick: 'RUN from a script', stop: 'RUN that can be stopped' }).map(([name, title]) => {
    const { seconds, stdout } = timed([...cms, name], { cwd });
    if (stdout !== byPath.stdout) throw new Error(`${title}: ${stdout} is not ${byPath.stdout}`);
    return [title, seconds, byPath.seconds, seconds / byPath.seconds];
  });
  printTable(['The sieve', 'Environment, s', 'By path, s', 'Ratio of times'], rows);
}

export default function basicEnvironment() {
  smallPrograms();
  waysToRun();
}
