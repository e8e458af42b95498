import { defineCommand } from '../../src/kernel/command.js';
import { fileId } from '../../src/kernel/syntax/operands.js';
import { nameMatcher, splitHostName } from '../../src/storage/file-id.js';

const NOT_OPEN = 6;

export const finis = defineCommand({
  name: 'FINIS',
  module: 'FNS',
  summary: 'Close files that a script has left open.',
  notes: ['What has been written reaches the disk, and the next read starts at the first record.'],
  operands: {
    id: fileId({
      help: 'The file, or a pattern. The filemode is A unless given.',
      allow: '*%',
      defaults: { mode: 'A' },
    }),
  },
  returnCodes: { [NOT_OPEN]: 'No such file is open.' },
  examples: [
    { about: 'Nothing is open at the command line.', enter: ['FINIS * * *'], shows: [], returnCode: NOT_OPEN },
  ],
  run({ id }, { disks }) {
    const [nameFits, typeFits] = [nameMatcher(id.name), nameMatcher(id.type)];
    const searched = id.mode === '*' || disks.get(id.mode) ? disks.searchOrder(id.mode) : [];
    let returnCode = NOT_OPEN;
    for (const disk of searched) {
      for (const [hostName, file] of [...disk.home.openFiles]) {
        const found = splitHostName(hostName);
        if (!found || !nameFits(found.name) || !typeFits(found.type)) continue;
        file.close();
        returnCode = 0;
      }
    }
    return returnCode;
  },
});
