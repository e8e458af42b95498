import type { BasicCommand } from '../command.js';
import { auto } from './auto.js';
import { compileCommand } from './compile.js';
import { breakCommand, drop, go, goto, run } from './debugging.js';
import { help } from './help.js';
import { fetch, initialize, load, purge, query, rename, save, store } from './library.js';
import { list } from './list.js';
import { copy, deleteCommand, extract, merge, renumber } from './rearranging.js';
import { exportCommand, importCommand } from './script-variables.js';
import { change, find } from './searching.js';
import { profile, quit, system } from './session.js';
import { settings } from './settings.js';

export const commands: readonly BasicCommand[] = [
  ...[auto, change, copy, deleteCommand, extract, find, list, merge, renumber],
  ...[fetch, initialize, load, purge, query, rename, save, store],
  ...[breakCommand, compileCommand, drop, go, goto, run],
  ...[help, profile, quit, system, ...settings],
  ...[exportCommand, importCommand],
];
