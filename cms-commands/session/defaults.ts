import { defineCommand, type Command, type CommandContext } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import { parserErrors } from '../../src/kernel/syntax/cursor.js';
import { findKeyword, fullName } from '../../src/kernel/syntax/keywords.js';
import { converted, keyword, optional, repeated, word } from '../../src/kernel/syntax/operands.js';
import { CHOICES, defaultOptions, HELP_SECTIONS, saveOption, type Choice } from './default-options.js';

const served = Object.keys(CHOICES);
const isSection = (name: string): boolean => findKeyword(name, HELP_SECTIONS) !== undefined;

const describe = ({ keywords, value }: Choice): string => `${keywords.join('|')}${value ? ' value' : ''}`;

const commandName = converted(
  keyword(Object.fromEntries(served.map((name) => [name, `Takes ${CHOICES[name].map(describe).join(', ')}.`]))),
  (name) => findKeyword(name, served) as string,
);

/** Reads all the options before any is saved, so that a mistake changes nothing. */
function readChoices(command: string, words: readonly string[]): Map<Choice, string> {
  const keywords = CHOICES[command].flatMap((choice) => choice.keywords);
  const chosen = new Map<Choice, string>();
  for (let index = 0; index < words.length; index++) {
    const found = findKeyword(words[index], keywords);
    const choice = CHOICES[command].find((one) => found !== undefined && one.keywords.includes(found));
    if (found === undefined || !choice) throw messages.invalidOption(words[index]);
    let option = fullName(found);
    if (choice.value) {
      const value = words.at(++index);
      if (value === undefined) throw messages.missingOptionValue('value', option);
      if (!choice.value.test(value)) throw messages.badOptionValue('value', value, option);
      option += ` ${value}`;
    }
    // Sections of a HELP page add up, where other keywords replace one another.
    const earlier = chosen.get(choice);
    chosen.set(
      choice,
      isSection(option) && earlier !== undefined && earlier !== 'ALL' ? `${earlier} ${option}` : option,
    );
  }
  return chosen;
}

function list(commands: readonly string[], { session, console }: CommandContext): void {
  for (const command of commands) {
    console.writeLine(`The following is a list of your default options for the ${fullName(command)} command:`);
    console.writeLine(defaultOptions(session, command).join(' '));
  }
  console.writeLine("To change these default options enter 'DEFAULTS Set Cmdname Opt1 <Opt2..>'.");
}

export const defaults: Command = defineCommand({
  name: 'DEFAULTS',
  module: 'WDF',
  summary: 'Set or show the options that some commands use when none is given.',
  operands: {
    action: optional(keyword({ Set: 'Save options for a command.', List: 'Show those of one command, or of all.' })),
    command: optional({ ...commandName, usage: 'command' }),
    words: repeated(word('option')),
  },
  errors: parserErrors,
  notes: ['The options are kept in LASTING GLOBALV, in the group $DEFAULT. Those on a command line override them.'],
  returnCodes: { 24: 'The command or an option is not one that DEFAULTS serves.' },
  examples: [
    {
      about: 'Make HELP short',
      enter: ['DEFAULTS SET HELP BRIEF'],
      shows: [
        'The following default options have been set:',
        'HELP BRIEF',
        "To change any default options enter 'DEFAULTS Set Cmdname Opt1 <Opt2..>'.",
      ],
    },
  ],
  run({ action, command, words }, context) {
    if (action !== 'SET') {
      if (words.length > 0) throw parserErrors.extraOperand(words[0]);
      return list(command === undefined ? served : [command], context);
    }
    if (command === undefined) throw parserErrors.missingOperand('command');
    if (words.length === 0) throw sessionMessages.noOptions();
    const chosen = readChoices(command, words);
    for (const [choice, option] of chosen) saveOption(context.session, command, choice, option);
    context.respond('The following default options have been set:');
    context.respond([fullName(command), ...chosen.values()].join(' '));
    context.respond("To change any default options enter 'DEFAULTS Set Cmdname Opt1 <Opt2..>'.");
  },
});
