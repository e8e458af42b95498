import { genmod, loadmod } from './genmod.js';
import { include, load, start } from './load.js';
import { run } from './run.js';
import { txtlib } from './txtlib.js';

export { runModule } from './module-file.js';

export const commands = [load, include, start, genmod, loadmod, run, txtlib];
