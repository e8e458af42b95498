// scripts/test.js bundles test/**/*.test.js into build/test first, since the tests import TypeScript and grammars.
export default {
  files: ['build/test/**/*.test.js'],
  workerThreads: false,
  timeout: '5m',
};
