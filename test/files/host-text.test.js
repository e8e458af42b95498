// Files that other programs also keep come through the commands with the lines that they had.
import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { addFile, testSession } from '../support/sandbox.js';

const TEXT = 'one\n\n  \nfour\n\n';

function afterScript(t, text, clauses) {
  const files = { 'my.text': text, 'try.exec': `/* */\n${clauses.join('\n')}\nexit rc\n` };
  const { session, directory } = testSession(t, { files });
  t.is(session.execute('TRY'), 0);
  return readFileSync(path.join(directory, 'my.text'), 'utf8');
}

const READ = "'EXECIO * DISKR MY TEXT A (STEM L. FINIS'";
const ERASE = "'ERASE MY TEXT A'";

for (const [way, clauses] of Object.entries({
  'a stem and a count': [READ, ERASE, "'EXECIO' l.0 'DISKW MY TEXT A (STEM L. FINIS'"],
  'a stem and *': [READ, ERASE, "'EXECIO * DISKW MY TEXT A (STEM L. FINIS'"],
  'the stack': ["'EXECIO * DISKR MY TEXT A (FINIS'", ERASE, "queue ''", "'EXECIO * DISKW MY TEXT A (FINIS'"],
  'the file itself': [READ, "'EXECIO' l.0 'DISKW MY TEXT A 1 (STEM L. FINIS'"],
})) {
  test(`EXECIO keeps empty lines through ${way}`, (t) => t.is(afterScript(t, TEXT, clauses), TEXT));
}

test('a line of one blank that is written over itself stays', (t) => {
  const text = 'one\n \n\n \n';
  t.is(afterScript(t, text, [READ, "'EXECIO' l.0 'DISKW MY TEXT A 1 (STEM L. FINIS'"]), text);
});

test('empty lines come back from fixed records', (t) => {
  const clauses = ["'COPYFILE MY TEXT A (RECFM F LRECL 80'", "'COPYFILE MY TEXT A (RECFM V TRUNC'"];
  t.is(afterScript(t, 'one\n\nthree\n', clauses), 'one\n\nthree\n');
});

test('COMPARE takes an empty line for a record of one blank', (t) => {
  const { session } = testSession(t, { files: { 'one.text': 'a\n\nb\n', 'two.text': 'a\n \nb\n' } });
  t.is(session.execute('COMPARE ONE TEXT A TWO = ='), 0);
});

for (const commands of [
  ['COPYFILE CARD DATA A OUT = = (UPCASE'],
  ['COPYFILE CARD DATA A OUT = = (APPEND'],
  ['COPYFILE CARD DATA A OUT = = (PACK', 'COPYFILE OUT DATA A (UNPACK'],
  ['FILEDEF INMOVE DISK CARD DATA', 'FILEDEF OUTMOVE DISK OUT DATA', 'MOVEFILE'],
]) {
  test(`${commands.at(-1)} keeps a long line that another program put in a fixed file`, (t) => {
    const { session, directory } = testSession(t);
    addFile(session, 'CARD DATA A1 F 4', ['ABCD']);
    appendFileSync(path.join(directory, 'card.data'), 'MUCH LONGER\n');
    for (const command of commands) t.is(session.execute(command), 0);
    t.is(readFileSync(path.join(directory, 'out.data'), 'utf8'), 'ABCD\nMUCH LONGER\n');
  });
}
