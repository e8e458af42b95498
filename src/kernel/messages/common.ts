import { formatFileId, type FileId } from '../../storage/file-id.js';
import { message } from './message.js';

export const messages = {
  noFilename: message('001E', 24, () => 'No filename specified'),
  fileNotFound: message('002E', 28, (id: FileId) => `File ${formatFileId(id)} not found`),
  invalidOption: message('003E', 24, (option: string) => `Invalid option: ${option}`),
  missingValue: message('005E', 24, (what: string) => `No ${what} specified`),
  invalidFunction: message('014E', 24, (name: string) => `Invalid function ${name}`),
  fileExists: message('024E', 28, (id: FileId) => `File ${formatFileId(id)} already exists`),
  invalidOptionValue: message(
    '029E',
    24,
    (value: string, option: string) => `Invalid parameter ${value} in the option ${option} field`,
  ),
  readOnlyDisk: message('037E', 36, (letter: string) => `Disk ${letter} is accessed as read/only`),
  noFunction: message('047E', 24, () => 'No function specified'),
  invalidMode: message('048E', 24, (mode: string) => `Invalid mode ${mode}`),
  incompleteFileId: message('054E', 24, () => 'Incomplete fileid specified'),
  invalidCharacter: message(
    '062E',
    20,
    (character: string, id: string) => `Invalid character ${character} in fileid ${id}`,
  ),
  repeatedOption: message('065E', 24, (option: string) => `${option} option specified twice`),
  conflictingOptions: message(
    '066E',
    24,
    (one: string, other: string) => `${one} and ${other} are conflicting options`,
  ),
  diskNotAccessed: message('069E', 36, (letter: string) => `Disk ${letter} not accessed`),
  invalidParameter: message('070E', 24, (parameter: string) => `Invalid parameter ${parameter}`),
  readError: message('104S', 100, (file: string, why: string) => `Error reading file ${file} from disk: ${why}`),
  writeError: message('105S', 100, (file: string, why: string) => `Error writing file ${file} on disk: ${why}`),
  diskFull: message('107S', 100, (file: string) => `Disk is full; file ${file} was not written`),
  storageExceeded: message('109S', 104, () => 'Virtual storage capacity exceeded'),

  missingOperand: message('386E', 24, () => 'Missing operand(s)'),
  invalidOperand: message('389E', 24, (kind: string, operand: string) => `Invalid ${kind}: ${operand}`),
  unexpectedOperand: message('391E', 24, (operand: string) => `Unexpected operand(s): ${operand}`),
  missingOptionValue: message('393E', 24, (kind: string, option: string) => `Missing ${kind} for ${option} option`),
  unknownOption: message('394E', 24, (option: string) => `Invalid option: ${option}`),
  badOptionValue: message(
    '395E',
    24,
    (kind: string, value: string, option: string) => `Invalid ${kind} ${value} for ${option} option`,
  ),

  interrupted: message('4000E', 130, () => 'Interrupted'),
  internalError: message('4001T', 256, (what: string) => `Internal error in cms-host: ${what}`),
  ambiguousFile: message('4002E', 28, (file: string, why: string) => `File ${file} is ambiguous: ${why}`),
  invalidFileName: message('4003E', 20, (id: string) => `Invalid fileid ${id}`),
  restricted: message('4004E', 40, (what: string) => `${what} is not allowed under --restricted`),
  notProvided: message('4005E', 40, (what: string, why: string) => `${what} is not provided: ${why}`),
  nestedTooDeeply: message('4006S', 104, (limit: number) => `EXECs are nested more than ${limit} deep`),
  hostFileWarning: message('4008W', 0, (file: string, what: string) => `File ${file}: ${what}`),
  hostFileNotFound: message('002E', 28, (path: string) => `File ${path} not found`),
  wrongDirection: message(
    '4007E',
    24,
    (ddname: string, device: string, use: 'input' | 'output') => `${ddname} is ${device}, which has no ${use}`,
  ),
};
