import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ACTUAL, casesIn, EXPECTED } from '../pipelines/netrexx-cases.js';
import { reasonFor } from '../pipelines/netrexx-differences.js';
import { loadPipelines } from '../pipelines/product.js';
import { filesUnder } from '../programs.js';

export const about = 'A copy of RexxLA/NetRexx: the pipeline examples that compare their own output.';

/** Their cases wait, or need files, programs or the time of day. */
const OUTSIDE = /^(<|>|>>|DISK|FILE|CMS|COMMAND|DELAY|VAR|STEM|TIMESTAMP)$/;

/** Operands that NetRexx's own list of stages marks as its additions, or does not list for CMS. */
const NETREXX_ONLY = [
  /^all .*[[%]/,
  /^change .*\b(from|fromto|for)\b/,
  /^cons\w* +pr/,
  /^dateconv\w* .*\b(now|noon|midnight|preface|append)\b/,
  /^deblock .*\bpad\b/,
  /^(take|drop|pad) +-\d/,
  /^overlay +(hold|string)/,
  /^pick .*\b(linenumbers|ln|previous)\b/,
  /^snake +\d+ +\d+ +\S/,
  /^sort .*(\b(singleok|tolerant|strict)\b|\(|\ba +\d)/,
  /^space .*\ball(of)?\b/,
  /^specs? .*(\b(netrexx|nr)\b|\S?,( |$)|(word|field)sep\w* +@#)/,
  /^tokeni[sz]e$/,
  /^unique .* , /,
  /^verify .*\w-\w+ /,
  /^zone \(/,
  /\{\w+\}/,
];

/** The examples with a sliding window of years hold for this year. */
const CLOCK = { now: () => Date.UTC(2024, 0, 15), cpuSeconds: () => 0 };

/** COMPARE pays no heed to outer blanks, or to null records at the end. */
function asCompared(records) {
  const trimmed = records.map((record) => record.trim());
  return JSON.stringify(trimmed.slice(0, trimmed.findLastIndex(Boolean) + 1));
}

export default async function* netrexx(folder) {
  const { findStage, runPipeline, session, terminal } = await loadPipelines({ clock: CLOCK });
  // The examples of COMPARE itself have streams that are meant to differ.
  for (const file of filesUnder(folder, /^(?!compare).*\.njp$/)) {
    for (const { label, specification, stages } of casesIn(readFileSync(file, 'latin1').replaceAll('\r', ''))) {
      const name = `${path.basename(file, '.njp')} ${label}`;
      const foreign = stages
        .map((stage) => stage.split(' ')[0].toUpperCase())
        .find((one) => !findStage(one) || OUTSIDE.test(one));
      if (foreign) {
        yield { name, skipped: `it uses ${foreign}` };
        continue;
      }
      const returnCode = runPipeline(specification, session);
      const lines = terminal.take().all.split('\n');
      const shown = (mark) => asCompared(lines.filter((line) => line[0] === mark).map((line) => line.slice(1)));
      const passed = returnCode === 0 && shown(ACTUAL) === shown(EXPECTED);
      const addition = passed
        ? undefined
        : stages.find((stage) => NETREXX_ONLY.some((form) => form.test(stage.toLowerCase())));
      const [actual, expected] = [shown(ACTUAL), shown(EXPECTED)];
      const outcome = returnCode === 0 ? `${actual}, not ${expected}` : lines.find((line) => line.startsWith('FPL'));
      const note = reasonFor(name, actual, expected) ?? `UNEXPLAINED: ${outcome}`;
      yield addition ? { name, skipped: `only NetRexx has "${addition.slice(0, 50)}"` } : { name, passed, note };
    }
  }
}
