import { defineCommand, origins } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { moduleMessages } from '../../src/kernel/messages/modules.js';
import { fileId, restOfLine } from '../../src/kernel/syntax/operands.js';
import { COMPILE_GREETER, GREETER } from './examples.js';
import { loadModule } from './genmod.js';
import { loadFiles } from './load.js';
import { startLoaded } from './loader.js';

const SEARCH_ORDER = ['EXEC', 'MODULE', 'TEXT'];
const WARNINGS_ONLY = 4;

export const run = defineCommand({
  name: 'RUN',
  module: 'RUN',
  summary: 'Do whatever it takes to run an EXEC, a MODULE, a TEXT file or a BASIC source file.',
  operands: {
    id: fileId({
      defaults: { type: '', mode: '*' },
      help: 'The program. Without a filetype, EXEC, MODULE and TEXT are tried in that order. BASIC is compiled first.',
    }),
    rest: restOfLine('[(argument ...]', 'What to pass to it.'),
  },
  returnCodes: { 28: 'The file was not found, or nothing can run its type.' },
  errors: { incompleteFileId: () => messages.noFilename() },
  examples: [
    {
      about: 'Load and start a compiled program',
      given: GREETER,
      enter: [COMPILE_GREETER, 'RUN HELLO (THERE'],
      shows: ['DMSLIO740I Execution begins ...', 'Hello, THERE'],
    },
  ],
  run({ id, rest }, context) {
    const { session, disks, line } = context;
    const given = rest === '' ? [] : line.tokens.slice(line.tokens.findIndex(({ text }) => text === '(') + 1);
    if (rest !== '' && !rest.startsWith('(')) throw messages.invalidParameter(rest.split(' ')[0].toUpperCase());
    const tokens = given.at(-1)?.text === ')' ? given.slice(0, -1) : given;
    const type = (id.type === '' ? SEARCH_ORDER : [id.type]).find((one) => disks.find({ ...id, type: one }));
    if (type === undefined) throw messages.fileNotFound({ ...id, type: id.type || '*' });

    if (type === 'EXEC') return session.execute(['EXEC', id.name, ...tokens.map(({ text }) => text)].join(' '));
    if (type === 'BASIC') {
      const source = id.mode === '*' ? id.name : `${id.name} BASIC ${id.mode}`;
      const returnCode = session.execute(`BASIC ${source}`, origins.command);
      if (returnCode > WARNINGS_ONLY) return returnCode;
    } else if (!SEARCH_ORDER.includes(type)) throw moduleMessages.noProcessor(type);
    if (type === 'MODULE') loadModule({ ...id, type }, session);
    else loadFiles([id.name], { map: 'NOMAP' }, false, context);
    return startLoaded(undefined, tokens, session);
  },
});
