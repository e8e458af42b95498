import type { Command } from '../../src/kernel/command.js';
import { cmsbatch } from './batch/cmsbatch.js';
import { cp } from './cp.js';
import { diskDump, diskLoad } from './disk.js';
import { format } from './format.js';
import { print } from './print.js';
import { printout } from './printout.js';
import { punch } from './punch.js';
import { rdr } from './rdr.js';
import { readcard } from './readcard.js';
import { receive } from './receive.js';
import { sendfile } from './sendfile.js';
import { tapeControlForms } from './tape/control.js';
import { tapeFileForms } from './tape/files.js';
import { tell } from './tell.js';

export { printerDevice, punchDevice, readerDevice } from './devices.js';
export { tapeDevice } from './tape/device.js';

export const commands: readonly Command[] = [
  ...[cp, print, printout, punch, rdr, readcard, diskDump, diskLoad, sendfile, receive, tell],
  ...[...tapeFileForms, ...tapeControlForms, format, cmsbatch],
];
