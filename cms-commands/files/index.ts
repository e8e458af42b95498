import type { Command } from '../../src/kernel/command.js';
import { access } from './access.js';
import { compare } from './compare.js';
import { copyfile } from './copyfile/index.js';
import { erase } from './erase.js';
import { execio } from './execio/index.js';
import { filedef } from './filedef.js';
import { finis } from './finis.js';
import { listfile } from './listfile.js';
import { movefile } from './movefile.js';
import { release } from './release.js';
import { rename } from './rename.js';
import { sort } from './sort/index.js';
import { stateCommands, validate } from './state.js';
import { type } from './type.js';

export const commands: readonly Command[] = [
  access,
  compare,
  copyfile,
  erase,
  execio,
  filedef,
  finis,
  listfile,
  movefile,
  release,
  rename,
  sort,
  ...stateCommands,
  type,
  validate,
];
