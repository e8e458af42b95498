import { defineCommand } from '../../src/kernel/command.js';
import { globalVariables, UNNAMED_GROUP } from '../../src/kernel/global-variables.js';
import { messages } from '../../src/kernel/messages/common.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import { findKeyword } from '../../src/kernel/syntax/keywords.js';
import { custom, type Syntax } from '../../src/kernel/syntax/operands.js';
import { upperCase } from '../../src/storage/characters.js';
import { functions } from './globalv-functions.js';

const keywords = Object.keys(functions);

const selection = custom(
  '[SELECT [group]]',
  'The group to work on. With no function after it, this becomes the default group, which starts as UNNAMED.',
  (cursor) => (cursor.accept('SELECT') ? (cursor.next()?.text ?? UNNAMED_GROUP) : undefined),
);

const functionCall: Syntax<{ name?: string; rest: string }> = {
  usage: '[function [operands]]',
  explanations: keywords.map((name) => ({ term: `${name} ${functions[name][0]}`.trim(), help: functions[name][1] })),
  expectations: [{ kind: 'keyword', keywords }],
  parse: (cursor) => ({ name: cursor.next()?.text, rest: cursor.rest() }),
};

export const globalv = defineCommand({
  name: 'GLOBALV',
  module: 'GLO',
  summary: 'Share named values among EXECs, and keep them between sessions.',
  operands: { selected: selection, call: functionCall },
  notes: [
    'At first use the values are read from INITIAL, LASTING and SESSION GLOBALV on the A-disk. Of these, a later file overrides an earlier one.',
    'From the terminal and ADDRESS CMS, names and values are put in upper case. Use ADDRESS COMMAND, or PUT, to keep their case.',
  ],
  returnCodes: {
    1: 'A name or value was cut to 255 characters.',
    4: 'There is no such function, or it cannot be used from here.',
    24: 'No function was given, or it has a surplus operand.',
    100: 'One of the files cannot be read or written.',
    508: 'GET or PUT was given a name that is not a variable of the script.',
  },
  examples: [
    {
      about: 'Keep a value for later sessions',
      enter: ['GLOBALV SELECT BUILD SETP TARGET PAYROLL', 'GLOBALV SELECT BUILD LIST'],
      shows: ['SELECTED TABLE IS: BUILD', ' TARGET=PAYROLL'],
    },
  ],
  run({ selected, call: { name, rest } }, { session, origin, variables }) {
    const store = globalVariables(session);
    if (name === undefined) {
      if (selected === undefined) throw messages.noFunction();
      store.select(selected);
      return 0;
    }
    const keyword = findKeyword(name, keywords);
    if (keyword === undefined) throw sessionMessages.invalidGlobalFunction(name);
    const text = origin.fullSearch ? upperCase(rest) : rest;
    const words = text.split(' ').filter((word) => word !== '');
    const [, , action] = functions[keyword];
    const group = selected ?? store.defaultGroup;
    return action({ session, origin, variables, name, store, group, hasSelect: selected !== undefined, text, words });
  },
});
