import test from 'ava';
import { addFile, testSession } from '../support/sandbox.js';

/** Maps a library of two members with a stand-in for XEDIT, whose answer to TRANSFER is `state`. */
function mapInto(t, state) {
  const { session } = testSession(t);
  addFile(session, 'PARTS COPY A1', ['*COPY BOLT', 'M6', '*COPY NUT', 'M8']);
  const changes = [];
  const execute = (subcommand) => {
    if (subcommand.startsWith('TRANSFER')) session.stack.push(state);
    else changes.push(subcommand);
    return 0;
  };
  session.environments.set('XEDIT', { execute });
  session.execute('MACLIB GEN LIB PARTS');
  return { returnCode: session.execute('MACLIB MAP LIB (XEDIT'), changes };
}

const twice = (text) => text.padEnd(65).repeat(2);

test('the map replaces lines from the current one, and the rest goes at the end', (t) => {
  t.deepEqual(mapInto(t, '3 3 F 130'), {
    returnCode: 0,
    changes: [
      ':3',
      `REPLACE ${twice('BOLT         2     1 LIB      MACLIB   A1')}`,
      'BOTTOM',
      `INPUT ${twice('NUT          4     1 LIB      MACLIB   A1')}`,
    ],
  });
});

test('an edited file of fixed records must be 130 wide', (t) => {
  t.deepEqual(mapInto(t, '0 0 F 80'), { returnCode: 24, changes: [] });
});
