import { readFileSync } from 'node:fs';
import path from 'node:path';
import { loadPipelines } from '../pipelines/product.js';
import { pipelinesIn } from '../pipelines/rexx-literals.js';
import { filesUnder } from '../programs.js';

export const about = 'A copy of htkramer59/Code_ZVM: each pipeline made only of literal strings is parsed, not run.';

const COMMONEST = 10;

export default async function* zvmPipes(folder) {
  const { findStage, planFor, session } = await loadPipelines({ ebcdic: true });
  const files = filesUnder(folder, /\.(EXEC|XEDIT|REXX)$/);
  const ownStages = new Set(files.filter((file) => file.endsWith('.REXX')).map((file) => path.basename(file, '.REXX')));

  function refusal(specification) {
    try {
      const stages = planFor(specification, session).nodes.filter(({ connector }) => !connector);
      const names = stages.map(({ place }) => place.text.split(' ')[0].toUpperCase());
      const missing = names.find((name) => !findStage(name) && !ownStages.has(name));
      return missing && `No stage ${missing}`;
    } catch (error) {
      if (!error.fields) throw error;
      return error.message;
    }
  }

  const reasons = new Map();
  for (const file of files) {
    const literal = [...pipelinesIn(readFileSync(file, 'latin1'))].filter((one) => one !== undefined);
    for (const [index, specification] of literal.entries()) {
      const note = refusal(specification);
      if (note) reasons.set(note, (reasons.get(note) ?? 0) + 1);
      yield { name: `${path.relative(folder, file)} #${index + 1}`, passed: !note, note };
    }
  }
  console.log('\nThe commonest reasons:');
  for (const [reason, count] of [...reasons].sort((a, b) => b[1] - a[1]).slice(0, COMMONEST)) {
    console.log(`${String(count).padStart(5)}  ${reason}`);
  }
}
