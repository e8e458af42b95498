// Builds the session's code as chunks, so that a run reads and compiles only the parts that it uses.
// esbuild splits only ES modules, and only at import(), while the core must load its parts synchronously. So each lazy
// require() is shown to esbuild as an import(), and each chunk then becomes a function for src/launcher/chunks.ts.
import { build, transform } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const splitAtRequire = {
  name: 'split at require',
  setup(builder) {
    builder.onLoad({ filter: /\.ts$/ }, ({ path: file }) => ({
      contents: readFileSync(file, 'utf8').replace(/\brequire\(('\.[^']+')\)/g, 'import($1)'),
      loader: 'ts',
    }));
  },
};

const bindingsOf = (clause) => clause.replace(/^\* as /, '').replace(/\b(\w+) as (?=\w)/g, '$1: ');

/** Exports are copied when the chunk has been evaluated, so none may be a variable that changes later. */
function asFunction(module) {
  const body = module
    .replace(/^import ("[^"]+");$/gm, '__load($1);')
    .replace(/^import (\w+), (\{[^}]*\}) from ("[^"]+");$/gm, 'import $1 from $3;\nimport $2 from $3;')
    .replace(
      /^import (\{[^}]*\}|[\w* ]+) from ("[^"]+");$/gm,
      (_, clause, from) => `const ${bindingsOf(clause)} = __load(${from});`,
    )
    .replace(/\bimport\(("\.\/[^"]+")\)/g, '__load($1)')
    .replace(/^export (\{[^}]*\});$/m, (_, names) => `return ${names.replace(/([\w$]+) as (\w+)/g, '$2: $1')};`);
  return `(function (__load, __filename, __dirname) { "use strict";\n${body}\n})`;
}

export async function buildSessionChunks(options, outdir) {
  const { outputFiles } = await build({
    ...options,
    entryPoints: ['src/launcher/serve.ts'],
    format: 'esm',
    splitting: true,
    plugins: [...options.plugins, splitAtRequire],
    outdir,
    write: false,
  });
  mkdirSync(outdir, { recursive: true });
  await Promise.all(
    outputFiles.map(async ({ path: file, text }) => {
      const { code } = await transform(asFunction(text), { minifyWhitespace: true, lineLimit: 200, sourcefile: file });
      writeFileSync(path.join(outdir, path.basename(file)), code);
    }),
  );
}
