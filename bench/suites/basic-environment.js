// BASIC as scripts drive it. A run in the environment stands beside the same program run by path.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cms, printTable, scratch, timed } from '../measure.js';

const script = (...lines) => `/* */\n${lines.join('\n')}\n`;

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
  waysToRun();
}
