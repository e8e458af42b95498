import { messages } from '../../src/kernel/messages/common.js';
import type { CmsMessage } from '../../src/kernel/messages/message.js';

const file = { name: '&1', type: '&2', mode: '&3' };

/** The messages that many commands share, with markers for their inserts: what XMITMSG and HELP know as DMS. */
export const systemMessages = (): readonly (readonly [message: CmsMessage, advice: string])[] => [
  [messages.noFilename(), 'The command needs a filename as its first operand.'],
  [messages.fileNotFound(file), 'Check the spelling, and use QUERY SEARCH to see whether its disk is accessed.'],
  [
    messages.invalidOption('&1'),
    'The word after the parenthesis is not an option of this command, or is cut too short.',
  ],
  [messages.missingValue('&1'), 'An operand, or the value of an option, was left out.'],
  [messages.invalidFunction('&1'), 'The word after the name of the command is not one of its forms.'],
  [messages.fileExists(file), 'Erase the file, choose another name, or give REPLACE where the command has it.'],
  [messages.invalidOptionValue('&1', '&2'), 'The option does not take that value.'],
  [messages.readOnlyDisk('&1'), 'Write to another disk, or access this one again for writing.'],
  [messages.noFunction(), 'The command needs a word that says what it is to do.'],
  [messages.invalidMode('&1'), 'A filemode is a letter, with or without a digit from 0 to 6.'],
  [messages.incompleteFileId(), 'A file id is a filename, a filetype and, for some commands, a filemode.'],
  [messages.invalidCharacter('&1', '&2'), 'Names are made of letters, digits and $ # @ + - : _.'],
  [messages.repeatedOption('&1'), 'Give the option once.'],
  [messages.conflictingOptions('&1', '&2'), 'Give only one of the two.'],
  [messages.diskNotAccessed('&1'), 'No disk has that mode letter. ACCESS gives it one.'],
  [messages.invalidParameter('&1'), 'The operand is wrong or surplus. Options need a parenthesis before them.'],
  [messages.readError('&1', '&2'), 'The host could not read the file, or its content is damaged.'],
  [messages.writeError('&1', '&2'), 'The host could not write the file. Check the permissions of its directory.'],
  [messages.diskFull('&1'), 'The host file system has no room left.'],
  [messages.storageExceeded(), 'A value grew too large, or calls were nested too deeply.'],
  [messages.missingOperand(), 'The command needs more operands.'],
  [messages.invalidOperand('&1', '&2'), 'The operand is not of the kind that the command takes there.'],
  [messages.unexpectedOperand('&1'), 'The command was complete before that word.'],
  [messages.missingOptionValue('&1', '&2'), 'The option must be followed by a value.'],
  [messages.unknownOption('&1'), 'The word is not an option of this command.'],
  [messages.badOptionValue('&1', '&2', '&3'), 'The option does not take that value.'],
  [messages.interrupted(), 'HI or Ctrl-C stopped the command.'],
  [messages.internalError('&1'), 'This is a fault in the product. With CMS_DEBUG=1 set, the message says where.'],
  [messages.ambiguousFile('&1', '&2'), 'Two host files have names that differ only in case.'],
  [messages.restricted('&1'), 'The session may not reach outside its disks.'],
  [messages.notProvided('&1', '&2'), 'The command is in the CMS manual, but has no counterpart here.'],
];
