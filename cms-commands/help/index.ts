import type { Command } from '../../src/kernel/command.js';
import { help, morehelp } from './help.js';
import { unprovidedCommands } from './manual-commands.js';

export const commands: readonly Command[] = [help, morehelp, ...unprovidedCommands];
