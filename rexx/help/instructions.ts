import type { HelpTopic } from '../../src/kernel/help-topic.js';
import { program, topic } from './topic.js';

const CONDITIONS =
  'ERROR is a command whose return code is not 0, and FAILURE one whose code is negative. HALT is HI or Ctrl-C. NOTREADY is a stream that failed.';

export const instructionTopics: readonly HelpTopic[] = [
  topic(
    'ADDRESS',
    'Choose where commands go; as a function, tell where they go.',
    [
      'ADDRESS [environment [command] | VALUE expression] [WITH connection ...]',
      'ADDRESS([Normal | Input | Output | Error])',
    ],
    [
      'CMS searches as the terminal does. COMMAND takes only full names in upper case, and needs EXEC before an EXEC. With a command, the choice is for that command alone. With no operands, the last two environments change places.',
      "A connection is INPUT, OUTPUT or ERROR, then for the last two APPEND or REPLACE, and then NORMAL, STEM name., STREAM name, FIFO '' or LIFO ''. A stem holds its count of lines in element 0.",
    ],
    program('Send one command elsewhere.', ["address command 'MAKEBUF'", "say rc address(); 'DROPBUF'"], ['1 CMS']),
  ),
  topic(
    'ARG',
    'Take the arguments apart in upper case; as a function, give one of them.',
    ['ARG [template [, template] ...]', 'ARG([n [, Exists | Omitted]])'],
    ['The instruction is short for PARSE UPPER ARG. The function with no arguments gives their number.'],
    program(
      'Read two arguments.',
      ["call show 'a b', 'c'; exit", 'show: arg first ., second; say first second arg(1) arg(); return'],
      ['A C a b 2'],
    ),
  ),
  topic(
    'CALL',
    'Run a routine, or set a trap that runs one.',
    ['CALL name [expression] [, [expression]] ...', 'CALL ON condition [NAME label]', 'CALL OFF condition'],
    [
      'The name is looked for among the labels (unless it is in quotes), the built-in functions, and then other EXECs. What the routine returns goes into RESULT, and SIGL holds the line of the call.',
      `A trap runs at the end of the clause, and the program then goes on. ${CONDITIONS}`,
    ],
    program('Use a result.', ['call double 21; say result; exit', 'double: return arg(1) * 2'], ['42']),
  ),
  topic(
    'DO',
    'Group instructions, or repeat them.',
    [
      'DO [name = start [TO limit] [BY step] [FOR count] | count | FOREVER] [WHILE test | UNTIL test]',
      '  instruction ...',
      'END [name]',
    ],
    ['The limit, step and count are worked out once. WHILE is tested before each pass, and UNTIL after it.'],
    program('Count down.', ['do i = 3 to 1 by -2; say i; end'], ['3', '1']),
  ),
  topic(
    'DROP',
    'Take away the values of variables.',
    ['DROP name | (list) ...'],
    ['A stem drops all its elements. A name in parentheses holds the names to drop.'],
    program('Forget a value.', ['x = 1; drop x; say x'], ['X']),
  ),
  topic(
    'EXIT',
    'End the program.',
    ['EXIT [expression]'],
    [
      'For an EXEC run as a command, the value is its return code and must be a whole number. Running off the end of the file is an EXIT.',
    ],
  ),
  topic(
    'IF',
    'Choose between two instructions.',
    ['IF test THEN instruction', '[ELSE instruction]'],
    ['The test must give 0 or 1. Both sides of & and | are always evaluated.'],
    program('Compare numbers.', ["if 10 > 9 then say 'yes'; else say 'no'"], ['yes']),
  ),
  topic(
    'INTERPRET',
    'Run a string as REXX.',
    ['INTERPRET expression'],
    ['The string must hold whole instructions, and no labels.'],
    program('Work out a formula.', ["formula = '6 * 7'; interpret 'say' formula"], ['42']),
  ),
  topic(
    'ITERATE',
    'Start the next pass of a loop.',
    ['ITERATE [name]'],
    ['The name picks an outer loop by its control variable.'],
  ),
  topic('LEAVE', 'End a loop.', ['LEAVE [name]'], ['The name picks an outer loop by its control variable.']),
  topic('NOP', 'Do nothing, where an instruction is needed.', ['NOP'], []),
  topic(
    'NUMERIC',
    'Set the precision of arithmetic.',
    ['NUMERIC DIGITS [n]', 'NUMERIC FUZZ [n]', 'NUMERIC FORM [SCIENTIFIC | ENGINEERING | VALUE expression]'],
    [
      'Results have 9 digits unless DIGITS says otherwise. FUZZ is how many of them a comparison ignores. A routine inherits the settings, and its changes end with it.',
    ],
    program('Get more digits.', ['numeric digits 20; say 1 / 7'], ['0.14285714285714285714']),
  ),
  topic(
    'OPTIONS',
    'Pass requests to the language processor.',
    ['OPTIONS expression'],
    [
      'The language has a processor pass over the words that it does not know. This one has no options, and no double-byte mode.',
    ],
  ),
  topic(
    'PARSE',
    'Take a string apart.',
    [
      'PARSE [UPPER | LOWER] [CASELESS] source [template [, template] ...]',
      'source: ARG | PULL | EXTERNAL | LINEIN | VAR name | VALUE [expression] WITH | SOURCE | VERSION | NUMERIC',
    ],
    [
      'In a template, each variable takes a word and the last takes the rest; a period takes one and discards it. A string, or a variable in parentheses, cuts where it is found. A number cuts at that column, and +n or -n at that distance from the last cut.',
      'PULL reads the stack and then the terminal, while EXTERNAL reads only the terminal. CASELESS finds strings in either case.',
    ],
    program(
      'Split at a string and a column.',
      ["parse value 'size=120cm' with key '=' +1 digits +3 unit", 'say key digits unit'],
      ['size 120 cm'],
    ),
  ),
  topic(
    'PROCEDURE',
    'Give a routine its own variables.',
    ['PROCEDURE [EXPOSE name | (list) ...]'],
    [
      "It must be the routine's first instruction. The exposed names remain the caller's. A name in parentheses is exposed, and then so are the names that it holds.",
    ],
    program(
      'Share one variable.',
      ['a = 1; b = 1; call bump; say a b; exit', 'bump: procedure expose a; a = 2; b = 2; return'],
      ['2 1'],
    ),
  ),
  topic(
    'PULL',
    'Read a line from the stack or the terminal, in upper case.',
    ['PULL [template]'],
    ['It is short for PARSE UPPER PULL. When input has ended, the line is null.'],
  ),
  topic('PUSH', 'Put a line on top of the stack.', ['PUSH [expression]'], []),
  topic(
    'QUEUE',
    'Put a line at the end of the newest buffer of the stack.',
    ['QUEUE [expression]'],
    [],
    program('Stack two lines.', ["queue 'one'; push 'two'; pull first; pull second; say first second"], ['TWO ONE']),
  ),
  topic(
    'RETURN',
    'End a routine.',
    ['RETURN [expression]'],
    ['A function must return a value. Outside any routine, RETURN is EXIT.'],
  ),
  topic('SAY', 'Show a line.', ['SAY [expression]'], []),
  topic(
    'SELECT',
    'Run the first alternative whose test is true.',
    ['SELECT', '  WHEN test THEN instruction ...', '  [OTHERWISE [instruction ...]]', 'END'],
    ['With no true test and no OTHERWISE, it is an error.'],
  ),
  topic(
    'SIGNAL',
    'Go to a label, now or when a condition arises.',
    ['SIGNAL label | VALUE expression', 'SIGNAL ON condition [NAME label]', 'SIGNAL OFF condition'],
    [
      'It ends the active loops of the routine, and sets SIGL to the line that it left. A trap is turned off when it is taken.',
      `${CONDITIONS} NOVALUE is the use of a variable that has no value, LOSTDIGITS an operand that is too long, and SYNTAX any error, whose number goes into RC.`,
    ],
    program(
      'Trap an error.',
      ['signal on syntax; say 1 / 0', 'syntax: say rc errortext(rc)'],
      ['42 Arithmetic overflow/underflow'],
    ),
  ),
  topic(
    'TRACE',
    'Show what the program does; as a function, give and perhaps change the setting.',
    ['TRACE [[?][!]option | number | VALUE expression]', 'TRACE([setting])'],
    [
      'The options are All, Commands, Errors, Failures, Intermediates, Labels, Normal, Off, Results and Scan. ! turns the running of commands off or on.',
      '? turns interactive debug on or off. At each pause, an empty line goes on, = repeats the clause, and anything else is run as REXX. A positive number skips that many pauses, and a negative one hides that many clauses. TS starts debug from the terminal, and TE ends it.',
    ],
  ),
  topic(
    'UPPER',
    'Put variables into upper case; as a function, a string or part of one.',
    ['UPPER name ...', 'UPPER(string [, start [, length [, pad]]])'],
    [],
    program('Both forms.', ["a = 'one'; upper a; say a upper('two', 1, 1)"], ['ONE Two']),
  ),
];
