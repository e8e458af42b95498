// Runs a typical job, after which the session's thread saves the bytecode of every function that it used.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const TYPICAL_EXEC = `/* */ parse arg first rest '(' options; trace off
do i = 1 to 2 while i < 3; line.i = left(i * 1.5, 5) || word(rest, 1); end
select; when first = '' then call show 'a'; otherwise nop; end
'MAKEBUF'; queue 'x'; pull reply; 'DROPBUF'
'STATE TYPICAL EXEC A'; if rc <> 0 then exit rc
exit 0
show: procedure expose line.; say arg(1) line.1; return
`;

export function saveBytecode() {
  const cwd = mkdtempSync(path.join(tmpdir(), 'cms-build-'));
  try {
    writeFileSync(path.join(cwd, 'typical.exec'), TYPICAL_EXEC);
    const env = { ...process.env, CMS_HOME: cwd, CMS_BUILD_CACHE: path.resolve('dist/session.js.cache') };
    execFileSync(process.execPath, [path.resolve('dist/cli.cjs')], {
      cwd,
      env,
      input: 'typical\ndesbuf\n',
      stdio: 'pipe',
    });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
