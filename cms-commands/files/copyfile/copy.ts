// Writes one of COPYFILE's outputs.
import type { Attention } from '../../../src/kernel/attention.js';
import { writing, type FileAttributes } from '../../../src/storage/records.js';
import { actualAttributes } from '../shared.js';
import { selectedRecords, type Conversion } from './conversion.js';
import type { CopyOptions } from './options.js';
import { PACKED_LENGTH, packedHeader, packedRecords, unpackedRecords } from './packing.js';
import type { Copy } from './plan.js';

export interface Method {
  readonly options: CopyOptions;
  readonly convert: Conversion;
  /** Whether no option chooses or changes records. */
  readonly isPlain: boolean;
  readonly attention: Attention;
}

function* interruptible<T>(items: Iterable<T>, attention: Attention): Generator<T, void> {
  for (const item of items) {
    attention.check();
    yield item;
  }
}

function outputFormat({ inputs, output, outputId }: Copy, options: CopyOptions, isBytewise: boolean): FileAttributes {
  const isExtended = options.disposition === 'APPEND' && output.exists();
  const keepsFormat = isExtended || options.disposition === 'OVLY';
  const file = keepsFormat ? output : inputs[0];
  // Reading the file through is worth while only when its own length could cut its records.
  const keepsRecords = isBytewise || isExtended || options.recfm === 'V';
  const model = keepsRecords ? file.attributes() : actualAttributes(file);
  const modeNumber = keepsFormat ? model.modeNumber : Number(outputId.mode[1]);
  const recfm = options.recfm ?? model.recfm;
  if (recfm === 'V') return { recfm, lrecl: 0, modeNumber };
  const measured = keepsFormat ? [output, ...inputs] : inputs;
  const longest = (): number => measured.reduce((most, file) => Math.max(most, file.summary().lrecl), 1);
  return { recfm, lrecl: options.lrecl ?? (model.recfm === 'F' ? model.lrecl : longest()), modeNumber };
}

function copyRecords({ inputs, output }: Copy, format: FileAttributes, { options, convert, attention }: Method): void {
  const isAppended = options.disposition === 'APPEND';
  // A file that is appended to itself must not grow while it is read.
  const isRewritten = isAppended && inputs.some((input) => input.isSameFile(output));
  writing(isAppended && !isRewritten ? output.appender(format) : output.writer(format), (writer) => {
    if (isRewritten) for (const record of output.records()) writer.write(record);
    const beneath = options.disposition === 'OVLY' ? output.reader() : undefined;
    try {
      for (const input of inputs) {
        for (const record of selectedRecords(input, options)) {
          attention.check();
          writer.write(convert(record, format, beneath?.read()));
        }
      }
      for (let record; (record = beneath?.read()) !== undefined;) writer.write(record);
    } finally {
      beneath?.close();
    }
  });
}

export function performCopy(copy: Copy, method: Method): void {
  const { inputs, output } = copy;
  const { options, attention } = method;
  const [first] = inputs;
  const modified = first.status()?.modified;
  const isBytewise = method.isPlain && inputs.length === 1 && !options.packing;
  const format = outputFormat(copy, options, isBytewise);
  if (options.packing === 'PACK') {
    const records = packedRecords(interruptible(first.records(), attention), format, options.fill);
    output.writeAll(records, { ...format, recfm: 'F', lrecl: PACKED_LENGTH });
  } else if (options.packing === 'UNPACK') {
    const { recfm, lrecl } = packedHeader(first);
    output.writeAll(interruptible(unpackedRecords(first), attention), { ...format, recfm, lrecl });
  } else if (isBytewise) output.writeBytes(interruptible(first.chunks(), attention), format);
  else copyRecords(copy, format, method);
  if (options.date === 'OLDDATE' && modified) output.setModified(modified);
}
