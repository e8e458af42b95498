// Stages that move between records and the blocks of other formats.
import { createRequire } from 'node:module';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { characterCount, padCharacters } from '../../storage/characters.js';
import { fromBytes, toBytes, type Codes } from '../codes.js';
import { defineStage, example, mapping, type Filter, type Outputs, type Program } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { advance } from '../syntax/ranges.js';

/** A length in front of each record: the bytes that it takes, those that hold the number, and what that adds. */
const DESCRIPTORS = {
  CMS: { size: 2, digits: 2, extra: 0 },
  SF: { size: 2, digits: 2, extra: 2 },
  CMS4: { size: 4, digits: 4, extra: 0 },
  SF4: { size: 4, digits: 4, extra: 4 },
  RDW: { size: 4, digits: 2, extra: 4 },
};
type Descriptor = (typeof DESCRIPTORS)[keyof typeof DESCRIPTORS];
const DESCRIPTOR_NAMES = ['CMS', 'SF', 'CMS4', 'SF4', 'RDW|Variable'] as const;

function described(record: string, { size, digits, extra }: Descriptor, codes: Codes): string {
  const [length, most] = [characterCount(record), 256 ** digits - 1 - extra];
  if (length > most) throw pipeMessages.recordTooLong(length, most);
  const prefix = Buffer.alloc(size);
  prefix.writeUIntBE(length + extra, 0, digits);
  return fromBytes(prefix, codes) + record;
}

/** Writes as many pieces of `width` characters as the text has, and returns what is left. */
function writePieces(text: string, width: number, out: Pick<Outputs, 'write'>): string {
  const characters = characterCount(text) === text.length ? undefined : [...text];
  const length = (characters ?? text).length;
  const piece = (start: number, end?: number): string =>
    characters?.slice(start, end).join('') ?? text.slice(start, end);
  let start = 0;
  for (; start + width <= length; start += width) out.write(piece(start, start + width));
  return piece(start);
}

/** Fills blocks of `width` characters, letting records run over from one to the next. */
function spanning(width: number, out: Pick<Outputs, 'write'>, pad?: string): Filter {
  let held = '';
  return {
    record(record) {
      held += record;
      if (held.length >= width) held = writePieces(held, width, out);
    },
    end: () => void (held !== '' && out.write(pad === undefined ? held : padCharacters(held, width, pad))),
  };
}

/** The strings that end a line in the format named next, if it is one that has them. */
function tryLineEnds(operands: Operands): string[] | undefined {
  const format = operands.tryKeyword('LINEND', 'CRLF', 'STRing', 'C');
  if (format === 'STRING') return [operands.string() || operands.word('a string that is not null')];
  if (format !== 'LINEND') return format && [format === 'CRLF' ? '\r\n' : '\n'];
  const character = operands.tryCharacter();
  // CMS ends lines with code 15, which scripts write as a literal; the host ends them with a line feed.
  return character === undefined ? [operands.codes.decode('\x15'), '\n'] : [character];
}

function deblockLines(operands: Operands, [lineEnd, alsoLineEnd]: string[]): Program {
  let isTerminated = operands.has('TERMinate');
  const fileEnd = operands.has('EOF') ? operands.character() : undefined;
  isTerminated ||= operands.has('TERMinate');
  return {
    filter(out) {
      let [held, isDone, endsLine] = ['', false, false];
      return {
        record(record) {
          if (isDone || record === '') return;
          isDone = fileEnd !== undefined && record.includes(fileEnd);
          const text = isDone ? record.slice(0, record.indexOf(fileEnd as string)) : record;
          // Only the tail of what is held can be the start of a line end.
          const kept = Math.max(held.length - lineEnd.length + 1, 0);
          const fresh = (lineEnd.length > 1 ? held.slice(kept) : '') + text;
          const lines = (alsoLineEnd ? fresh.replaceAll(alsoLineEnd, lineEnd) : fresh).split(lineEnd);
          lines[0] = (lineEnd.length > 1 ? held.slice(0, kept) : held) + lines[0];
          held = lines.pop() as string;
          endsLine ||= lines.length > 0;
          for (const line of lines) out.write(line);
        },
        end: () => void ((held !== '' || (endsLine && !isTerminated)) && out.write(held)),
      };
    },
  };
}

function deblockDescribed({ size, digits, extra }: Descriptor, codes: Codes): Program {
  return {
    filter(out) {
      let held = '';
      return {
        record(record) {
          held += record;
          while (held.length >= size) {
            const length = toBytes(held.slice(0, size), codes, 'DEBLOCK').readUIntBE(0, digits) - extra;
            if (length < 0) throw pipeMessages.badBlock('a record length is less than its own size');
            if (characterCount(held) < size + length) return;
            const end = advance(held, size, length);
            out.write(held.slice(size, end));
            held = held.slice(end);
          }
        },
        end() {
          if (held !== '') throw pipeMessages.badBlock('the last record is not complete');
        },
      };
    },
  };
}

function parseDeblock(operands: Operands): Program {
  const lineEnds = tryLineEnds(operands);
  if (lineEnds) return deblockLines(operands, lineEnds);
  const descriptor = operands.tryKeyword('CMS', 'SF', 'CMS4', 'SF4', 'RDW');
  if (descriptor) return deblockDescribed(DESCRIPTORS[descriptor], operands.codes);
  operands.has('Fixed');
  const width = operands.tryNumber(1) ?? 80;
  if (!operands.atEnd) throw operands.unexpected('a format');
  return {
    filter: (out) => ({
      record(record) {
        const rest = writePieces(record, width, out);
        if (rest !== '') out.write(rest);
      },
    }),
  };
}

function parseBlock(operands: Operands): Program {
  const width = operands.number(1);
  const [lineEnd = ''] = tryLineEnds(operands) ?? [];
  const isTerminated = lineEnd !== '' && operands.has('TERMinate');
  const format = lineEnd === '' ? operands.tryKeyword('CMS', 'SF', 'CMS4', 'SF4', 'Fixed') : undefined;
  const descriptor = format && format !== 'FIXED' ? DESCRIPTORS[format] : undefined;
  return {
    filter(out) {
      const blocks = spanning(width, out);
      let isFirst = true;
      return {
        record(record) {
          if (descriptor) return blocks.record(described(record, descriptor, operands.codes), 0);
          if (lineEnd === '' && record !== '' && width % characterCount(record) !== 0) {
            throw pipeMessages.badBlock('the block size is not a multiple of the record length');
          }
          blocks.record(isTerminated ? record + lineEnd : (isFirst ? '' : lineEnd) + record, 0);
          isFirst = false;
        },
        end: blocks.end,
      };
    },
  };
}

const LINE_FORMATS = 'LINEND [xorc] | CRLF | C | STRing /string/';

export const blockingStages = [
  defineStage({
    name: 'DEBLOCK',
    operands: `[[Fixed] n | {${LINE_FORMATS}} [TERMinate] [EOF xorc] | CMS | SF | CMS4 | SF4 | RDW]`,
    summary: 'Cut blocks into the records that they hold.',
    notes: [
      'FIXED cuts each block into pieces of n characters. In the other formats a record may run from one block into the next. LINEND alone means code 15 or a line feed. With TERMINATE, a line end at the very end starts no null record.',
    ],
    examples: [example('Keep null fields', 'literal a;;b| deblock linend ; | console', ['a', '', 'b'])],
    parse: parseDeblock,
  }),
  defineStage({
    name: 'BLOCK',
    operands: `n [Fixed | {${LINE_FORMATS}} [TERMinate] | CMS | SF | CMS4 | SF4]`,
    summary: 'Put records into blocks of n characters, in a form that DEBLOCK undoes.',
    examples: [example('With line ends', 'literal ab cd| split | block 4 linend ; | console', ['ab;c', 'd'])],
    parse: parseBlock,
  }),
  defineStage({
    name: 'FBLOCK',
    operands: 'n [xorc]',
    summary: 'Run all the records together, and cut that into records of n characters.',
    notes: ['The last record is padded if a character is given.'],
    examples: [example('In fours', 'literal abc def| split | fblock 4 . | console', ['abcd', 'ef..'])],
    parse(operands) {
      const [width, pad] = [operands.number(1), operands.tryCharacter()];
      return { filter: (out) => spanning(width, out, pad) };
    },
  }),
  defineStage({
    name: 'ADDRDW',
    operands: '{Variable | CMS | SF | CMS4 | SF4}',
    summary: "Put each record's length in front of it, in binary.",
    examples: [example('Two bytes', 'literal abc| addrdw cms | specs 1.2 c2x 1 | console', ['0003'])],
    parse(operands) {
      const descriptor = DESCRIPTORS[operands.keyword(...DESCRIPTOR_NAMES)];
      return mapping((record) => described(record, descriptor, operands.codes));
    },
  }),
  defineStage({
    name: '64ENCODE',
    operands: '',
    summary: 'Write all the input in Base 64, in lines of 76 characters.',
    examples: [example('Encode', 'literal Man| 64encode | console', ['TWFu'])],
    parse: ({ codes }) => ({
      filter(out) {
        const encode = (text: string): void => out.write(toBytes(text, codes, '64ENCODE').toString('base64'));
        return spanning(57, { write: encode });
      },
    }),
  }),
  defineStage({
    name: '64DECODE',
    operands: '',
    summary: 'Turn Base 64 back into characters.',
    examples: [example('Decode', 'literal TWFu| 64decode | console', ['Man'])],
    parse: ({ codes }) => ({
      filter(out) {
        let held = '';
        function decode(length: number): void {
          const text = held.slice(0, length);
          held = held.slice(length);
          const bytes = Buffer.concat(text.split(/=+/).map((part) => Buffer.from(part, 'base64')));
          if (bytes.length > 0) out.write(fromBytes(bytes, codes));
        }
        return {
          record(record) {
            if (/[^A-Za-z0-9+/=\s]/.test(record)) throw pipeMessages.badConversion('64DECODE', record);
            held += record.replace(/\s/g, '');
            decode(held.length - (held.length % 4));
          },
          end: () => decode(held.length),
        };
      },
    }),
  }),
  defineStage({
    name: 'DIGEST',
    operands: '{MD5 | SHA1 | SHA224 | SHA256 | SHA384 | SHA512}',
    summary: 'Write the message digest of all the input, in binary.',
    examples: [example('Start of a digest', 'literal abc| digest sha256 | specs 1.4 c2x 1 | console', ['BA7816BF'])],
    parse(operands) {
      const algorithm = operands.keyword('MD5', 'SHA1', 'SHA224', 'SHA256', 'SHA384', 'SHA512');
      return {
        filter(out) {
          const crypto: typeof import('node:crypto') = createRequire(import.meta.filename)('node:crypto');
          const hash = crypto.createHash(algorithm);
          return {
            record: (record) => void hash.update(toBytes(record, operands.codes, 'DIGEST')),
            end: () => out.write(fromBytes(hash.digest(), operands.codes)),
          };
        },
      };
    },
  }),
];
