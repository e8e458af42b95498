// EXECIO's operations other than DISKR and DISKW.
import type { CommandContext } from '../../../src/kernel/command.js';
import { openDefinedReader, openDefinedWriter } from '../../../src/kernel/file-definitions.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import { characterCount, trimBlanks } from '../../../src/storage/characters.js';
import { readerOf, writing } from '../../../src/storage/records.js';
import type { Request } from './syntax.js';
import { readLines, TRUNCATED, writeLines, type Variables } from './transfer.js';

const CP_BUFFER = 8192;
const UNKNOWN_CP_COMMAND = 1;
const MESSAGE_CODE_LENGTH = 10;
const LINE_TOO_LONG = 1;
const DEVICE_WIDTHS = { PUNCH: 80, PRINTER: 204 };

/** Reports the failure of a lower routine, and returns EXECIO's code for it. */
export function ioFailure(code: number, routine: string, { notype }: Request, context: CommandContext): number {
  if (!notype) context.report(fileMessages.execioFailed(code, routine));
  return 100 + code;
}

export function readCards(request: Request, variables: Variables | undefined, context: CommandContext): number {
  const reader = openDefinedReader({ ddname: 'EXECIO', device: 'READER', leaveOpen: true }, context.session);
  try {
    return readLines(reader, request, variables, context);
  } finally {
    reader.close();
  }
}

export function readCpResponse(request: Request, variables: Variables | undefined, context: CommandContext): number {
  const { session, console } = context;
  const command = (request.string ?? console.readLine() ?? '').trim();
  const response: string[] = [];
  let room = Math.max(request.buffer ?? 0, CP_BUFFER);
  const collect = (line: string): void => {
    if (room > 0) response.push(line.slice(0, room));
    room -= line.length + 1;
  };
  const run = (): number => session.installation.runCp?.(command, session) ?? UNKNOWN_CP_COMMAND;
  const cpCode = command === '' ? 0 : console.divert(collect, () => session.reporting(run));
  const readCode = readLines({ ...readerOf(response), givesEveryMatch: true }, request, variables, context);
  const ownCode = readCode || (room < -1 ? TRUNCATED : 0);
  return cpCode === 0 ? ownCode : ownCode * 10_000 + 1000 + cpCode;
}

export function writeSpool(
  device: 'PUNCH' | 'PRINTER',
  request: Request,
  variables: Variables | undefined,
  context: CommandContext,
): number {
  const { control } = request;
  const definition = { ddname: 'EXECIO', device, recfm: control === undefined ? 'V' : 'VA', leaveOpen: true };
  const width = DEVICE_WIDTHS[device] + Number(control !== undefined);
  let isTooLong = false;
  writing(openDefinedWriter(definition, context.session), (writer) => {
    const write = (line: string): void => {
      const record = control === undefined || control === 'DATA' ? line : control + line;
      const fitted = record.length > width ? trimBlanks(record) : record;
      isTooLong ||= characterCount(fitted) > width;
      if (!isTooLong) writer.write(fitted);
    };
    writeLines(write, request, variables, context);
  });
  return isTooLong ? ioFailure(LINE_TOO_LONG, device === 'PUNCH' ? 'PUNCHC' : 'PRINTL', request, context) : 0;
}

/** A line starts with a ten-character code, which CP SET EMSG shows or hides apart from the text. */
export function writeMessages(request: Request, variables: Variables | undefined, context: CommandContext): number {
  const { session, console } = context;
  const show = (line: string): void => {
    const [code, text] = [line.slice(0, MESSAGE_CODE_LENGTH), line.slice(MESSAGE_CODE_LENGTH).replace(/^ /, '')];
    const shown = { ON: line, CODE: code, TEXT: text, OFF: undefined }[session.settings.errorMessages];
    if (shown !== undefined) console.writeMessage(shown);
  };
  writeLines(show, request, variables, context);
  return 0;
}
