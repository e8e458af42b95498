import { closeSync, mkdirSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import path from 'node:path';
import { cms, peakMemory, printTable, scratch, timed } from '../measure.js';

const MILLION = 1_000_000;

/** Writes 80-character records of capitals, which sort alike in ASCII and EBCDIC. */
function writeRecords(file, count) {
  const descriptor = openSync(file, 'w');
  const block = Buffer.alloc(81 * 10_000);
  let seed = 1;
  for (let written = 0; written < count; written += 10_000) {
    for (let index = 0; index < block.length; index++) {
      seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
      block[index] = index % 81 === 80 ? 10 : 65 + ((seed >>> 16) % 26);
    }
    writeSync(descriptor, block);
  }
  closeSync(descriptor);
}

const scripts = {
  'stream.exec': `/* */ do until done
    'EXECIO 1000 DISKR BIG DATA A (STEM LINE.'; done = rc <> 0
    'EXECIO' line.0 'DISKW OUT DATA A (STEM LINE.'
  end`,
  'order.exec': "/* */ queue '1 80'; 'SORT MILLION DATA A MILLION SORTED A'; exit rc",
  'read.exec': "/* */ arg n; do n; 'EXECIO 1 DISKR MILLION DATA A (VAR LINE'; end; exit rc",
  'write.exec':
    "/* */ arg n; address command 'ERASE OUT DATA'; do i = 1 to n; 'EXECIO 1 DISKW OUT DATA A (STRING line' i; end; exit rc",
  'drain.exec': "/* */ arg n; 'EXECIO' n 'DISKR MILLION DATA A'; do queued(); parse pull line; end",
};

function streaming(cwd) {
  writeRecords(path.join(cwd, 'big.data'), 13_260_000);
  const run = (command) => {
    const result = peakMemory(command, { cwd });
    rmSync(path.join(cwd, 'out.data'));
    return result;
  };
  const peer = run(['sh', '-c', 'cat big.data | cat > out.data']).seconds;
  const row = (title, line) => {
    const { seconds, megabytes } = run([...cms, line]);
    return [title, megabytes, seconds, peer, seconds / peer];
  };
  printTable(
    ['1 GB file', 'Peak MB (limit 250)', 'cms, s', 'cat, s', 'Ratio'],
    [
      row('COPYFILE', 'copyfile big data a out = ='),
      row('COPYFILE (UPCASE', 'copyfile big data a out = = (upcase'),
      row('EXECIO, 1,000 records at a time', 'stream'),
    ],
  );
  rmSync(path.join(cwd, 'big.data'));
}

function sorting(cwd) {
  const ours = timed([...cms, 'order'], { cwd }).seconds;
  const peer = timed(['sort', '-o', 'peer.sorted', 'million.data'], { cwd, env: { LC_ALL: 'C' } }).seconds;
  timed(['cmp', 'million.sorted', 'peer.sorted'], { cwd, runs: 1 });
  printTable(
    ['SORT', 'cms, s', 'LC_ALL=C sort, s', 'Ratio (limit 3)'],
    [['A million records', ours, peer, ours / peer]],
  );
}

function growth(cwd) {
  const row = (title, script) => {
    const [quarter, whole] = [MILLION / 4, MILLION].map(
      (count) => timed([...cms, `${script} ${count}`], { cwd }).seconds,
    );
    return [title, quarter, whole, whole / quarter];
  };
  printTable(
    ['Records', '250,000, s', '1,000,000, s', 'Ratio (linear is 4 at most)'],
    [row('EXECIO 1 DISKR', 'read'), row('EXECIO 1 DISKW', 'write'), row('Filling and draining the stack', 'drain')],
  );
}

function lookups(root) {
  const seconds = (count) => {
    const cwd = path.join(root, `files-${count}`);
    mkdirSync(cwd);
    for (let number = 0; number < count; number++) writeFileSync(path.join(cwd, `f${number}.data`), '');
    const script = "/* */ address command; do i = 1 to 50000; 'STATE F'i // 20 'DATA A'; 'STATE NO'i 'DATA A'; end";
    writeFileSync(path.join(cwd, 'look.exec'), script);
    return timed([...cms, 'look'], { cwd }).seconds;
  };
  const [few, many] = [seconds(20), seconds(20_000)];
  printTable(['STATE', 'Among 20,000 files, s', 'Among 20, s', 'Ratio'], [['100,000 times', many, few, many / few]]);
}

export default function files() {
  const cwd = scratch(scripts);
  writeRecords(path.join(cwd, 'million.data'), MILLION);
  sorting(cwd);
  growth(cwd);
  lookups(cwd);
  streaming(cwd);
}
