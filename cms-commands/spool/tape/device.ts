// FILEDEF TAPn: a file from where the tape stands to the next tape mark.
import type { Device } from '../../../src/kernel/contracts.js';
import type { FileDefinition } from '../../../src/kernel/file-definitions.js';
import { LARGEST_BLOCK, type AwsTape } from '../../../src/storage/tape/aws-tape.js';
import { BlockBuilder, isVariableBlock, recordsInBlock, type Blocking } from '../../../src/storage/tape/blocking.js';
import { withTape } from './drives.js';

const DEFAULT_UNIT = 2;
const LARGEST_OS_BLOCK = 32760;

function blockingOf({ recfm = 'U', lrecl, blksize }: FileDefinition): Blocking {
  const format = recfm.startsWith('F') ? 'F' : recfm.startsWith('V') ? 'V' : 'U';
  const recordLength = lrecl || blksize || 80;
  const fixedSize = Math.max(blksize ?? 0, recordLength);
  // Unless records share a block, its size need not stand in the way of a long one.
  const isBlocked = recfm.includes('B') && format !== 'U';
  const size = format === 'F' ? fixedSize : isBlocked ? (blksize ?? LARGEST_OS_BLOCK) : LARGEST_BLOCK;
  return { format, isBlocked, lrecl: recordLength, blockSize: Math.min(size, LARGEST_BLOCK) };
}

/** Stops before the next tape mark, or at the end of the tape. */
function moveToFileEnd(tape: AwsTape): void {
  let item = tape.read();
  while (typeof item !== 'string') item = tape.read();
  if (item === 'mark') tape.backspace();
}

export const tapeDevice: Device = {
  reader(definition, session) {
    const { tapeUnit = DEFAULT_UNIT } = definition;
    const blocking = blockingOf(definition);
    const nextBlock = (): string[] | undefined =>
      withTape(tapeUnit, 'read', session, (tape) => {
        const block = tape.read();
        if (typeof block === 'string') return undefined;
        const isPlain = definition.isFormatAssumed && blocking.format === 'V' && !isVariableBlock(block);
        return recordsInBlock(block, isPlain ? { ...blocking, format: 'U' } : blocking).reverse();
      });
    let records = nextBlock();
    return {
      read() {
        while (records?.length === 0) records = nextBlock();
        return records?.pop();
      },
      close() {},
    };
  },

  writer(definition, session) {
    const { tapeUnit = DEFAULT_UNIT } = definition;
    const onTape = (action: () => void): void => withTape(tapeUnit, 'write', session, action);
    const tape = withTape(tapeUnit, 'write', session, (attached) => attached);
    if (definition.append) onTape(() => moveToFileEnd(tape));
    const builder = new BlockBuilder(blockingOf(definition), (block) => tape.write(block));
    let isEnded = false;
    return {
      write: (record) => onTape(() => builder.add(record)),
      close() {
        if (isEnded) return;
        isEnded = true;
        onTape(() => {
          builder.flush();
          tape.write('mark');
        });
      },
      abort: () => void (isEnded = true),
    };
  },
};
