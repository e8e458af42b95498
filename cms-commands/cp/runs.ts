// DISCONN, and the commands that list, follow and stop disconnected runs.
import { formatDate, formatTime } from '../../src/kernel/clock.js';
import { messages } from '../../src/kernel/messages/common.js';
import { cpMessages } from '../../src/kernel/messages/cp.js';
import { runMessages } from '../../src/kernel/messages/unattended.js';
import type { Session } from '../../src/kernel/session.js';
import { keyword, optional, word } from '../../src/kernel/syntax/operands.js';
import { isProcessAlive } from '../../src/storage/processes.js';
import { ConsoleTail } from '../../src/storage/spool/console-tail.js';
import { RunRegistry, type Run } from '../../src/storage/spool/runs.js';
import { unitRecord } from '../spool/machine.js';
import { disconnect, isDisconnected, liveRuns } from './disconnection.js';
import { defineCpCommand } from './syntax.js';

const POLL_MS = 50;
/** Longer than a run can put off its end. */
const STOP_WAIT_MS = 10_000;

export const disconn = defineCpCommand({
  name: 'DISConn|DISCONNECT',
  module: 'USO',
  summary: 'Carry on without the terminal, which can then be closed.',
  notes: [
    'Output goes to the console spool. The session ends when the running EXEC and any stacked commands have, and a program that reads with nothing stacked is forced off.',
  ],
  operands: { hold: optional(keyword({ HOld: 'There is no line to keep, so this adds nothing.' })) },
  examples: [],
  run(_values, { session, console }) {
    if (isDisconnected(session)) return;
    if (!session.onDisconnect) throw messages.notProvided('DISCONN', 'this session has no terminal of its own');
    const now = session.now();
    console.writeLine(`DISCONNECT AT ${formatTime(now)} ${formatDate(now)} AS RUN ${process.pid}`);
    disconnect(session, session.scripts.frames[0]?.call.commandLine ?? 'CMS', true);
  },
});

export const queryRuns = defineCpCommand({
  name: 'Query RUNS',
  module: 'CQY',
  summary: 'List the disconnected runs, with the numbers that FOLLOW and FORCE take.',
  examples: [{ about: 'There are none', enter: ['CP QUERY RUNS'], shows: ['NO DISCONNECTED RUNS'] }],
  run(_values, { session, console }) {
    const runs = liveRuns(session);
    console.writeLine(runs.length === 0 ? 'NO DISCONNECTED RUNS' : 'RUN      USERID   DATE     TIME     COMMAND');
    for (const { pid, userId, started, command } of runs) {
      const when = `${formatDate(new Date(started))} ${formatTime(new Date(started))}`;
      console.writeLine(`${String(pid).padEnd(8)} ${userId.padEnd(8)} ${when} ${command}`);
    }
  },
});

/** The other runs that a number or a user id names, oldest first. There is at least one. */
function runsNamed(name: string, session: Session): Run[] {
  session.requireUnrestricted('Another run');
  const user = name === '*' ? session.userId : name;
  const runs = liveRuns(session).filter(
    ({ pid, userId }) => pid !== process.pid && (String(pid) === name || userId === user),
  );
  if (runs.length === 0) throw cpMessages.notLoggedOn(user);
  return runs;
}

const isGoing = (run: Run, session: Session): boolean =>
  new RunRegistry(session.home).has(run) && isProcessAlive(run.pid);

export const follow = defineCpCommand({
  name: 'FOLLOW',
  module: 'USO',
  summary: "Show a disconnected run's console from its start, and go on showing it until the run ends.",
  notes: ['An interrupt stops the following, not the run.'],
  operands: {
    name: optional(word('run|userid', "A run's number, or the user whose newest run is meant: you, by default."), '*'),
  },
  examples: [
    {
      about: 'There is no such run',
      enter: ['CP FOLLOW NIGHTLY'],
      shows: ['DMKUSO045E NIGHTLY not logged on'],
      returnCode: 45,
    },
  ],
  run({ name }, { session, console }) {
    const [run] = runsNamed(name, session).slice(-1);
    const tail = new ConsoleTail(unitRecord(session).store.volume, run.console);
    try {
      for (let hasEnded = false; !hasEnded;) {
        hasEnded = !isGoing(run, session);
        for (let text; (text = tail.read()) !== ''; session.attention.check()) console.write(text);
        if (!hasEnded) session.attention.sleep(POLL_MS);
        session.attention.check();
      }
    } finally {
      tail.close();
      console.finishLine();
    }
  },
});

export const force = defineCpCommand({
  name: 'FORCE',
  module: 'USO',
  summary: 'Stop disconnected runs as SIGTERM would, and wait for them to close their files.',
  operands: { name: word('run|userid', "A run's number, or a user, for all of that user's runs.") },
  examples: [
    {
      about: 'There is no such run',
      enter: ['CP FORCE NIGHTLY'],
      shows: ['DMKUSO045E NIGHTLY not logged on'],
      returnCode: 45,
    },
  ],
  run({ name }, { session, console }) {
    const runs = runsNamed(name, session);
    for (const run of runs) new RunRegistry(session.home).askToStop(run);
    for (const run of runs) {
      for (let waited = 0; isGoing(run, session); waited += POLL_MS) {
        if (waited >= STOP_WAIT_MS) throw runMessages.stillRunning(String(run.pid));
        session.attention.sleep(POLL_MS);
        session.attention.check();
      }
      console.writeLine(`RUN ${run.pid} OF ${run.userId} FORCED`);
    }
  },
});
