import type { Command } from '../../src/kernel/command.js';
import { execupdt } from './execupdt.js';
import { maclib } from './maclib.js';
import { update } from './update.js';

export const commands: readonly Command[] = [maclib, update, execupdt];
