import type { Command } from '../../src/kernel/command.js';
import { desbuf, dropbuf, makebuf, sentries } from './buffers.js';

export const commands: readonly Command[] = [makebuf, dropbuf, desbuf, sentries];
