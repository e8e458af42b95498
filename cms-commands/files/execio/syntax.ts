// EXECIO's operands and options. It reads the untouched line, since its strings keep their case, blanks and parentheses.
import type { ChosenOptions } from '../../../src/kernel/syntax/options.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import type { Cursor, SyntaxErrors } from '../../../src/kernel/syntax/cursor.js';
import { custom, keyword, rawWord, wholeNumber, type Syntax } from '../../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued } from '../../../src/kernel/syntax/options.js';
import { isValidMode, isValidName, type FileId } from '../../../src/storage/file-id.js';
import type { RecordFormat } from '../../../src/storage/records.js';

const { badPlist } = fileMessages;

const OPERATIONS = {
  DISKR: 'fn ft [fm [linenum]]: read a file, from linenum or from where the last read ended.',
  DISKW: 'fn ft fm [linenum [F|V [lrecl]]]: write a file, at linenum, after the last write, or at the end.',
  CARD: 'Read from the virtual reader.',
  CP: 'Run a CP command, from STRING or the stack, and read its response.',
  PUNCH: 'Write to the virtual punch.',
  PRINT: 'Write to the virtual printer.',
  EMSG: 'Show lines as messages, as CP SET EMSG says.',
};
export type Operation = keyof typeof OPERATIONS;

export interface DiskTarget {
  readonly operation: 'DISKR' | 'DISKW';
  readonly id: FileId;
  /** 0 means the file's current position. */
  readonly lineNumber: number;
  readonly recfm?: RecordFormat;
  readonly lrecl?: number;
}
export type Target = DiskTarget | { readonly operation: Exclude<Operation, 'DISKR' | 'DISKW'> };

export interface ColumnSpan {
  readonly start: number;
  readonly end: number;
}

const DIGITS = /^\d{1,10}$/;
const LONGEST_RECORD = 2 ** 24;

/** Infinity for an asterisk. */
const lineCount = custom('lines|*', 'How many lines; * is to the end of the input, or to a null line.', (cursor) => {
  const text = cursor.next()?.raw;
  if (text === undefined) throw badPlist('Device and lines arguments are required');
  if (text === '*') return Infinity;
  if (!DIGITS.test(text)) throw badPlist(`Invalid value ${text} for number of lines`);
  return Number(text);
});

function diskTarget(operation: DiskTarget['operation'], cursor: Cursor): DiskTarget {
  const [name, type, mode = '*'] = [cursor.next()?.text, cursor.next()?.text, cursor.next()?.text];
  if (name === undefined) throw badPlist('Disk filename argument is missing');
  if (type === undefined) throw badPlist('Disk filetype argument is missing');
  if (!isValidName(name) || !isValidName(type)) throw badPlist('Invalid character in file identifier');
  if (mode === '*' && operation === 'DISKW') throw badPlist('Disk filemode required for DISKW');
  if (mode !== '*' && !isValidMode(mode)) throw badPlist(`Invalid mode ${mode}`);
  const number = cursor.next()?.raw ?? '0';
  if (!DIGITS.test(number)) throw badPlist(`Invalid value ${number} for disk file line number`);

  const recfm = operation === 'DISKW' ? cursor.next()?.text : undefined;
  if (recfm !== undefined && recfm !== 'F' && recfm !== 'V') {
    throw badPlist(`Invalid record format ${recfm} -- Must be either F or V`);
  }
  const length = recfm && cursor.next()?.raw;
  const lrecl = length === undefined ? undefined : Number(length);
  if (length !== undefined && !(DIGITS.test(length) && Number(length) > 0 && Number(length) <= LONGEST_RECORD)) {
    throw badPlist(`Invalid record length argument ${length}`);
  }
  return { operation, id: { name, type, mode }, lineNumber: Number(number), recfm, lrecl };
}

const target: Syntax<Target> = {
  ...keyword(OPERATIONS),
  usage: 'DISKR fn ft [fm [linenum]]|DISKW fn ft fm [linenum [recfm [lrecl]]]|CARD|CP|PUNCH|PRINT|EMSG',
  parse(cursor) {
    const operation = cursor.next()?.text as Operation | undefined;
    if (operation === undefined) throw badPlist('Missing DEVICE argument');
    if (operation === 'DISKR' || operation === 'DISKW') return diskTarget(operation, cursor);
    if (!Object.hasOwn(OPERATIONS, operation)) throw badPlist(`Invalid DEVICE argument ${operation}`);
    return { operation };
  },
};

const delimited = custom('/chars/', '', (cursor) => {
  const { text, tokens } = cursor.line;
  const start = tokens.at(cursor.index)?.start;
  if (start === undefined) throw badPlist(`Value missing after ${cursor.option} option`);
  const end = text.indexOf(text[start], start + 1);
  if (end < 0 || /[^ \t)]/.test(text.charAt(end + 1))) throw cursor.invalid(text.slice(start).trimEnd());
  while (cursor.index < tokens.length && tokens[cursor.index].start <= end) cursor.index++;
  return text.slice(start + 1, end);
});

const columnSpan = custom('n1 n2|*', '', (cursor): ColumnSpan => {
  const first = wholeNumber('n1', '', { min: 1 }).parse(cursor);
  return { start: first - 1, end: cursor.accept('*') ? Infinity : wholeNumber('n2', '', { min: first }).parse(cursor) };
});

/** Everything after the keyword and one blank. */
const literalText = custom('text', '', (cursor) => {
  const { start, raw } = cursor.line.tokens[cursor.index - 1];
  const end = start + raw.length;
  cursor.rest();
  return cursor.line.text.slice(cursor.line.text[end] === ' ' ? end + 1 : end);
});

/** DATA, or one character. */
const carriageControl = custom('code|DATA', '', (cursor) => {
  const { text } = cursor.require('code');
  if (text !== 'DATA' && text.length > 1) throw cursor.invalid(text);
  return text;
});

export const operands = { lines: lineCount, target };

export const options = {
  finis: flag('FINIs', 'Close the file afterwards.'),
  stem: valued('STEm', rawWord('name'), 'Use the variables name1, name2 and so on. A read puts the count in name0.'),
  variable: valued('VAR', rawWord('name'), 'Use one variable for one line.'),
  string: valued('STring', literalText, 'The line to write, or the CP command. It takes the rest of the command.'),
  find: valued('FInd', delimited, 'Read up to a line that starts so, and give it and its number.'),
  locate: valued('LOcate', delimited, 'As FIND, for a line that has the characters anywhere.'),
  avoid: valued('Avoid', delimited, 'As FIND, for a line that lacks the characters.'),
  zone: valued('Zone', columnSpan, 'The columns that a search looks at.'),
  order: oneOf({ FIFO: 'Stack lines in order, as a plain read does.', LIFO: 'Stack each on top, as a search does.' }),
  skip: flag('SKip', 'Read without keeping the lines.'),
  margins: valued('Margins', columnSpan, 'Keep only these columns of each line.'),
  strip: flag('STRIP', 'Drop trailing blanks.'),
  notype: flag('NOTYPE', 'Leave out message 632E.'),
  letterCase: valued('CAse', keyword({ Upper: '', Mixed: '' }), 'Write in upper case, or as given.'),
  control: valued('CC', carriageControl, 'For PRINT: the carriage control, or DATA if each line starts with its own.'),
  buffer: valued('BUFfer', wholeNumber('length', '', { min: 1 }), 'For CP: allow a response beyond 8192 characters.'),
};

export type Request = ChosenOptions<typeof options> & { readonly lines: number };

export const errors: Partial<SyntaxErrors> = {
  extraOperand: (word) => badPlist(`Invalid positional argument ${word}`),
  invalidOption: (word) => badPlist(`Unknown option name ${word}`),
  missingOptionValue: (option) => badPlist(`Value missing after ${option} option`),
  invalidOptionValue: (word, option) => badPlist(`Value ${word} not valid for ${option} option`),
};

const SEARCHES = ['FIND', 'LOCATE', 'AVOID'];
const COMMON = ['MARGINS', 'STRIP', 'NOTYPE', 'STEM', 'VAR'];
const READING = [...COMMON, ...SEARCHES, 'ZONE', 'FIFO', 'LIFO', 'SKIP'];
const WRITING = [...COMMON, 'CASE', 'STRING'];

const ALLOWED: Record<Operation, readonly string[]> = {
  DISKR: [...READING, 'FINIS'],
  CARD: READING,
  CP: [...READING, 'STRING', 'BUFFER'],
  DISKW: [...WRITING, 'FINIS'],
  PUNCH: WRITING,
  PRINT: [...WRITING, 'CC'],
  EMSG: WRITING,
};

const EXCLUDED: Partial<Record<string, readonly string[]>> = {
  VAR: [...SEARCHES, 'STEM', 'FIFO', 'LIFO'],
  STEM: ['FIFO', 'LIFO'],
  FIND: ['LOCATE', 'AVOID'],
  LOCATE: ['AVOID'],
};

/** Refuses the options that do not go with the operation, or with one another. */
export function checkRequest(request: Request, operation: Operation, given: readonly string[]): void {
  for (const option of given) {
    if (!ALLOWED[operation].includes(option)) throw badPlist(`${option} option not valid with ${operation} operation`);
    const rival = EXCLUDED[option]?.find((other) => given.includes(other));
    if (rival) throw badPlist(`${option} option is not valid with ${rival} option`);
  }
  const { lines, string, stem, variable } = request;
  if (variable !== undefined && lines > 1) throw badPlist('VAR option with LINES>1 is invalid');
  if (string === undefined || operation === 'CP') return;
  if (lines === Infinity) throw badPlist('STRING option with LINES=* is valid only for CP operation');
  if (stem !== undefined || variable !== undefined) {
    throw badPlist(`STRING option is not valid with ${stem === undefined ? 'VAR' : 'STEM'} option`);
  }
}
