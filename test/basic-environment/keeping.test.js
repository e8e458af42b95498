import test from 'ava';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { StorageError } from '../../src/storage/errors.js';
import { basicSession } from './support.js';

test('a SAVE or STORE that fills the disk keeps the old file and the workspace', (t) => {
  const files = { 'work.basic': '10 REM OLD\n', 'work.bastext': 'OLD\n' };
  const { send, session, directory } = basicSession(t, { files });
  const { volume } = session.disks.get('A').home;
  const replace = volume.replace.bind(volume);
  volume.replace = (name) => ({
    ...replace(name),
    write() {
      throw new StorageError('diskFull', name);
    },
  });
  send('LOAD WORK', '10 REM NEW');
  for (const command of ['SAVE WORK', 'STORE WORK']) t.regex(send(command).join(), /^DMSBAS107S/);
  const kept = readdirSync(directory).filter((name) => name !== '.cms');
  t.deepEqual(Object.fromEntries(kept.map((name) => [name, readFileSync(path.join(directory, name), 'utf8')])), files);
  t.deepEqual(send('LIST'), ['10 REM NEW']);
});

test('a workspace stored in format 1 can be fetched, even after copying to a fixed format', (t) => {
  const files = { 'old.bastext': readFileSync('test/fixtures/formats/workspace-1.bastext') };
  const { send, command } = basicSession(t, { files });
  command('COPYFILE OLD BASTEXT A CARDS = = (RECFM F LRECL 80');
  for (const name of ['OLD', 'CARDS']) t.deepEqual(send(`FETCH ${name}`, 'RUN'), ['café 42', 'END AT LINE 20.']);
});

test('an array that is reshaped at a breakpoint has that shape in the program', (t) => {
  const { send } = basicSession(t);
  send('10 DIM G(5,5)', '20 PRINT G(1,0)', '30 END', 'BREAK 20', 'RUN', 'MAT G = ZER(1,1)', 'G(1,0) = 8');
  t.deepEqual(send('GO'), [' 8', 'END AT LINE 30.']);
});

test('the variables of an unwatched run outlast an exception', (t) => {
  const { send } = basicSession(t);
  send('10 DIM V(3)', '20 FOR I% = 1 TO 9', '30 V(I%) = I% : LAST$ = STR$(I%)', '40 NEXT I%', '50 END', 'RUN');
  t.deepEqual(send('PRINT I%; SUM(V); LAST$; ERR'), [' 4  6 3 2001']);
});
