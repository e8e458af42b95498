// The NBS Minimal BASIC programs. Most print their own verdict. One that leaves the verdict to a reader passes here if
// it runs to its end with no exception, or with exactly the outcome that IBM's manual prescribes for its exception.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { cms, filesUnder, lastLine } from '../programs.js';

export const about = 'The tests folder of jorgicor/bas55, which has P001.BAS to P208.BAS.';

/** The ERROR programs that are valid here. docs/basic.md lists each extension. */
const EXTENSIONS = new Set([
  4, 37, 54, 79, 102, 104, 146, 157, 159, 162, 185, 187, 190, 193, 195, 197, 198, 199, 201, 202, 204, 205, 206,
]);

/** By exception code: the programs that it must end. */
const FATAL = {
  1051: [7],
  1053: [100],
  2001: [63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 168],
  3002: [32, 170, 173, 176, 182],
  3004: [125, 126, 171, 179],
  3005: [118, 172],
  8001: [97],
  8101: [98, 99],
  10001: [89, 90, 180, 181],
  10002: [86],
};

/** By exception code: the programs that must report it and carry on. */
const WARNED = {
  1001: [30],
  1002: [29, 35, 174, 177],
  1003: [122],
  1006: [101],
  '-1009': [96],
  '-1010': [33, 34, 123, 169, 175, 178, 184],
  '-1011': [111],
  3001: [28, 167, 183],
  3003: [31],
  4005: [8],
  8002: [108],
};

const codeFor = (table, number) => Object.keys(table).find((code) => table[code].includes(number));

/** Where IBM's INPUT accepts replies that the standard calls exceptions, so that the program's verdict does not apply. */
const IBM_DIFFERS = { 112: 'IBM accepts null items, a trailing comma and most unquoted text in a reply' };

/** Types what the program has just asked for. */
function replyTo(number, shown) {
  const lines = shown.split('\n').filter((line) => line.trim() !== '' && line !== '? ');
  const last = lines.at(-1) ?? '';
  if (number === 203) return /ZONE-WIDTH/.test(last) ? '20' : /MARGIN/.test(last) ? '80' : '4';
  if (/RE-TRY/.test(last)) return /Y OR N/.test(last) ? 'N' : '0';
  if (/LINE NO\. 2/.test(last)) return lines.at(shown.endsWith('? \n') ? -1 : -2).split(':')[1];
  const asked = lines.at(-2)?.includes('PLEASE ENTER') && last.startsWith('  ') ? last.slice(2) : undefined;
  if (asked === undefined)
    return (
      /([-+\d][-+\d.,E ]*)$/.exec(lines.findLast((line) => /ENTER|LINE NO|^ *[-+\d]/.test(line)) ?? '')?.[1] ?? '0'
    );
  // In these, = stands for a blank and # for a quote, except where the text is indented further and is to be quoted.
  return asked.startsWith(' ') ? `"${asked.slice(1)}"` : asked.replaceAll('=', ' ').replaceAll('#', '"');
}

function converse(file, number) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'cms-conformance-'));
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, CMS_HOME: path.join(cwd, '.home') };
  const child = spawn(cms[0], [...cms.slice(1), file], { cwd, env, timeout: 60_000, killSignal: 'SIGKILL' });
  const seen = { stdout: '', stderr: '' };
  let replies = 0;
  child.stderr.setEncoding('utf8').on('data', (text) => (seen.stderr += text));
  child.stdout.setEncoding('utf8').on('data', (text) => {
    seen.stdout += text;
    if (!seen.stdout.endsWith('? ')) return;
    if (++replies > 200) child.stdin.end();
    else child.stdin.write(`${replyTo(number, seen.stdout.slice(0, -2))}\n`);
  });
  child.stdin.on('error', () => {});
  return new Promise((resolve) =>
    child.on('close', (status) => {
      rmSync(cwd, { recursive: true, force: true });
      resolve({ status, ...seen });
    }),
  );
}

/** A verdict of failure, as opposed to a line that explains to the reader when to give one. */
function failureIn(output) {
  const lines = output.split('\n').filter((line) => line.trim() !== '');
  const isCondition = (index) => /\b(IF|OTHERWISE)\b/.test(lines.slice(Math.max(0, index - 2), index + 1).join(' '));
  return lines.find(
    (line, index) => /\*\*\*.*TEST FAILED/.test(line) && !/INFORMATIVE/.test(line) && !isCondition(index),
  );
}

function faultOf(number, isError, { status, stdout, stderr }) {
  const reported = (code, level) => stderr.includes(`BLI${code.padStart(5, '0')}${level}`);
  const [fatal, warning] = [codeFor(FATAL, number), codeFor(WARNED, number)];
  if (isError && !EXTENSIONS.has(number))
    return [8, 12, 32].includes(status) && !/THERE IS NO MORE INPUT/.test(stderr) ? undefined : 'it was accepted';
  if (fatal) return status === 32 && reported(fatal, 'S') ? undefined : `exception ${fatal} did not end it`;
  if (status !== 0) return lastLine(stderr) || `status ${status}`;
  if (warning && !reported(warning, 'W')) return `exception ${warning} was not reported`;
  if (!warning && !isError && stderr !== '') return lastLine(stderr);
  return failureIn(stdout);
}

export default async function* nbs(folder) {
  for (const file of filesUnder(folder, /^P\d{3}\.BAS$/)) {
    const name = path.basename(file, '.BAS');
    const number = Number(name.slice(1));
    if (IBM_DIFFERS[number]) {
      yield { name, skipped: IBM_DIFFERS[number] };
      continue;
    }
    const note = faultOf(number, /PROGRAM FILE.*ERROR/.test(readFileSync(file, 'utf8')), await converse(file, number));
    yield { name, passed: note === undefined, note };
  }
}
