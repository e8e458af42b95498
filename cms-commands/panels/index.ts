import type { Command } from '../../src/kernel/command.js';
import { clear } from './clear.js';

export const commands: readonly Command[] = [clear];
