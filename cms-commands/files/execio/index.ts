import { defineCommand } from '../../../src/kernel/command.js';
import { fileMessages } from '../../../src/kernel/messages/files.js';
import { readCards, readCpResponse, writeMessages, writeSpool } from './devices.js';
import { readDisk, writeDisk } from './disk.js';
import { checkRequest, errors, operands, options } from './syntax.js';
import { variablesFor } from './transfer.js';

/** The options whose values eight-character tokens would spoil. */
const UNTOUCHED_OPTIONS = ['STRING', 'FIND', 'LOCATE', 'AVOID'];

export const execio = defineCommand({
  name: 'EXECIO',
  module: 'EIO',
  summary: "Move lines between a file, a spool device or CP and the stack or a script's variables.",
  notes: [
    'A file stays open, and keeps its place, until FINIS or the Ready line. A new file is V unless F is given; F is 80 long unless a length is given.',
    'Writing over a V record with one of another length drops all the records after it.',
    'A search that succeeds gives two lines: the line found, and the number of lines read, followed for DISKR by the record number.',
  ],
  operands,
  options,
  errors,
  reusesParsing: true,
  returnCodes: {
    1: 'A line or response was cut short.',
    2: 'The input ended before the count, or before a match.',
    3: 'The count ran out before a match.',
    24: 'The command is faulty, or the input file does not exist.',
    101: 'A line is too long for the punch or printer.',
    107: 'The line number would leave a gap in a V file.',
    112: 'The disk is read-only or not accessed.',
    1001: "CP failed: 1000 plus CP's return code, with any code from 1 to 3 in front.",
    2008: 'The variable name is not valid.',
  },
  examples: [
    {
      about: 'Add a line to a file.',
      enter: ['EXECIO 1 DISKW MY LOG A (FINIS STRING Started (at last)', 'TYPE MY LOG'],
      shows: ['Started (at last)'],
    },
    {
      about: 'Copy the second record of a file by way of the stack.',
      given: {
        'MY DATA A1': ['north', 'south'],
        'SECOND EXEC A1': ['&TRACE OFF', 'EXECIO 1 DISKR MY DATA A 2', 'EXECIO 1 DISKW NEW DATA A'],
      },
      enter: ['SECOND', 'TYPE NEW DATA'],
      shows: ['south'],
    },
  ],
  run(request, context) {
    const { target } = request;
    const { optionsGiven, origin } = context;
    checkRequest(request, target.operation, optionsGiven);
    if (!origin.extended && optionsGiven.some((option) => UNTOUCHED_OPTIONS.includes(option))) {
      throw fileMessages.badPlist('EXECIO options only allowed with extended plist');
    }
    const variables = variablesFor(request, context);
    switch (target.operation) {
      case 'DISKR':
        return readDisk(target, request, variables, context);
      case 'DISKW':
        return writeDisk(target, request, variables, context);
      case 'CARD':
        return readCards(request, variables, context);
      case 'CP':
        return readCpResponse(request, variables, context);
      case 'PUNCH':
        return writeSpool('PUNCH', request, variables, context);
      case 'PRINT':
        return writeSpool('PRINTER', request, variables, context);
      case 'EMSG':
        return writeMessages(request, variables, context);
    }
  },
});
