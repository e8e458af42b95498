import type { Command } from '../../src/kernel/command.js';

export const commands: readonly Command[] = [];
