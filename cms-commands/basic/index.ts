import type { Command } from '../../src/kernel/command.js';
import { basic } from './basic.js';
import { basicrun } from './basicrun.js';

export const commands: readonly Command[] = [basic, basicrun];
