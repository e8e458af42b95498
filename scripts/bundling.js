// What the product's build and the tests' build have in common.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { reusable } from './reusable-parser.js';

const PARSER_CACHE = 'build/parsers';

async function generateParser(file, grammar) {
  const cached = path.join(PARSER_CACHE, `${createHash('sha256').update(grammar).digest('hex')}.js`);
  if (existsSync(cached)) return readFileSync(cached, 'utf8');
  const { default: peggy } = await import('peggy');
  try {
    const parser = peggy.generate(grammar, {
      output: 'source',
      format: 'es',
      grammarSource: file,
      allowedStartRules: /^\/\/ Start rules: (.+)$/m.exec(grammar)?.[1].split(/,\s*/),
    });
    mkdirSync(PARSER_CACHE, { recursive: true });
    writeFileSync(cached, parser);
    return parser;
  } catch (error) {
    throw error.format ? new Error(error.format([{ source: file, text: grammar }])) : error;
  }
}

/**
 * Makes a grammar importable. A line `// Start rules: A, B` in it allows those as `startRule`, and a line `// Reusable`
 * has its parser made only once.
 */
const grammars = {
  name: 'peggy',
  setup(build) {
    build.onLoad({ filter: /\.peggy$/ }, async ({ path: file }) => {
      const grammar = readFileSync(file, 'utf8');
      const parser = await generateParser(file, grammar);
      return { contents: /^\/\/ Reusable$/m.test(grammar) ? reusable(parser) : parser, resolveDir: path.dirname(file) };
    });
  },
};

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

export const bundleOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  jsx: 'automatic',
  plugins: [grammars],
  define: { PACKAGE_VERSION: JSON.stringify(version) },
  logLevel: 'warning',
};
