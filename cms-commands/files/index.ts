import type { Command } from '../../src/kernel/command.js';
import { copyfile } from './copyfile/index.js';
import { erase } from './erase.js';
import { execio } from './execio/index.js';
import { filedef } from './filedef.js';
import { finis } from './finis.js';
import { listfile } from './listfile.js';
import { rename } from './rename.js';
import { stateCommands, validate } from './state.js';
import { type } from './type.js';

export const commands: readonly Command[] = [
  copyfile,
  erase,
  execio,
  filedef,
  finis,
  listfile,
  rename,
  ...stateCommands,
  type,
  validate,
];
