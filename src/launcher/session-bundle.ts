import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import type { serve } from './serve.js';

function readIfPresent(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

/**
 * Loads the session's code along with the bytecode that the build saved, since parsing it would take longer than a
 * small EXEC does to run. V8 ignores bytecode from another version of itself.
 */
export function loadSessionBundle(directory: string, load: NodeJS.Require): { serve: typeof serve; script: Script } {
  const filename = `${directory}/session.js`;
  const script = new Script(readFileSync(filename, 'utf8'), {
    filename,
    cachedData: readIfPresent(`${filename}.cache`),
  });
  const module = { exports: {} as { serve: typeof serve } };
  script.runInThisContext()(module, load, filename, directory);
  return { serve: module.exports.serve, script };
}
