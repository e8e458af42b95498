import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

/**
 * Loads the session's code a chunk at a time, with the bytecode that the build saved, since parsing it would take longer
 * than a small EXEC does to run. V8 ignores bytecode from another version of itself.
 */
export class Chunks {
  private readonly loaded = new Map<string, { script: Script; exports: unknown }>();

  constructor(
    private readonly directory: string,
    private readonly requireModule: NodeJS.Require,
  ) {}

  readonly load = (name: string): unknown => {
    // All that the chunks want of it is a require, and loading it brings in Node's whole ES module loader.
    if (name === 'node:module') return { createRequire: () => this.requireModule };
    if (!name.startsWith('./')) return this.requireModule(name);
    const filename = `${this.directory}/session${name.slice(1)}`;
    let chunk = this.loaded.get(filename);
    if (!chunk) {
      const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
      const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
      chunk = { script, exports: script.runInThisContext()(this.load, filename, this.directory) };
      this.loaded.set(filename, chunk);
    }
    return chunk.exports;
  };

  saveBytecode(): void {
    for (const [filename, { script }] of this.loaded) writeFileSync(`${filename}.cache`, script.createCachedData());
  }
}
