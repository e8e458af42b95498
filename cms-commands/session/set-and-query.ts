// What SET and QUERY do with an operand that is none of their own forms.
import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { UNKNOWN_COMMAND } from '../../src/kernel/dispatcher.js';
import { messages } from '../../src/kernel/messages/common.js';
import { rawWord, repeated, restOfLine } from '../../src/kernel/syntax/operands.js';
import { stacking } from '../../src/kernel/syntax/options.js';
import { captured } from './query-form.js';

const CP_RESPONSE_LIMIT = 8192;
const RESPONSE_TOO_LONG = 88;

function passToCp(command: string, mayPass: boolean, { session, line, origin }: CommandContext): number {
  const operand = line.tokens.at(1)?.text;
  if (operand === undefined || operand === '(') throw messages.noFunction();
  if (!session.settings.impliedCp) throw messages.invalidFunction(operand);
  const returnCode = mayPass ? session.installation.runCp?.(command, session) : undefined;
  if (returnCode === undefined && origin.fromTerminal) throw messages.invalidFunction(operand);
  return returnCode ?? UNKNOWN_COMMAND;
}

const examplesFor = (command: string, module: string) => [
  {
    about: 'With IMPCP OFF, only the operands of CMS are known',
    enter: ['SET IMPCP OFF', `${command} TIMER`],
    shows: [`DMS${module}014E Invalid function TIMER`],
    returnCode: 24,
  },
];

export const set = defineCommand({
  name: 'SET',
  module: 'SET',
  summary: 'Change a setting of the session.',
  operands: { setting: restOfLine('setting value', 'One of the forms of SET, or of CP SET.') },
  notes: ['A setting that CMS does not have goes to CP from the terminal and ADDRESS CMS, while IMPCP is ON.'],
  returnCodes: { [-3]: 'CMS has no such setting, and CP was not asked.', 24: 'The operands are wrong.' },
  examples: examplesFor('SET', 'SET'),
  run: ({ setting }, context) => passToCp(`SET ${setting}`, context.origin.fullSearch, context),
});

export const query = defineCommand({
  name: 'Query',
  module: 'QRY',
  summary: 'Show or stack a setting, the disks, or other facts about the session.',
  operands: { words: repeated(rawWord('subject', 'One of the forms of QUERY, or of CP QUERY.')) },
  options: { stacked: stacking() },
  strict: true,
  notes: [
    'While IMPCP is ON, a subject that CMS does not have goes to CP from the terminal and ADDRESS CMS, and from any EXEC that stacks the answer. Headings are stacked too.',
  ],
  returnCodes: {
    [-3]: 'CMS has no such subject, and CP was not asked.',
    24: 'The operands are wrong.',
    88: 'The answer from CP is longer than 8192 characters, so nothing was stacked.',
  },
  examples: examplesFor('QUERY', 'QRY'),
  run({ words, stacked }, context) {
    const command = `QUERY ${words.join(' ')}`;
    if (!stacked) return passToCp(command, context.origin.fullSearch, context);
    const { lines, returnCode } = captured(context.session, () => passToCp(command, true, context));
    if (lines.join('\n').length > CP_RESPONSE_LIMIT) return RESPONSE_TOO_LONG;
    for (const line of lines) context.respond(line, stacked);
    return returnCode;
  },
});
