// The messages of the BASIC and BASICRUN commands. Their return codes are those of IBM BASIC's own table. The compiler's
// findings are in basic/syntax/diagnostics.ts, and run-time exceptions in basic/runtime/exception-codes.ts.
import { message } from './message.js';

export const basicMessages = {
  badFileSpec: message('4500E', 16, (spec: string) => `${spec} is not a valid file specification`),
  badSiteOption: message(
    '4501E',
    16,
    (file: string, record: number, text: string) => `Record ${record} of ${file} is not a valid option: ${text}`,
  ),
  noProgram: message('4502E', 28, () => 'No program specified'),
  programNotFound: message('4503E', 40, (name: string) => `File ${name} TEXT not found`),
  unusableText: message('4504E', 40, (file: string, why: string) => `File ${file} cannot be loaded: ${why}`),
  noMainProgram: message('4505E', 40, (name: string) => `${name} has no main program`),
  badDefinition: message(
    '4506E',
    16,
    (ddname: string, why: string) => `The FILEDEF for ${ddname} does not fit: ${why}`,
  ),
  recordTooLong: message(
    '4507E',
    32,
    (record: number, ddname: string, most: number) =>
      `Record ${record} has more than the ${most} characters that ${ddname} takes`,
  ),
};
