// The environment's messages. BAS00016 is IBM's number, and the confirmations that the manuals show keep their words.
import { entry, type Complaint } from '../syntax/diagnostics.js';

/** Thrown to give up a command. `at` is the place in its text that is at fault, if any. */
export class Refusal extends Error {
  constructor(
    readonly complaint: Complaint,
    readonly at?: number,
  ) {
    super(complaint.text);
  }
}

export const notices = {
  expected: entry('00001S', (what: string) => `${what} EXPECTED`),
  notImmediate: entry('00002S', () => 'THIS STATEMENT NEEDS A LINE NUMBER'),
  oneStatement: entry('00003S', () => 'IMMEDIATE STATEMENTS ARE ENTERED ONE AT A TIME, WITH NO LABEL'),
  notInImmediate: entry('00004S', (what: string) => `AN IMMEDIATE STATEMENT CANNOT REFER TO ${what}`),
  optionWhileStopped: entry('00005E', () => 'OPTIONS CANNOT BE CHANGED WHILE A PROGRAM IS STOPPED'),
  baseInUse: entry('00006E', () => 'THE BASE CANNOT BE CHANGED WHILE THERE ARE ARRAYS. DROP THEM FIRST'),
  unknownCommand: entry('00007S', (word: string) => `${word} IS NOT A COMMAND OR A STATEMENT. ENTER HELP FOR A LIST`),
  inputEnded: entry('00008S', () => 'THE INPUT ENDED BEFORE A QUIT COMMAND. BASIC HAS ENDED'),
  rescued: entry('00009W', (file: string) => `THE UNSAVED PROGRAM HAS BEEN KEPT IN ${file}`),

  emptyWorkspace: entry('00010E', () => 'THE WORKSPACE IS EMPTY'),
  noSuchLine: entry('00011E', (line: number | string) => `THERE IS NO LINE ${line}`),
  emptyRange: entry(
    '00012E',
    (from: number | string, to: number | string) => `THERE ARE NO LINES FROM ${from} TO ${to}`,
  ),
  overlap: entry('00013E', (line: number) => `THE NEW LINE NUMBERS WOULD OVERLAP LINE ${line}`),
  numberTooHigh: entry('00014E', () => 'A LINE NUMBER WOULD EXCEED 9999999'),
  wouldResolve: entry(
    '00015E',
    (from: number, to: number) => `LINE ${from} REFERS TO A MISSING LINE ${to}, WHICH RENUMBER WOULD CREATE`,
  ),
  noBreakpoint: entry('00016W', () => 'BREAKPOINT NOT SET FOR LINE. LINE NUMBER IGNORED'),
  referencesKept: entry('00017W', (line: number) => `LINE ${line} HAS A SYNTAX ERROR, SO ITS REFERENCES ARE UNCHANGED`),
  notFound: entry('00018W', () => 'STRING NOT FOUND'),
  needsScroll: entry('00019E', () => 'ONLY A DISPLAY TERMINAL IN SCROLL MODE HAS AN INPUT AREA TO PUT THE LINE IN'),
  numberChanged: entry('00020E', (line: number) => `THE LINE NUMBER MUST STAY ${line}. THE LINE IS UNCHANGED`),

  fileNotFound: entry('00030E', (file: string) => `FILE ${file} NOT FOUND`),
  unusableWorkspace: entry('00031E', (file: string, why: string) => `FILE ${file} CANNOT BE FETCHED: ${why}`),
  cancelled: entry('00032W', () => 'COMMAND CANCELLED'),
  logging: entry('00033E', (state: string) => `LOGGING IS ALREADY ${state}`),
  profilesTooDeep: entry('00034E', (limit: number) => `PROFILES ARE NESTED MORE THAN ${limit} DEEP`),
  systemFailed: entry('00035W', (returnCode: number) => `THE CMS COMMAND GAVE RETURN CODE ${returnCode}`),
  noHelp: entry('00036E', (name: string) => `THERE IS NO HELP FOR ${name}`),

  notStopped: entry('00040E', () => 'NO PROGRAM IS STOPPED. USE RUN'),
  outOfReach: entry(
    '00041E',
    (line: number) => `LINE ${line} IS NOT IN THE PROGRAM UNIT, FUNCTION OR BLOCK THAT IS STOPPED`,
  ),
  noMainProgram: entry('00042E', () => 'THE WORKSPACE HAS NO MAIN PROGRAM'),
  noVariable: entry('00043E', (name: string) => `THERE IS NO VARIABLE ${name}`),
  running: entry('00044E', () => 'BASIC CANNOT TAKE A COMMAND WHILE ITS PROGRAM IS RUNNING'),
  noScript: entry('00045E', () => 'ONLY A REXX OR EXEC 2 SCRIPT HAS VARIABLES TO COPY'),
  badValue: entry('00046E', (name: string, why: string) => `${name} CANNOT BE COPIED: ${why}`),

  completed: entry('00100I', (command: string) => `${command} COMPLETED`),
  lines: entry('00101I', (which: string, done: string) => `${which} ${done}`),
  count: entry('00102I', (count: number, done: string) => `${count} LINE(S) ${done}`),
  named: entry('00103I', (name: string) => `'${name}' IS THE WORKSPACE NAME`),
  unnamed: entry('00104I', () => 'THE WORKSPACE DOES NOT HAVE A NAME'),
  written: entry('00105I', (file: string, done: string) => `${file} ${done}`),
  nothingReplaced: entry('00106I', (file: string) => `THERE WAS NO ${file} TO REPLACE`),
  noBreakpoints: entry('00107I', () => 'NO BREAKPOINTS'),
  noErrors: entry('00108I', () => 'NO LINES HAVE SYNTAX ERRORS'),
  at: entry('00109I', (event: string, line: number) => `${event} AT LINE ${line}`),
  returnCode: entry(
    '00110I',
    (event: string, line: number, code: number) => `${event} AT LINE ${line}. RETURN CODE ${code}`,
  ),
  loaded: entry('00112I', (count: number, name: string) => `${count} LINES LOADED. '${name}' IS THE WORKSPACE NAME`),
  ranOff: entry('00111I', (line: number) => `END OF MAIN PROGRAM ENCOUNTERED AFTER LINE ${line}`),
};
