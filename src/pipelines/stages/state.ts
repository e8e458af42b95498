import { alignFileId } from '../../storage/file-id.js';
import type { CmsFile } from '../../storage/minidisk.js';
import { Health } from '../runtime/health.js';
import { defineStage, example, type Program } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { DATE_STYLES, formatTime } from './clock.js';
import { fileId } from './files.js';

const BLOCK_SIZE = 4096;
const [NOT_FOUND, NOT_ACCESSED] = [28, 36];

function describe(file: CmsFile, dateFormat: string): string {
  const { recfm, lrecl, records, characters, modified } = file.summary();
  const blocks = Math.ceil((characters + (recfm === 'V' ? 2 * records : 0)) / BLOCK_SIZE);
  const sizes = `${String(lrecl).padStart(5)} ${String(records).padStart(10)} ${String(blocks).padStart(10)}`;
  return `${alignFileId(file.id)} ${recfm} ${sizes} ${formatTime(modified, dateFormat)}`;
}

function parseState(operands: Operands, isWritableOnly: boolean): Program {
  let [isQuiet, hasDetails, dateFormat] = [false, true, DATE_STYLES.SHORTDATE];
  const keywords = ['QUIET', 'FORMAT', 'NODETAILS', 'SHOrtdate', 'ISOdate', 'FULldate', 'STAndard', 'STRing'] as const;
  for (let keyword; (keyword = operands.tryKeyword(...keywords));) {
    if (keyword === 'QUIET') isQuiet = true;
    else if (keyword === 'FORMAT' || keyword === 'NODETAILS') hasDetails = keyword === 'FORMAT';
    else dateFormat = keyword === 'STRING' ? operands.string() : DATE_STYLES[keyword];
  }
  const first = operands.text.slice(operands.position).trim();
  if (first !== '') fileId(operands, '*', '*%');

  return {
    outputsNeeded: 0,
    filter(out, stage) {
      const { disks } = stage.session;
      function state(record: string): void {
        const words = operands.withText(record);
        if (words.atEnd) return;
        const id = fileId(words, '*', '*%');
        stage.pipeline.dispatcher.files.settleNamedIn(id.name);
        const isAccessed = id.mode === '*' || disks.get(id.mode) !== undefined;
        const file = (isAccessed ? disks.match(id) : []).find(({ disk }) => !(isWritableOnly && disk.readOnly));
        if (file) return out.write(hasDetails ? describe(file, dateFormat) : record);
        if (!isQuiet) stage.setReturnCode(isAccessed ? NOT_FOUND : NOT_ACCESSED, Health.sound);
        out.write(record, 1);
      }
      return { start: () => state(first), record: state };
    },
  };
}

const OPERANDS = '[QUIET] [NODETAILS] [SHOrtdate | ISOdate | FULldate | STAndard | STRing /format/] [fn ft [fm]]';
const GIVEN = { 'FRUIT LIST A1': ['apple', 'pear'] };

export const stateStages = [
  defineStage({
    name: 'STATE',
    operands: OPERANDS,
    summary: 'Describe the files that the input records name.',
    notes: [
      'The words are the file id, record format, record length, records, blocks, date and time. NODETAILS passes the input record on instead.',
      'The name of a file that does not exist goes to the secondary output, and the return code is 28 unless QUIET is given.',
    ],
    streams: 2,
    examples: [
      example(
        'Describe a file',
        'literal fruit list | state isodate | console',
        ['FRUIT    LIST     A1 V     5          2          1 1987-06-15 09:00:00'],
        GIVEN,
      ),
    ],
    parse: (operands) => parseState(operands, false),
  }),
  defineStage({
    name: 'STATEW',
    operands: OPERANDS,
    summary: 'Like STATE, for files on read/write disks only.',
    streams: 2,
    examples: [
      example('Keep the names that exist', 'literal fruit list| statew nodetails | cons', ['fruit list'], GIVEN),
    ],
    parse: (operands) => parseState(operands, true),
  }),
];
