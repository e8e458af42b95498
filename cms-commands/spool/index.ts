import type { Command } from '../../src/kernel/command.js';
import { cp } from './cp.js';
import { format } from './format.js';
import { print } from './print.js';
import { printout } from './printout.js';
import { punch } from './punch.js';
import { rdr } from './rdr.js';

export { printerDevice, punchDevice, readerDevice } from './devices.js';
export { tapeDevice } from './tape-device.js';

export const commands: readonly Command[] = [cp, print, printout, punch, rdr, format];
