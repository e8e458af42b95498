// What OPEN and the commands agree on when a FILEDEF names something other than a disk.
import type { FileDefinition } from '../../src/kernel/file-definitions.js';

const PRINTER_WIDTH = 132;
const CARD_WIDTH = 80;

/** The longest record that the device takes, with any carriage control. */
export function deviceWidth({ device, recfm = '' }: FileDefinition): number {
  if (device === 'PRINTER') return PRINTER_WIDTH + Number(/[AM]/.test(recfm));
  return device === 'PUNCH' ? CARD_WIDTH : Infinity;
}

/** Unlike the rest of CMS, BASIC takes LABOFF to mean the first file on the tape. */
export const positioned = (definition: FileDefinition): FileDefinition =>
  definition.device === 'TAPE' && !definition.keepsPosition
    ? { ...definition, tapeFile: definition.tapeFile ?? 1 }
    : definition;
