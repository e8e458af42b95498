// Each faulty command gets the manual's message number and return code, and changes no file.
import test from 'ava';
import { addDisk, addFile, testSession } from '../support/sandbox.js';

const refusals = [
  ['ACCESS XYZ B', 'ACC017E', 24],
  ['ACCESS 191 S', 'ACC048E', 24],
  ['ACCESS 191', 'ACC005E', 24],
  ['ACCESS 191 A MY DATA', 'ACC070E', 24],
  ['ACCESS 191 A (ERASE NOSAVE', 'ACC066E', 24],
  ['ACCESS 191 A (SAVEONLY', 'ACC1078E', 44],
  ['ACCESS 191 A/A (ERASE', 'ACC037E', 36],
  ['ACCESS . A (ERASE', 'ACC4151E', 24],
  ['ACCESS ./nowhere C', 'ACC4150E', 28],
  ['RELEASE', 'ARE028E', 24],
  ['RELEASE Z', 'ARE069E', 36],
  ['RELEASE 12G', 'ARE017E', 24],
  ['RELEASE A (X', 'ARE070E', 24],
  ['COMPARE MY DATA A = = =', 'CMP019E', 24],
  ['COMPARE MY DATA A MY CARDS A', 'CMP011E', 32],
  ['COMPARE MY * A MY CARDS A', 'CMP062E', 20],
  ['COMPARE MY CARDS A = = B (COL', 'CMP005E', 24],
  ['COMPARE MY CARDS A = = B (COL 81', 'CMP009E', 24],
  ['COMPARE MY CARDS A = = B (COL 9-3', 'CMP211E', 24],
  ['COPYFILE', 'CPY042E', 24],
  ['COPYFILE MY DATA A NEW', 'CPY054E', 24],
  ['COPYFILE NO DATA A NEW = =', 'CPY002E', 28],
  ['COPYFILE MY DATA A NEW = = (OVLY', 'CPY002E', 28],
  ['COPYFILE MY DATA A * = =', 'CPY062E', 20],
  ['COPYFILE MY DATA A = = B', 'CPY037E', 36],
  ['COPYFILE MY DATA A = = Z', 'CPY069E', 36],
  ['COPYFILE MY DATA A (LRECL 65536', 'CPY029E', 24],
  ['COPYFILE MY DATA A (TYPE TYPE', 'CPY065E', 24],
  ['COPYFILE MY DATA A (APPEND RECFM F', 'CPY066E', 24],
  ['COPYFILE MY DATA A (PACK UPCASE', 'CPY066E', 24],
  ['COPYFILE MY * A NEW DATA A (PACK', 'CPY067E', 24],
  ['COPYFILE MY DATA A (UNPACK', 'CPY068E', 32],
  ['COPYFILE MY * A (FROM 3', 'CPY156E', 32],
  ['COPYFILE MY DATA A (FRLABEL X', 'CPY157E', 32],
  ['COPYFILE MY DATA A (FRLABEL AB TOLABEL A', 'CPY172E', 24],
  ['COPYFILE MY DATA A (TOLABEL N', 'CPY173E', 40],
  ['COPYFILE MY DATA A (SPECS', 'CPY063E', 40, ''],
  ['COPYFILE MY DATA A (SPECS', 'CPY064E', 24, '5-1 1'],
  ['COPYFILE MY DATA A (SPECS', 'CPY103S', 88, '1-1 1 '.repeat(21)],
  ['COPYFILE MY DATA A (TRANS', 'CPY064E', 24, 'a b c'],
  ['ERASE * * A', 'ERS071E', 24],
  ['ERASE * * *', 'ERS071E', 24],
  ['ERASE MY', 'ERS054E', 24],
  ['ERASE MY DATA A7', 'ERS048E', 24],
  ...[
    ...['', 'X DISKR MY DATA', '1', '1 TAPE', '1 DISKR MY', '1 DISKR M.Y DATA', '1 DISKR NO DATA'],
    ...['1 DISKR MY DATA A X', '1 DISKR MY DATA A 1 F', '1 DISKW MY DATA', '1 DISKW MY DATA A 1 U'],
    ...['1 DISKW MY DATA A 1 F 0', '1 DISKR MY DATA (WRONG', '1 DISKR MY DATA (STEM', '1 DISKR MY DATA (ZONE 5 2'],
    ...['1 DISKR MY DATA (FIND /x', '1 DISKR MY DATA (VAR X LIFO', '2 DISKR MY DATA (VAR X'],
    ...['1 DISKW MY DATA A (SKIP', '* DISKW MY DATA A (STRING x', '1 DISKW MY DATA A (VAR X STRING x'],
  ].map((operands) => [`EXECIO ${operands}`, 'EIO621E', 24]),
  ['FILEDEF X', 'FLD050E', 24],
  ['FILEDEF X DRUM', 'FLD027E', 24],
  ['FILEDEF X DISK MY', 'FLD023E', 24],
  ['FILEDEF X DISK (LOWCASE', 'FLD003E', 24],
  ['FILEDEF X DISK (RECFM Q', 'FLD029E', 24],
  ['FILEDEF X DISK (KEYLEN 257', 'FLD029E', 24],
  ['FILEDEF X DISK (OPTCD AR', 'FLD029E', 24],
  ['FILEDEF X DISK (PERM PERM', 'FLD065E', 24],
  ['FILEDEF X TERM (UPCASE LOWCASE', 'FLD066E', 24],
  ['FILEDEF X TAP1 (18TRACK DEN 800', 'FLD035E', 24],
  ['FILEDEF X TAP1 (9TRACK TRTCH OC', 'FLD035E', 24],
  ['FILEDEF X TAP1 SL', 'FLD4005E', 40],
  ['FILEDEF X B1 DSN A.B', 'FLD4005E', 40],
  ['FILEDEF * TERM', 'FLD070E', 24],
  ['LISTFILE (STACK EXEC', 'LST066E', 24],
  ['LISTFILE (ARGS', 'LST4151E', 24],
  ['LISTFILE (XEDIT', 'LST688E', 24],
  ['LISTFILE * * A X', 'LST070E', 24],
  ['MOVEFILE 1X', 'MVE086E', 24],
  ['MOVEFILE', 'MVE002E', 28],
  ['RENAME MY DATA A = = =', 'RNM019E', 24],
  ['RENAME MY DATA A = CARDS =', 'RNM024E', 28],
  ['RENAME MY DATA A = = B', 'RNM051E', 24],
  ['RENAME MY DATA A * = =', 'RNM062E', 20],
  ['RENAME MY CARDS B X = =', 'RNM037E', 36],
  ['SORT MY CARDS A MY CARDS A', 'SRT019E', 24],
  ['SORT MY DATA A MY CARDS A', 'SRT034E', 32],
  ['SORT MY CARDS A MY DATA A', 'SRT009E', 24, '1 81'],
  ['SORT MY CARDS A MY DATA A', 'SRT053E', 24, '1 5 9'],
  ['SORT MY CARDS A MY DATA A', 'SRT053E', 24, '1 80 1 80 1 80 1 14'],
  ['SORT MY CARDS A MY DATA A', 'SRT063E', 40, ''],
  ['STATE MY', 'STT054E', 24],
  ['STATE M.Y DATA', 'STT062E', 20],
  ['STATE MY DATA Z', 'STT069E', 36],
  ['ESTATEW MY CARDS B', 'STT002E', 28],
  ['TYPE * DATA', 'TYP062E', 20],
  ['TYPE MY DATA A 3', 'TYP049E', 24],
  ['TYPE MY DATA (COL 6', 'TYP009E', 24],
  ['TYPE MY DATA (COL X', 'TYP029E', 24],
  ['TYPE MY DATA (MEMBER X', 'TYP033E', 32],
];

for (const [command, code, returnCode, reply] of refusals) {
  test(`${command}${reply ? ` with ${reply}` : ''} gives ${code}`, (t) => {
    const { session } = testSession(t);
    addFile(session, 'MY DATA A1', ['NORTH', 'EAST']);
    addFile(session, 'MY CARDS A1 F 80', ['1', '2', '3']);
    addFile(session, 'MY CARDS B1 F 80', ['1']);
    addDisk(session, 'B', true);
    const files = () =>
      session.disks.match({ name: '*', type: '*', mode: '*' }).map((file) => [file.id, file.readAll()]);
    const before = files();
    if (reply !== undefined) session.stack.queue(reply);
    const shown = [];
    const run = () => session.topLevel(() => session.execute(command));
    t.is(
      session.console.divert((line) => shown.push(line), run),
      returnCode,
    );
    t.is(shown.at(-1).split(' ')[0], `DMS${code}`);
    t.deepEqual(files(), before);
  });
}
