// Each workload is NAME.basic, and NAME.bbc for Brandy. Both print one whole number, which must agree.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { cms, geometricMean, isInstalled, printTable, scratch, timed } from '../measure.js';

const FOLDER = path.resolve(import.meta.dirname, '../basic');

export default function basic() {
  if (!isInstalled('brandy')) return console.log('Brandy is not installed.\n');
  const cwd = scratch();
  const ours = (text) => {
    writeFileSync(path.join(cwd, 'work.basic'), text);
    const { seconds, stdout } = timed([...cms, 'work.basic'], { cwd });
    return { seconds, answer: stdout.trim() };
  };
  const brandy = (text) => {
    // Brandy draws its output in a window, so it is copied to a file.
    writeFileSync(path.join(cwd, 'work.bbc'), `1 *SPOOL answer\n${text}`);
    const { seconds } = timed(['brandy', '-size', '64M', '-quit', 'work.bbc'], {
      cwd,
      env: { SDL_VIDEODRIVER: 'dummy' },
    });
    // Its prompt follows the answer.
    return { seconds, answer: readFileSync(path.join(cwd, 'answer'), 'utf8').split('\n')[0].trim() };
  };
  const [ourStart, brandyStart] = [ours, brandy].map((run) => run('10 PRINT 0\n20 END\n').seconds);
  const names = readdirSync(FOLDER).flatMap((file) => (file.endsWith('.basic') ? [path.basename(file, '.basic')] : []));
  const rows = names.map((name) => {
    const text = (type) => readFileSync(path.join(FOLDER, `${name}.${type}`), 'utf8');
    const [mine, theirs] = [ours(text('basic')), brandy(text('bbc'))];
    if (mine.answer !== theirs.answer) throw new Error(`${name}: ${mine.answer}, but Brandy has ${theirs.answer}`);
    const seconds = [mine.seconds - ourStart, theirs.seconds - brandyStart];
    return [name, ...seconds, seconds[1] / seconds[0]];
  });
  printTable(
    ['Workload, start-up subtracted', 'cms, s', 'Brandy, s', 'Times Brandy'],
    [...rows, ['Geometric mean', '', '', geometricMean(rows.map((row) => row[3]))]],
  );
}
