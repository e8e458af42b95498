import { amserv } from './amserv.js';
import { dlbl } from './dlbl.js';

export const commands = [amserv, dlbl];
