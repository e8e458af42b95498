import { message } from './message.js';

export const maclibMessages = {
  inputNotFound: message('002W', 4, (name: string) => `File ${name} MACRO or COPY not found`),
  memberNotFound: message(
    '013W',
    4,
    (name: string, library: string) => `Member ${name} not found in library ${library}`,
  ),
  noLibraryName: message('046E', 24, () => 'No library name specified'),
  invalidRecords: message('056E', 32, (file: string) => `File ${file} contains invalid record formats`),
  emptyLibrary: message('213W', 4, (library: string) => `Library ${library} not created, or erased if empty`),
};

/** The return code of a warning is its severity. */
export const updateMessages = {
  notCards: message('007E', 32, (file: string) => `File ${file} is not fixed, 80-character records`),
  prematureEnd: message(
    '010W',
    12,
    (file: string, number: string) => `Premature EOF on file ${file} - sequence number ${number} not found`,
  ),
  outputOutOfOrder: message(
    '174W',
    8,
    (from: string, to: string) => `Sequence error introduced in output file: ${from} to ${to}`,
  ),
  overflow: message('176W', 8, (number: string) => `Sequencing overflow following sequence number ${number}`),
  warningsIssued: message(
    '177I',
    0,
    (severity: number, ignoresRep: boolean) =>
      `Warning messages issued (severity = ${severity})${ignoresRep ? '; REP option ignored' : ''}`,
  ),
  updating: message('178I', 0, (source: string, updates: readonly string[]) =>
    [`Updating ${source}`, ...updates.map((update) => `           Applying ${update}`)].join('\n'),
  ),
  badMacsCard: message('179E', 32, (file: string) => `Missing or duplicate MACS card in control file ${file}`),
  missingPtf: message('180W', 12, (file: string) => `Missing PTF file ${file}`),
  noUpdates: message('181E', 40, () => 'No update files were found'),
  zeroIncrement: message('182W', 8, () => 'Sequence increment is zero'),
  badControlCard: message('183E', 32, (kind: 'CONTROL' | 'AUX') => `Invalid ${kind} file control card`),
  lateSequence: message('184W', 12, () => './ S not first card in update file - ignored'),
  badNumber: message('185W', 12, (field: string) => `Invalid character in sequence field ${field}`),
  numberNotFound: message('186W', 12, (number: string) => `Sequence number ${number} not found`),
  stackWithoutControl: message('187E', 24, () => 'Option STK invalid without CTL'),
  badStatement: message('207W', 12, () => 'Invalid update file control card'),
  inputOutOfOrder: message('210W', 4, (from: string, to: string) => `Input file sequence error: ${from} to ${to}`),
  usingDisk: message('304I', 0, () => 'Update processing will be done using disk'),

  badNesting: message(
    '419E',
    8,
    (file: string, whatIsOpen: string) =>
      `${file} has an error with quote/comment nesting. ${whatIsOpen} open at the end of the program.`,
  ),
  missingControlName: message('637E', 24, () => 'Missing value for the CTL option'),
  extraneousParameter: message('649E', 24, (parameter: string) => `Extraneous parameter ${parameter}`),
};
