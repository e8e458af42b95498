// Peggy's `parse` makes every rule's function and every expectation afresh on each call, which costs more than parsing
// a short line does. This rewrites its output to make them once. It suits a grammar whose initializer keeps no state,
// and whose actions do not call the parser.

const START = 'function peg$parse(input, options) {\n  options = options !== undefined ? options : {};\n';
const RUN = '  peg$result = peg$startRuleFunction();\n';
const END = '}\n\nconst peg$allowedStartRules';

const NEW_START = `let peg$parser;
function peg$parse(input, options = {}) {
  return (peg$parser ??= peg$makeParser())(input, options);
}
function peg$makeParser() {
  let input, options = {};
`;

const NEW_RUN = `  return (peg$input, peg$options) => {
  input = peg$input;
  options = peg$options;
  peg$currPos = peg$savedPos = peg$maxFailPos = peg$silentFails = 0;
  peg$maxFailExpected = [];
  peg$posDetailsCache.length = 1;
  peg$result = (peg$startRuleFunctions[options.startRule] ?? peg$startRuleFunction)();
`;

function replaced(source, old, replacement) {
  const parts = source.split(old);
  if (parts.length !== 2) throw new Error(`This version of Peggy does not generate: ${old}`);
  return parts.join(replacement);
}

export const reusable = (parser) =>
  replaced(replaced(replaced(parser, START, NEW_START), RUN, NEW_RUN), END, `};${END}`);
