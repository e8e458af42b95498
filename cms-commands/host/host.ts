import fs from 'node:fs';
import path from 'node:path';
import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { hostMessages } from '../../src/kernel/messages/unattended.js';
import type { Session } from '../../src/kernel/session.js';
import { rawWord, restOfLine, type Syntax } from '../../src/kernel/syntax/operands.js';
import { initialValues, optionReader, stacking, valued, type ChosenOptions } from '../../src/kernel/syntax/options.js';
import { upperCase } from '../../src/storage/characters.js';
import { hostPath } from './host-path.js';
import { runHostProgram } from './programs.js';

const options = {
  stacking: stacking(),
  stem: valued('STEM', rawWord('name'), 'Put the lines in name1, name2 and so on, and their count in name0.'),
  directory: valued('DIRectory', hostPath(), 'Run the program there instead of on the A-disk.'),
};

type Options = ChosenOptions<typeof options>;

const readOptions = optionReader(options, { conflicts: { STEM: ['STACK', 'FIFO', 'LIFO'] } });

/** The options come first, because a parenthesis after the program's name is the program's own. */
const leadingOptions: Syntax<Options> = {
  usage: '[(option ...)]',
  explanations: Object.values(options).flatMap(({ keywords }) =>
    keywords.map(({ keyword, value, help }) => ({ term: value ? `${keyword} ${value.usage}` : keyword, help })),
  ),
  expectations: [],
  parse(cursor) {
    const values = initialValues(options);
    readOptions(cursor, values);
    return values as Options;
  },
};

function directoryNamed(name: string, session: Session): string {
  const directory = path.resolve(session.workingDirectory, name);
  if (!fs.existsSync(directory) || !fs.statSync(directory).isDirectory()) throw hostMessages.noDirectory(name);
  return directory;
}

/** The count is kept up to date, so it is right however the program ends. */
function stemFiller(stem: string, { variables }: CommandContext): (line: string) => void {
  if (!variables) throw hostMessages.noVariables();
  if (!variables.isValidName(`${stem}0`)) throw hostMessages.invalidStem(stem);
  let count = 0;
  variables.set(`${stem}0`, '0');
  return (line) => {
    variables.set(`${stem}${++count}`, line);
    variables.set(`${stem}0`, String(count));
  };
}

export const host = defineCommand({
  name: 'HOST',
  module: 'HST',
  summary: 'Run a program of the host system.',
  notes: [
    "No shell is involved: only blanks and quotes mean anything, and within quotes a doubled quote stands for one. The program runs in the A-disk's directory, with no input.",
    'In REXX, ADDRESS HOST does the same and takes WITH for its input and output. ADDRESS SYSTEM goes through the shell.',
  ],
  operands: { options: leadingOptions, command: restOfLine('program [argument ...]') },
  returnCodes: {
    0: "Or any other: the program's exit status.",
    126: 'The program cannot be run.',
    127: 'The program was not found.',
    128: "Plus a signal's number: the program was killed.",
  },
  examples: [
    {
      about: 'Quotes group, and nothing is expanded',
      enter: ['HOST echo "two  blanks" $HOME'],
      shows: ['two  blanks $HOME'],
    },
  ],
  run({ options: { stacking, stem, directory }, command }, context) {
    const { session, stack } = context;
    session.requireUnrestricted('A host program');
    const toStack = stacking && ((line: string) => stack.add(line, stacking));
    const output = stem === undefined ? toStack : stemFiller(upperCase(stem), context);
    return runHostProgram(command, { output }, session, directory && directoryNamed(directory, session));
  },
});
