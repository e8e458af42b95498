import type { Command } from '../../src/kernel/command.js';
import { pipe } from './pipe.js';

export const commands: readonly Command[] = [pipe];
