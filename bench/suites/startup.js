import { bareNode, cms, printTable, scratch, timed } from '../measure.js';

export default function startup() {
  const cwd = scratch({
    'hello.exec': "/* */ say 'Hello'\n",
    'worker.cjs':
      "new (require('node:worker_threads').Worker)(`${__dirname}/empty.cjs`, { stdout: true, stderr: true });\n",
    'empty.cjs': '',
    'check.exec': "/* */ 'STATE HELLO EXEC A'\n",
    'hello.basic': '10 PRINT "Hello"\n20 END\n',
  });
  const seconds = (command) => timed(command, { cwd, runs: 20 }).seconds;
  const bare = seconds(bareNode);
  const row = (title, word, program = cms) => {
    const taken = seconds([...program, word]);
    return [title, taken * 1000, bare * 1000, taken / bare];
  };
  printTable(
    ['Run', 'ms', 'node -e 0, ms', 'Ratio'],
    [
      row('A one-line EXEC', 'hello'),
      row('An EXEC with a command', 'check'),
      row('A BASIC program', 'hello.basic'),
      row('For comparison: Node starting an empty worker', 'worker.cjs', [process.execPath]),
    ],
  );
}
