// Runs a typical job, after which the session's thread saves the bytecode of every function that it used.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const TYPICAL_EXEC = `/* */ parse arg first rest '(' options; trace off
do i = 1 to 2 while i < 3; line.i = left(i * 1.5, 5) || word(rest, 1); end
select; when first = '' then call show 'a'; otherwise nop; end
'MAKEBUF'; queue 'x'; pull reply; 'DROPBUF'
'STATE TYPICAL EXEC A'; if rc <> 0 then exit rc
'EXECIO 1 DISKW TYPICAL DATA A (FINIS STRING' line.1; 'EXECIO * DISKR TYPICAL DATA A (FINIS STEM LINE.'
'GLOBALV SET A B'; 'PIPE < TYPICAL DATA | LOCATE /3/ | SPECS WORD 1 1 | STEM LINE.'
'EXEC OLDER A'; 'BASIC TYPICAL'; 'BASICRUN TYPICAL'
exit 0
show: procedure expose line.; say arg(1) line.1; return
`;

const FILES = {
  'typical.exec': TYPICAL_EXEC,
  'older.exec': '&TRACE OFF\n&X = &N + 1\n&IF &X = 2 &TYPE &1\nSTATE OLDER EXEC\n&EXIT &RC\n',
  'typical.basic': `10 DIM V(9)
20 FOR I = 1 TO 9
30 IF I > 2 THEN V(I) = I * 1.5 / 4 ELSE GOSUB 60
40 NEXT I
50 STOP
60 PRINT "At "; STR$(I); V(I) + 1.5
70 RETURN
80 END
`,
};

export function saveBytecode() {
  const cwd = mkdtempSync(path.join(tmpdir(), 'cms-build-'));
  try {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(path.join(cwd, name), text);
    const env = { ...process.env, CMS_HOME: cwd, CMS_SAVE_BYTECODE: '1' };
    const command = [path.resolve('dist/cli.cjs')];
    const { status, stderr } = spawnSync(process.execPath, command, { cwd, env, input: 'typical\n', encoding: 'utf8' });
    if (status !== 0 || stderr !== '') throw new Error(`The build cannot run a typical job: ${stderr}`);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
