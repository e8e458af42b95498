import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cms, filesUnder, runIsolated } from '../programs.js';

export const about = "trip/ of 0branch/regina: Regina's own tests, less what is Regina's alone.";

const NOT_PORTABLE = {
  addrtest1: 'it runs host programs',
  addrtest2: 'it runs host programs',
  addrtest3: 'it runs host programs',
  error: "it runs Regina itself, to see Regina's messages",
  files: 'it runs host programs, on paths outside the disks',
  funcs: 'it calls a shell script as a function',
  lexical2: 'it declines to run on anything but Regina',
  signal: 'it uses GETPID and kill',
  stack: 'it calls MAKEBUF as a function',
};

/** The complaints that are expected, by the line or the words that they give, with the reason. */
const DIFFERENCES = {
  arith: [[/ (7[7-9]|8[0-2]):/, 'CMS writes a small number plainly, up to twice DIGITS places']],
  builtin: [
    [/ 30[45]:/, 'CMS rounds a number before asking whether it is whole'],
    [/ 423:/, 'CMS has no Error 50'],
    [/ 48[7-9]:/, "these FORMAT results contradict the standard's own tests"],
    [/ 682:/, 'it reads its source by the name that Regina would give'],
    [/ 714:/, 'on CMS only a blank is a blank'],
    [/ 754:/, 'by the standard, a name with an asterisk is not a symbol'],
  ],
  lexical: [
    [/else(?: end)?" as/, 'a faulty clause that is never reached is no error on CMS'],
    [/^Reports /, 'with two faults, or one that fits two errors, CMS reports the one that it comes to first'],
  ],
  stats: [
    [/line 145:/, 'it runs a host program'],
    [/line 732:/, 'CMS finds a wrong END only when it gets there'],
    [/line 892:/, 'on CMS only a blank is a blank'],
  ],
  trip: [
    [/line 495:/, 'it runs a host program'],
    [/line 565:/, 'WHILE is an ordinary name inside parentheses'],
  ],
};

const COMPLAINT = /error in|Tripped in|^Didn't|^Reports |^DMSREX\d+E Error/;

export default function* regina(folder) {
  for (const file of filesUnder(folder, /\.rexx$/)) {
    const name = path.basename(file, '.rexx');
    if (NOT_PORTABLE[name]) {
      yield { name, skipped: NOT_PORTABLE[name] };
      continue;
    }
    // The checks of VALUE on the environment ask a shell, which --restricted does not allow.
    const source = readFileSync(file, 'latin1').replace(/^.*value\W.*'ENVIRONMENT'.*$/gm, 'nop');
    const { stdout, stderr } = runIsolated([...cms, `./${name}.rexx`], { files: { [`${name}.rexx`]: source } });
    const complaints = `${stdout}\n${stderr}`.split('\n').filter((line) => COMPLAINT.test(line));
    const differences = DIFFERENCES[name] ?? [];
    for (const [pattern, reason] of differences) {
      const count = complaints.filter((line) => pattern.test(line)).length;
      if (count > 0) yield { name: `${name}, ${count} of its checks`, skipped: reason };
    }
    const unexpected = complaints.filter((line) => !differences.some(([pattern]) => pattern.test(line)));
    yield { name, passed: stdout !== '' && unexpected.length === 0, note: unexpected.join('\n        ') };
  }
}
