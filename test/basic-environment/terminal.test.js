import test from 'ava';
import { MemoryTerminal } from '../../src/kernel/memory-terminal.js';
import { Signal } from '../../src/kernel/signals.js';
import { runCms, scratchDirectory } from '../support/sandbox.js';
import { basicSession } from './support.js';

/** A person at a display. An input may be a function, which is given what is in the input area. */
class Display extends MemoryTerminal {
  interactive = true;
  offered = '';

  offer(text) {
    this.offered = text;
  }

  read() {
    const [input, offered] = [this.input.shift(), this.offered];
    this.offered = '';
    return typeof input === 'function' ? input(offered) : input;
  }
}

function atDisplay(t, inputsFor) {
  const made = basicSession(t, { terminal: new Display() });
  made.terminal.input = [...inputsFor(made), 'QUIT'];
  const { returnCode, lines } = made.command('BASIC');
  t.is(returnCode, 0);
  return lines.join('\n');
}

test('CHANGE and SAVE fill the input area', (t) => {
  const shown = atDisplay(t, () => [
    ...['INIT DRAFT', '10 PRINT 1;&', '2', 'CHANGE 10.1', (offered) => `${offered}3`],
    ...['CHANGE 10', (offered) => offered.replace('10', '11')],
    ...['SAVE', (offered) => `${offered}2`, 'SAVE', '', 'RUN'],
  ]);
  t.regex(shown, /MUST STAY 10[^]*DRAFT2 BASIC A SAVED[^]*CANCELLED[^]* 1 {2}23/);
});

test('PF keys are set only at the * prompt, and only in SCROLL mode', (t) => {
  const seen = [];
  atDisplay(t, ({ session }) => {
    const look = (line) => () => (seen.push(Object.fromEntries(session.console.functionKeys ?? [])), line);
    return [
      ...['SET PF1 IMMED list', 'SET PF2 save x', 'SET PF3 retrieve', 'SET PF4 run', 'SET PF4'],
      ...[look('10 INPUT A'), '20 CALL BASIC ("SET TERM LINE")', 'RUN', look('1'), look('SET TERM SCROLL'), look('')],
    ];
  });
  const keys = {
    1: { text: 'list', isImmediate: true },
    2: { text: 'save x', isImmediate: false },
    3: { text: 'RETRIEVE', isImmediate: true },
  };
  t.deepEqual(seen, [keys, {}, {}, keys]);
});

test('an interrupt stops a program so that it can go on, and ends AUTO', (t) => {
  const shown = atDisplay(t, ({ session }) => {
    const interrupting = (line) => () => (session.attention.raise(Signal.interrupt), line);
    return ['AUTO', 'INPUT N', 'PRINT N', 'END', interrupting(undefined), 'RUN', interrupting('4'), 'N = N + 1', 'GO'];
  });
  t.regex(shown, /ATTENTION INTERRUPT AT LINE 110\.[^]* 5\nEND AT LINE 120\./);
});

test('an interrupt inside nested loops shows their variables, and GO finishes them', (t) => {
  const shown = atDisplay(t, ({ session }) => {
    session.console.listeners.add((text) => text.includes('HALF') && session.attention.raise(Signal.interrupt));
    const loops = ['10 N = 30', '20 FOR I = 1 TO N', '30 FOR J = 1 TO N STEP N / 10', '40 S = S + 1'];
    const rest = ['50 IF S = 145 THEN PRINT "HALF"', '60 NEXT J : NEXT I', '70 PRINT S', '80 END'];
    return [...loops, ...rest, 'RUN', 'PRINT I; J; S', 'S = S + 1000', 'GO'];
  });
  // The 145th pass is the fifth of the fifteenth row, so J has gone from 13 to 16.
  t.regex(shown, /ATTENTION INTERRUPT AT LINE 40\.[^]* 15 {2}16 {2}145\n[^]* 1300\nEND AT LINE 80\./);
});

test('a script that runs out of input at the prompt, or at a question, gets a message and 16', (t) => {
  const script = "/* */ queue '10 end'; queue 'save'; 'BASIC'; say 'RC' rc\n";
  const { status, stdout, stderr } = runCms(scratchDirectory(t, { 'short.exec': script }), ['short']);
  t.is(status, 0);
  t.regex(stdout, /\nRC 16\n$/);
  t.regex(stderr, /CANCELLED[^]*BAS00008S THE INPUT ENDED/);
});

test('a time limit ends a program that is spinning in the environment', (t) => {
  const { status, stdout } = runCms(scratchDirectory(t), ['--timeout', '1', 'basic'], {
    input: '10 GOTO 10\nRUN\nPRINT 77\n',
  });
  t.not(status, 0);
  t.notRegex(stdout, /77/);
});
