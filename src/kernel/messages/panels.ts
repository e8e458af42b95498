import { message } from './message.js';

export const panelMessages = {
  recordNotFound: message(
    '156E',
    32,
    (from: number, file: string, count: number) => `FROM ${from} not found--the file ${file} has only ${count} records`,
  ),
  invalidNumber: message('543E', 5, (text: string) => `Invalid number: ${text}`),
  targetNotFound: message('546E', 2, () => 'Target not found'),
  cursorOffData: message('561E', 3, () => 'Cursor is not on a valid data field'),
  appendOutsideList: message('651E', 40, (list: string) => `APPEND must be issued from ${list}`),
  invalidSymbol: message(
    '654E',
    24,
    (symbol: string, character: string) =>
      `Invalid symbol ${symbol}; invalid character ${character} following / symbol`,
  ),
  patternWithList: message('680E', 20, () => 'Invalid fileid specified with FILELIST option'),
};
