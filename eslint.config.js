import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import path from 'node:path';
import typescript from 'typescript-eslint';

const foundations = ['src/storage', 'src/decimal'];
const kernel = ['src/kernel', ...foundations];
const subsystems = ['rexx', 'basic', 'src/exec', 'src/editor', 'src/pipelines'];

/** What each folder may import besides itself. Files outside these folders are entry points. */
const layers = {
  'src/storage': [],
  'src/decimal': [],
  'src/kernel': foundations,
  ...Object.fromEntries(subsystems.map((folder) => [folder, kernel])),
  'cms-commands': [...subsystems, ...kernel],
  'src/terminal': ['cms-commands', ...subsystems, ...kernel],
};

const layerOf = (file) => {
  const relative = path.relative(import.meta.dirname, file).replaceAll(path.sep, '/');
  return Object.keys(layers).find((folder) => relative.startsWith(`${folder}/`));
};

const importDirection = {
  create(context) {
    const from = layerOf(context.filename);
    const check = ({ source }) => {
      if (!from || !source?.value?.startsWith('.')) return;
      const to = layerOf(path.resolve(path.dirname(context.filename), source.value));
      if (to === from || layers[from].includes(to)) return;
      context.report({ node: source, message: `${from} may not import from ${to ?? 'an entry point'}.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      'CallExpression[callee.name="require"]': (call) => check({ source: call.arguments[0] }),
    };
  },
};

export default defineConfig(
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    plugins: { project: { rules: { 'import-direction': importDirection } } },
    rules: {
      'project/import-direction': 'error',
      eqeqeq: 'error',
      // Control characters are everyday data here: EBCDIC, terminals, record framing.
      'no-control-regex': 'off',
    },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    // The bundler turns require() into evaluation on first use, which a synchronous core cannot get from import().
    files: ['src/installation.ts'],
    rules: {
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/explicit-module-boundary-types': 'off',
    },
  },
);
