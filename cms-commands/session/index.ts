import type { Command } from '../../src/kernel/command.js';
import { exec } from './exec.js';

export const commands: readonly Command[] = [exec];
