import type { Command } from '../../src/kernel/command.js';
import { editCommand } from './edit.js';
import { xeditCommand } from './xedit.js';

export const commands: readonly Command[] = [xeditCommand, editCommand];
