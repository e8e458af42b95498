import { message, type CmsMessage } from './message.js';

/** One of the errors that end an EXEC 2 or CMS EXEC script. */
export interface ExecFault {
  readonly returnCode: number;
  readonly text: string;
}

const fault = (returnCode: number, text: string): ExecFault => ({ returnCode, text });

export const cmsExecFaults = {
  badJump: fault(802, '&SKIP OR &GOTO ERROR'),
  fileFormat: fault(803, 'BAD FILE FORMAT'),
  tooManyArguments: fault(804, 'TOO MANY ARGUMENTS'),
  loopsTooDeep: fault(805, 'MAX DEPTH OF LOOP NESTING EXCEEDED'),
  syntax: fault(807, 'INVALID SYNTAX'),
  condition: fault(808, 'INVALID FORM OF CONDITION'),
  assignment: fault(809, 'INVALID ASSIGNMENT'),
  specialVariable: fault(810, 'MISUSE OF SPECIAL VARIABLE'),
  errorAction: fault(811, 'ERROR IN &ERROR ACTION'),
  conversion: fault(812, 'CONVERSION ERROR'),
  tooManyTokens: fault(813, 'TOO MANY TOKENS IN STATEMENT'),
  builtIn: fault(814, 'MISUSE OF BUILT-IN FUNCTION'),
  endInLoop: fault(815, 'EOF FOUND IN LOOP'),
  controlWord: fault(816, 'INVALID CONTROL WORD'),
  underflow: fault(817, 'EXEC ARITHMETIC UNDERFLOW'),
  overflow: fault(818, 'EXEC ARITHMETIC OVERFLOW'),
  specialCharacter: fault(819, 'SPECIAL CHARACTER IN VARIABLE SYMBOL'),
};

export const exec2Faults = {
  fileFormat: fault(10002, 'WRONG FILE FORMAT'),
  wordTooLong: fault(10003, 'WORD TOO LONG'),
  statementTooLong: fault(10004, 'STATEMENT TOO LONG'),
  controlWord: fault(10005, 'INVALID CONTROL WORD'),
  labelNotFound: fault(10006, 'LABEL NOT FOUND'),
  variableName: fault(10007, 'INVALID VARIABLE NAME'),
  condition: fault(10008, 'INVALID FORM OF CONDITION'),
  assignment: fault(10009, 'INVALID ASSIGNMENT'),
  missingArgument: fault(10010, 'MISSING ARGUMENT'),
  invalidArgument: fault(10011, 'INVALID ARGUMENT'),
  conversion: fault(10012, 'CONVERSION ERROR'),
  overflow: fault(10013, 'NUMERIC OVERFLOW'),
  functionName: fault(10014, 'INVALID FUNCTION NAME'),
  endInLoop: fault(10015, 'END OF FILE FOUND IN LOOP'),
  divisionByZero: fault(10016, 'DIVISION BY ZERO'),
  loopCondition: fault(10017, 'INVALID LOOP CONDITION'),
  errorAction: fault(10019, 'ERROR RETURN DURING &ERROR ACTION'),
  unsetArgument: fault(10020, 'ASSIGNMENT TO UNSET ARGUMENT'),
  outOfContext: fault(10021, 'STATEMENT OUT OF CONTEXT'),
  storage: fault(10097, 'INSUFFICIENT STORAGE AVAILABLE'),
  trace: (returnCode: number): ExecFault => fault(10099, `TRACE ERROR ${returnCode}`),
};

export const execMessages = {
  cmsExecError: (name: string, line: number, { returnCode, text }: ExecFault): CmsMessage =>
    message('072E', returnCode, () => `Error in EXEC file ${name}, line ${line}: ${text}`)(),
  exec2Error: (id: string, line: number, { returnCode, text }: ExecFault): CmsMessage =>
    message('085E', returnCode, () => `Error in ${id}, line ${line} - ${text}`)(),
  interrupted: message('4000E', 130, (script: string, line: number) => `Interrupted in ${script}, line ${line}`),
};
