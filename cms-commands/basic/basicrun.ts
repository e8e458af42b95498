import { findDecks } from '../../basic/compiler/library.js';
import { runCompiled } from '../../basic/compiler/run-compiled.js';
import { defineCommand } from '../../src/kernel/command.js';
import { basicMessages } from '../../src/kernel/messages/basic.js';
import { optional, restOfLine, word } from '../../src/kernel/syntax/operands.js';

export const basicrun = defineCommand({
  name: 'BASICRUN',
  module: 'BAS',
  summary: 'Run a compiled BASIC program.',
  operands: {
    name: optional(word('fn', 'The program, in the file fn TEXT or else in a GLOBAL TXTLIB.')),
    argument: restOfLine('[argument ...]', 'What PARM$ gives, as tokens: upper case, and eight characters at most.'),
  },
  notes: ['The return code is the value given to STOP or END. Afterwards, FILEDEFs without PERM are cleared.'],
  returnCodes: {
    28: 'No program was named.',
    32: 'An exception ended the program.',
    40: 'The program cannot be loaded.',
  },
  examples: [
    {
      about: 'A program that has not been compiled',
      enter: ['BASICRUN NOSUCH'],
      shows: ['DMSBAS4503E File NOSUCH TEXT not found'],
      returnCode: 40,
    },
  ],
  run({ name }, { session, line }) {
    if (name === undefined) throw basicMessages.noProgram();
    const decks = findDecks(name, session);
    if (!decks) throw basicMessages.programNotFound(name);
    return runCompiled(decks, name, line.tokens.slice(2), session);
  },
});
