// CMS Pipelines has a catalogue of its own, with the prefix FPL. A stage's return code is the number of its message,
// and that of a fault in the shape of a specification is the negative of the number.
import { message, type CmsMessage, type Severity } from './message.js';

function fpl<Inserts extends unknown[]>(
  code: `${string}${Severity}`,
  text: (...inserts: Inserts) => string,
  returnCode = Number.parseInt(code, 10),
): (...inserts: Inserts) => CmsMessage {
  const make = message(code, returnCode, text);
  return (...inserts) => make(...inserts).with({ product: 'FPL', module: 'PIP' });
}

export const pipeMessages = {
  running: fpl('001I', (stage: string) => `... Running "${stage}"`, 0),
  issuedFrom: fpl('003I', (place: string) => `... Issued from ${place}`, 0),
  stageReturned: fpl('020I', (code: number) => `Stage returned with code ${code}`, 0),
  commandIssued: fpl('4909I', (command: string) => `Pipeline command "${command}"`, 0),
  version: fpl('086I', (version: string, level: string) => `cms-host Pipelines, ${version} ${level}`, 0),
  stageState: fpl('030I', (state: string) => `Stage is waiting ${state}`, 0),

  nullPipeline: fpl('012E', () => 'Null pipeline', -12),
  badOption: fpl('014E', (word: string) => `Option ${word} not valid`, -14),
  missingOptionValue: fpl('015E', (word: string) => `Value missing for keyword "${word}"`, -15),
  danglingEscape: fpl('016E', () => 'Last character is escape character', -16),
  nullStage: fpl('017E', () => 'Null stage found', -17),
  unknownStage: fpl('027E', (name: string) => `Entry point ${name} not found`, -27),
  stalled: fpl('029E', () => 'Pipelines stalled', -4095),
  undeclaredLabel: fpl('046E', (label: string) => `Label ${label} not declared`, -46),
  repeatedLabel: fpl('047E', (label: string) => `Label ${label} is already declared`, -47),
  misplacedConnector: fpl('099E', () => 'Connector not at the beginning or the end of a pipeline', -99),
  badConnector: fpl('100E', (text: string) => `Connector ${text} not valid here`, -100),
  repeatedConnector: fpl('101E', (text: string) => `Connector ${text} names a stream that is already used`, -101),
  connectorInPipe: fpl('195E', () => 'Pipeline cannot contain a connector outside CALLPIPE and ADDPIPE', -195),

  badCharacter: fpl('050E', (word: string) => `Not a character or hexadecimal representation: ${word}`),
  badRange: fpl('054E', (word: string) => `Range "${word}" not valid`),
  badNumber: fpl('058E', (word: string) => `Decimal number expected, but "${word}" was found`),
  unclosedString: fpl('060E', (text: string) => `Delimiter missing after string "${text}"`),
  badPlacement: fpl('063E', (word: string) => `Output specification "${word}" is not valid`),
  badDigits: fpl('065E', (word: string, kind: string) => `"${word}" is not ${kind}`),
  numberOutOfRange: fpl('066E', (word: string) => `Number ${word} is outside the valid range`),
  recordTooLong: fpl('078E', (length: number, most: number) => `Record length ${length} is more than ${most}`),
  mustBeFirst: fpl('087E', () => 'This stage must be the first stage of a pipeline'),
  undefinedStream: fpl('102E', (stream: string) => `Stream ${stream} not defined`),
  badOperand: fpl('111E', (word: string) => `Operand ${word} is not valid`),
  extraOperands: fpl('112E', (text: string) => `Excessive options "${text}"`),
  missingOperand: fpl('113E', (what: string) => `Required operand missing: ${what}`),
  cannotBeFirst: fpl('127E', () => 'This stage cannot be first in a pipeline'),
  notInRing: fpl('142E', (file: string) => `File "${file}" is not in the XEDIT ring`),
  noSuchFile: fpl('146E', (file: string) => `File "${file}" does not exist`),
  noSuchMember: fpl('150E', (name: string) => `Member ${name} not found`),
  needsSecondary: fpl('222E', () => 'Secondary stream not defined'),
  noVariables: fpl('233E', () => 'No active EXECCOMM environment found'),
  badVariable: fpl('235E', (name: string) => `Variable name is not valid: ${name}`),
  tooManyStreams: fpl('264E', (most: number) => `Too many streams: the stage takes ${most}`),
  badConversion: fpl('392E', (name: string, data: string) => `Conversion error in routine ${name}: "${data}"`),
  noEnvironment: fpl('420E', (name: string) => `Subcommand environment ${name} not found`),
  unusedInput: fpl('539E', (stream: number) => `Do not connect unused input stream ${stream}`),
  notNumeric: fpl('1038E', (text: string) => `Not a decimal number: "${text}"`),

  overLimit: fpl('4900E', (what: string, most: number) => `More than ${most} ${what}`, 104),
  fileKept: fpl('4901W', (file: string) => `File "${file}" was not replaced, because the pipeline failed`, 0),
  badExpression: fpl('4902E', (text: string) => `Expression not valid at "${text}"`, 111),
  badStructure: fpl('4903E', (word: string) => `${word} is out of place or is not closed`, 111),
  badArithmetic: fpl('4904E', () => 'Division by zero, or a result too large', 1039),
  pictureTooSmall: fpl('4905E', (value: string, picture: string) => `${value} does not fit picture ${picture}`, 1088),
  badBlock: fpl('4906E', (why: string) => `Blocked data not valid: ${why}`, 73),
  badDate: fpl('4907E', (text: string, format: string) => `"${text}" is not a date in format ${format}`, 1183),
  stageMessage: fpl('4908E', (number: number, text: string) => `Stage issued message ${number}: ${text}`, 0),
  otherFormat: fpl('4910E', (file: string, lrecl: number) => `File "${file}" has another format: F ${lrecl}`, 111),
};
