// The NetRexx examples check themselves: each case feeds a COMPARE stage with a result and with what is expected.

const ESCAPES = { '\\': '\\', n: '\n', r: '\r' };
const LABEL = /^(\w+):\s*/;
export const [ACTUAL, EXPECTED] = ['A', 'E'];
const showing = (mark) => `insert /${mark}/\u0001console`;

/** The pipelines of a file, each a list of stages. NetRexx drops comments, and blanks after a stage. */
function pipelinesIn(source) {
  const pipes = source
    .replace(/^\s*\/\*[^]*?\*\/|^\s*\/\/.*/gm, '')
    .split(/^\s*pipe\s*(?=\()/im)
    .slice(1);
  return pipes.map((pipe) => {
    const [options] = /^\([^)]*\)/.exec(pipe) ?? [''];
    const end = /\bend\w* +(\S)/i.exec(options)?.[1] ?? '?';
    const separator = /\bsep\w* +(\S)/i.exec(options)?.[1] ?? '|';
    const body = pipe
      .slice(options.length)
      .replace(/,?\s*\n\s*/g, ' ')
      .replace(/\\([\\nr])/g, (_, code) => ESCAPES[code]);
    return body.split(end).map((pipeline) =>
      pipeline
        .split(separator)
        .map((stage) => stage.trim())
        .filter((stage) => stage !== '' && !/^(--|comment\b)/i.test(stage)),
    );
  });
}

const labelOf = (stage) => LABEL.exec(stage)?.[1];
const labelsOf = (stages) => stages.flatMap((stage) => labelOf(stage) ?? []);

/** The stages that lead to a label. The branches that lead to other cases are replaced by HOLE. */
function partsFeeding(label, pipelines) {
  const needed = new Set([label]);
  const neededPart = (stages) => stages.slice(0, stages.findLastIndex((stage) => needed.has(labelOf(stage))) + 1);
  for (let size = 0; size < needed.size;) {
    size = needed.size;
    for (const one of labelsOf(pipelines.flatMap(neededPart))) needed.add(one);
  }
  return pipelines
    .map((stages) => [neededPart(stages), stages])
    .filter(([part]) => part.length > 1 || (part.length === 1 && labelOf(part[0]) !== label))
    .map(([part, stages]) => (part.length < stages.length ? [...part, 'hole'] : part));
}

/** Each case as a specification that shows both streams, with the text of its stages. */
export function* casesIn(source) {
  for (const whole of pipelinesIn(source)) {
    const isCompare = (stage) => /^\w+:\s*compare\b/i.test(stage);
    const compares = new Set(labelsOf(whole.flat().filter(isCompare)));
    // What follows a COMPARE only gathers the verdicts.
    const pipelines = whole.map((stages) => {
      const at = stages.findIndex((stage) => compares.has(LABEL.exec(stage)?.[1]));
      return at < 0 ? stages : stages.slice(0, at + 1);
    });
    for (const label of compares) {
      // COMPARE reads only its first two inputs.
      const endings = [showing(ACTUAL), showing(EXPECTED)];
      const own = (stage) => (labelOf(stage) === label ? (endings.shift() ?? 'hole') : stage);
      const parts = partsFeeding(label, pipelines);
      const text = parts.map((stages) => stages.map(own).join('\u0001')).join('\u0002');
      const stages = text.split(/[\u0001\u0002]/).map((stage) => stage.replace(LABEL, ''));
      yield { label, specification: `(stagesep 01 endchar 02) ${text}`, stages: stages.filter(Boolean) };
    }
  }
}
