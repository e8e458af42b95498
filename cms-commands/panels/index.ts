import type { Command } from '../../src/kernel/command.js';
import { clear } from './clear.js';
import { filelist } from './filelist.js';
import { maclist } from './maclist.js';
import { peek } from './peek.js';
import { rdrlist } from './rdrlist.js';

export const commands: readonly Command[] = [clear, filelist, rdrlist, maclist, peek];
