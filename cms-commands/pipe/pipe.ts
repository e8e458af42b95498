import { defineCommand } from '../../src/kernel/command.js';
import { restOfLine } from '../../src/kernel/syntax/operands.js';
import { runPipeline } from '../../src/pipelines/index.js';

export const pipe = defineCommand({
  name: 'PIPE',
  module: 'PIP',
  summary: 'Run a pipeline: stages that pass records from one to the next.',
  operands: {
    specification: restOfLine(
      '[(options)] [label:] stage | stage ...',
      'The stages, with a bar between. Two bars stand for a bar in an operand.',
    ),
  },
  notes: [
    'The options are STAGESEP c for another separator, ENDCHAR c for a character that ends a pipeline and starts another, ESCAPE c for one that makes the next character ordinary, and NAME word for a name to be shown in messages. LISTERR and LISTRC show return codes as stages end, LISTCMD shows the commands of stages in REXX, and MSGLEVEL n and NOMSGLEVEL n turn on and off the lines that give the text (1) and place (4) of a stage.',
    'A label in front of a stage names it. Each later use of the label alone is the next stream of that stage.',
    'HELP PIPE PIPE lists the stages.',
  ],
  returnCodes: {
    0: 'Every stage ended well.',
    146: 'A file to be read does not exist. Other positive codes are the highest that a stage or its command gave.',
    [-27]: 'No stage has that name. Other negative codes are faults in the shape of the specification.',
    [-4095]: 'The pipeline stalled: every stage was waiting for another.',
  },
  examples: [
    {
      about: 'Sort the words of a file',
      given: { 'POEM TEXT A1': ['to be or', 'not to be'] },
      enter: ['PIPE < poem text | split | sort unique | join * / / | console'],
      shows: ['be not or to'],
    },
    {
      about: 'Treat some records differently, keeping their order',
      enter: ['PIPE (END ?) literal a1 b2 a3| split | l: locate /a/ | xlate upper | f: faninany | console ? l: | f:'],
      shows: ['A1', 'b2', 'A3'],
    },
  ],
  run: ({ specification }, { session }) => runPipeline(specification, session),
});
