// EXEC 2 and CMS EXEC have no peer off the mainframe, so each loop stands beside the same work in Regina's REXX.
import { cms, isInstalled, peakMemory, printTable, scratch, timed } from '../measure.js';

const PASSES = 1_000_000;
const CARDS = 500_000;
const text = (...lines) => `${lines.join('\n')}\n`;

const workloads = {
  'EXEC 2, counting': {
    exec: text(
      '&TRACE',
      '&I = 0',
      '&S = 0',
      `&LOOP 2 UNTIL &I = ${PASSES}`,
      '&I = &I + 1',
      '&IF &I > 9 &S = &S + 3',
      '&TYPE &S',
    ),
    rexx: text('i = 0; s = 0', `do until i = ${PASSES}; i = i + 1; if i > 9 then s = s + 3; end`, 'say s'),
  },
  'EXEC 2, calls and strings': {
    exec: text(
      ...[
        '&TRACE',
        '&I = 0',
        `&LOOP 3 ${PASSES}`,
        '&I = &I + 1',
        '&K = -KEY OF &I',
        '&V&K = &I',
        '&TYPE &VK7',
        '&EXIT',
      ],
      ...['-KEY &T = &RIGHT OF &1 1', '&RETURN K&T'],
    ),
    rexx: text(`do i = 1 to ${PASSES}; k = key(i); v.k = i; end`, 'say v.k7; exit', "key: return 'K'right(arg(1), 1)"),
  },
  'CMS EXEC, counting with &GOTO': {
    exec: text(
      '&I = 0',
      '&S = 0',
      '-TOP &I = &I + 1',
      '&IF &I > 9 &S = &S + 3',
      `&IF &I < ${PASSES} &GOTO -TOP`,
      '&TYPE &S',
    ),
    rexx: text(
      'i = 0; s = 0',
      'top: i = i + 1',
      'if i > 9 then s = s + 3',
      `if i < ${PASSES} then signal top`,
      'say s',
    ),
  },
};

function languages() {
  const cwd = scratch({ 'empty.exec': '&TRACE\n', 'empty.rexx': 'exit\n' });
  const start = { ours: timed([...cms, 'empty'], { cwd }), peer: timed(['regina', './empty.rexx'], { cwd }) };
  const rows = Object.entries(workloads).map(([title, { exec, rexx }]) => {
    const cwd = scratch({ 'work.exec': exec, 'work.rexx': rexx });
    const [ours, peer] = [timed([...cms, 'work'], { cwd }), timed(['regina', './work.rexx'], { cwd })];
    if (ours.stdout !== peer.stdout) throw new Error(`${title}: ${ours.stdout} is not ${peer.stdout}`);
    const [mine, theirs] = [ours.seconds - start.ours.seconds, peer.seconds - start.peer.seconds];
    return [title, mine, theirs, mine / theirs];
  });
  printTable(['A million passes, less start-up', 'cms, s', 'Regina, s', 'Ratio of times'], rows);
}

/** Replaces every hundredth card, beside an awk program that does the same. */
function update() {
  const numbers = Array.from({ length: CARDS }, (_, index) => (index + 1) * 10);
  const cwd = scratch({
    'big.assemble': numbers.map((number) => `${'OLD'.padEnd(72)}${String(number).padStart(8, '0')}\n`).join(''),
    'big.update': numbers.map((number) => (number % 1000 === 0 ? `./ R ${number}\nNEW\n` : '')).join(''),
  });
  const program = `NR == FNR { if ($1 == "./") key = $3; else new[key] = $0; next }
    { n = substr($0, 73) + 0; if (n in new) printf "%-72s********\\n", new[n] > "out"; else print > "out" }`;
  const ours = peakMemory([...cms, 'update', 'big'], { cwd });
  const peer = peakMemory(['mawk', program, 'big.update', 'big.assemble'], { cwd });
  timed(['cmp', 'out', '$big.assemble'], { cwd, runs: 1 });
  printTable(
    ['Run', 'cms, s', 'mawk, s', 'Ratio of times', 'cms, MB'],
    [[`UPDATE of ${CARDS} cards`, ours.seconds, peer.seconds, ours.seconds / peer.seconds, ours.megabytes]],
  );
}

export default function exec() {
  if (isInstalled('regina')) languages();
  if (isInstalled('mawk')) update();
}
