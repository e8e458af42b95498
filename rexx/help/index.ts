import type { HelpTopic } from '../../src/kernel/help-topic.js';
import { functionTopics } from './functions.js';
import { instructionTopics } from './instructions.js';
import { program, topic } from './topic.js';

const overview = topic(
  'REXX',
  'The language of most EXECs, compiled when it is run.',
  [],
  [
    'An EXEC is in REXX when its first line starts with a comment, /* like this */, or with #!. Clauses end at a semicolon or the end of a line, and a comma at the end of a line continues the clause.',
    'Every value is a string. A variable that has no value stands for its own name in upper case. A name with periods, such as line.i, is an element of the stem line., chosen by the value of i.',
    'From the tightest to the loosest, the operators are: prefix + - \\; **; * / % //; + -; joining, by a blank, || or abuttal; the comparisons; &; | and &&. The comparisons = < > and their kin compare numbers as numbers and ignore outer blanks, while == << >> are exact. Not may be written \\, ¬ or ^.',
    'A clause that is only an expression is a command, and its return code goes into RC. An error that is not trapped ends the EXEC with return code 20000 plus the number of the error.',
    'HELP REXX followed by the name of an instruction or function describes it.',
  ],
  program(
    'Greet someone.',
    ["parse arg name; if name = '' then name = 'world'", "say 'Hello,' name'!'"],
    ['Hello, world!'],
  ),
);

export const helpTopics: readonly HelpTopic[] = [overview, ...instructionTopics, ...functionTopics];
