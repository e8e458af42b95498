// Every reader of text meets every form of file, and every writer leaves the form as it was.
import test from 'ava';
import { readFileSync } from 'node:fs';
import { runTyped } from '../../src/kernel/command-loop.js';
import { checkScriptFiles, runScriptFile } from '../../src/launcher/script-files.js';
import { testSession } from '../support/sandbox.js';
import { encodings, endings, programForms } from '../support/text-forms.js';

/** The brackets tell the two EBCDIC code pages apart. */
const GREETING = 'Olé [1]';

function start(t, files) {
  const { session, terminal, directory } = testSession(t, { files });
  const run = (command) => {
    const action = () => (typeof command === 'string' ? runTyped(command, session) : command(session, directory));
    const returnCode = session.topLevel(action);
    const { output, message } = terminal.take();
    return {
      returnCode,
      message,
      lines: output
        .split('\n')
        .slice(0, -1)
        .map((line) => line.trimEnd()),
    };
  };
  return { run, bytesOf: (name) => readFileSync(`${directory}/${name}`) };
}

const rexx = (body) => `/* */ ${body}\n`;
const byPath = (name) => (session, directory) => runScriptFile(`${directory}/${name}`, [], session);
const checked = (name) => (session, directory) =>
  checkScriptFiles([`${directory}/${name}`], session) || byPath(name)(session, directory);

const REXX = [
  '/* A test */',
  ' if 1 ¬= 2 & ¬(0 | 0) then word = ,',
  "   'Ol' || 'é'",
  " 'PIPE VAR WORD | PICK W1 ¬== /x/ | INSERT / [1]/ AFTER | VAR WORD'",
  ' say word',
];
const BASIC = ['10 REM A test', '20 IF 1 <> 2 THEN PRINT &', `& "${GREETING}"`, '30 END'];

/** Each prints the greeting, whichever of its commands runs it. */
const programs = {
  REXX: { name: 'PROG.EXEC', lines: REXX, commands: ['prog', checked('PROG.EXEC')] },
  'a REXX function': {
    name: 'PROG.EXEC',
    lines: REXX,
    files: { 'caller.exec': rexx("call prog; 'EXECLOAD PROG EXEC'; 'ERASE PROG EXEC'") },
    commands: ['caller', 'prog'],
  },
  'a REXX stage': {
    name: 'PROG.REXX',
    lines: ['/* A test */', ` if 1 ¬= 2 then 'callpipe literal ${GREETING}| *:'`, ' exit'],
    commands: ['pipe prog | console'],
  },
  'an XEDIT macro': {
    name: 'PROG.XEDIT',
    lines: [
      '/* A test */',
      " 'LOCATE /z/ | ¬/a/ & /b/'",
      " 'EXTRACT /CURLINE/'",
      ` say curline.3 || '[1]'`,
      " 'QQUIT'",
    ],
    files: { 'some.data': 'ab\nb\n', 'caller.exec': rexx("push 'MACRO PROG'; 'XEDIT SOME DATA (NOMSG'") },
    commands: ['caller'],
    shows: 'b[1]',
  },
  'EXEC 2': {
    name: 'PROG.EXEC',
    lines: ['&TRACE', ' &IF 1 ¬= 2 &GOTO -ON', ' &EXIT 9', `-ON PIPE LITERAL ${GREETING}| CONSOLE`, ' &EXIT &RC'],
    commands: ['prog', checked('PROG.EXEC')],
  },
  'CMS EXEC': {
    name: 'PROG.EXEC',
    lines: ['&CONTROL OFF', ' &IF 1 ¬= 2 &GOTO -ON', ' &EXIT 9', `-ON &TYPE ${GREETING}`, ' &EXIT 0'],
    commands: ['prog', checked('PROG.EXEC')],
  },
  BASIC: {
    name: 'PROG.BASIC',
    lines: BASIC,
    files: {
      'compiled.exec': rexx("'SET CMSTYPE HT'; 'BASIC PROG'; code = rc; 'SET CMSTYPE RT'; 'BASICRUN PROG'; exit code"),
      'loaded.exec': rexx("address basic 'LOAD PROG'; address basic 'RUN'"),
    },
    commands: ['compiled', 'loaded', checked('PROG.BASIC')],
    chatter: /^END AT LINE|LINES LOADED/,
  },
};

for (const [language, { name, lines, files, commands, shows = GREETING, chatter }] of Object.entries(programs)) {
  test(`${language} runs the same from every form of file`, (t) => {
    for (const [form, encode] of Object.entries({ ...encodings, ...endings, ...programForms })) {
      const { run } = start(t, { ...files, [name]: encode(lines) });
      for (const command of commands) {
        const result = run(command);
        const all = [...result.lines, ...result.message.split('\n')].filter((line) => line && !chatter?.test(line));
        t.deepEqual([result.returnCode, all], [0, [shows]], form);
      }
    }
  });
}

const DATA = [GREETING, '¬ this', 'the last line'];

/** Each shows MY DATA. */
const readers = {
  TYPE: rexx("'TYPE MY DATA'"),
  EXECIO: rexx("'EXECIO * DISKR MY DATA A (FINIS STEM L.'; do i = 1 to l.0; say l.i; end"),
  'LINEIN by file id': rexx("do while lines('MY DATA') > 0; say linein('MY DATA'); end"),
  'LINEIN by path': rexx("do while lines('MY.DATA') > 0; say linein('MY.DATA'); end"),
  'CHARIN by file id': rexx("call charout , charin('MY DATA', 1, chars('MY DATA'))"),
  'ADDRESS WITH': rexx("address command 'PIPE CONSOLE | CONSOLE' with input stream 'MY DATA'"),
  '<': rexx("'PIPE < MY DATA | CONSOLE'"),
  '< with a search': rexx("'PIPE < MY.DATA | LOCATE /l/ | COUNT LINES | VAR N'; if n = 2 then 'TYPE MY DATA'"),
  FILEBACK: rexx("'PIPE FILEBACK MY DATA | INSTORE REVERSE | OUTSTORE | CONSOLE'"),
  GETFILES: rexx("'PIPE LITERAL MY DATA A | GETFILES | CONSOLE'"),
  XEDIT: rexx("queue 'NEXT'; queue 'PIPE XEDIT | CONSOLE'; queue 'QQUIT'; 'XEDIT MY DATA'"),
  'GET in XEDIT': rexx("queue 'GET MY DATA'; queue 'FILE'; 'XEDIT NEW DATA (NOMSG'; 'TYPE NEW DATA'"),
  MOVEFILE: rexx("'FILEDEF INMOVE DISK MY DATA'; 'FILEDEF OUTMOVE TERMINAL'; 'MOVEFILE'"),
  'the punch': rexx("'CP SPOOL PUNCH *'; 'PIPE CMS PUNCH MY DATA (NOH'; 'PIPE CMS READCARD NEW DATA'; 'TYPE NEW DATA'"),
  BASIC: rexx(`address basic; parse value stream('MY DATA', 'C', 'QUERY FORMAT') with recfm .
    '10 DIM A$*99 : OPEN #1: "MY DATA", INPUT' || copies(', FIXED', recfm = 'F')
    '20 LINE INPUT #1: A$ EOF 30 : PRINT A$ : GOTO 20'; '30 END'; 'RUN'`),
};

for (const [reader, script] of Object.entries(readers)) {
  test(`${reader} reads the same records from every form of file`, (t) => {
    for (const [form, encode] of Object.entries({ ...encodings, ...endings })) {
      const result = start(t, { 'show.exec': script, 'MY.DATA': encode(DATA) }).run('show');
      t.deepEqual(
        result.lines.filter((line) => !line.startsWith('END AT')),
        DATA,
        form,
      );
    }
  });
}

const ADDED = [...DATA, 'é more'];
const CHANGED = [DATA[0], 'é more', DATA[2]];

const printInBasic = (options) => `address basic
  '10 OPEN #1: "MY DATA", OUTPUT${options}' || copies(', FIXED 80', recfm <> 'V')
  '20 PRINT #1: "'line'"'; '30 END'; 'RUN'`;

const writers = {
  'EXECIO at the end': [ADDED, "'EXECIO 1 DISKW MY DATA A (FINIS VAR LINE'"],
  'EXECIO in the middle': [CHANGED, "'EXECIO 1 DISKW MY DATA A 2 (FINIS VAR LINE'"],
  'LINEOUT by file id': [ADDED, "call lineout 'MY DATA', line"],
  'LINEOUT by path': [ADDED, "call lineout 'MY.DATA', line"],
  'LINEOUT after REPLACE': [['é more'], "call stream 'MY DATA', 'C', 'OPEN REPLACE'; call lineout 'MY DATA', line"],
  'LINEOUT by path after REPLACE': [
    ['é more'],
    "call stream 'MY.DATA', 'C', 'OPEN REPLACE'; call lineout 'MY.DATA', line",
  ],
  'BASIC with BEGIN': [['é more'], printInBasic(', BEGIN')],
  '>>': [ADDED, "'PIPE VAR LINE | >> MY DATA A'"],
  '>': [CHANGED, "'PIPE < MY DATA | CHANGE /¬ this/é more/ | > MY DATA A' recfm"],
  XEDIT: [CHANGED, "queue ':2'; queue 'REPLACE' line; queue 'FILE'; address command 'XEDIT MY DATA'"],
  'COPYFILE APPEND': [ADDED, "'PIPE VAR LINE | > MORE DATA A' recfm; 'COPYFILE MORE DATA A MY DATA A (APPEND'"],
  BASIC: [ADDED, printInBasic('')],
};

for (const [writer, [lines, body]] of Object.entries(writers)) {
  test(`${writer} keeps the encoding and line ends of a file`, (t) => {
    for (const [form, encode] of Object.entries(encodings)) {
      const script = rexx(`line = 'é more'; recfm = '${form.startsWith('raw') ? 'F 80' : 'V'}'; ${body}`);
      const { run, bytesOf } = start(t, { 'change.exec': script, 'MY.DATA': encode(DATA) });
      t.is(run('change').returnCode, 0, form);
      // A stream that is opened anew has variable records, which raw cards cannot hold.
      const isRecast = form.startsWith('raw') && writer.endsWith('REPLACE');
      t.deepEqual(bytesOf('MY.DATA'), (isRecast ? encodings['code page 037 with NEL'] : encode)(lines), form);
    }
  });
}

test('SAVE in BASIC keeps the encoding and line ends of a program', (t) => {
  const program = [`10 PRINT "${GREETING}"`, '30 END'];
  // SAVE writes variable records, which raw cards cannot hold.
  for (const [form, encode] of Object.entries(encodings).filter(([name]) => !name.startsWith('raw'))) {
    const script = rexx("address basic; 'LOAD PROG'; '20 STOP'; 'SAVE PROG'");
    const { run, bytesOf } = start(t, { 'change.exec': script, 'PROG.BASIC': encode(program) });
    run('change');
    t.deepEqual(bytesOf('PROG.BASIC'), encode(program.toSpliced(1, 0, '20 STOP')), form);
  }
});

test('COPYFILE copies every form of file byte for byte, even over a file of another form', (t) => {
  for (const [form, encode] of Object.entries({ ...encodings, ...endings, ...programForms })) {
    const { run, bytesOf } = start(t, { 'MY.DATA': encode(DATA), 'old.data': encodings['UTF-16BE'](DATA) });
    for (const name of ['new', 'old']) {
      run(`copyfile my data a ${name} data a (replace`);
      t.deepEqual(bytesOf(`${name}.data`), encode(DATA), form);
    }
  }
});
