// Running without a terminal: what `--disconnected` and CP DISCONN have in common.
import { HaltExecution } from '../../src/kernel/attention.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import type { Session } from '../../src/kernel/session.js';
import { announceEnding, Ending } from '../../src/kernel/signals.js';
import type { Channel, ReadPurpose, Terminal } from '../../src/kernel/terminal.js';
import { upperCase } from '../../src/storage/characters.js';
import { isProcessAlive } from '../../src/storage/processes.js';
import { newDraftName } from '../../src/storage/spool/draft.js';
import { RunRegistry, type Run } from '../../src/storage/spool/runs.js';
import { RUN_CONSOLE_SUFFIX } from '../../src/storage/spool/store.js';
import { chunksOf } from '../../src/storage/volume.js';
import { unitRecord } from '../spool/machine.js';
import { describe, standardRouting } from '../spool/output-device.js';

/** A message of severity T, which says why the run is ending. */
const FINAL_MESSAGE = /^DMS[A-Z]{3}\d+T /;

class AbsentTerminal implements Terminal {
  readonly interactive = false;
  readonly width = 80;

  /** `endsWhenIdle` is whether a read for a command is the natural end, rather than a mistake. */
  constructor(
    private readonly session: Session,
    private readonly former: Terminal,
    private readonly endsWhenIdle: boolean,
  ) {}

  write(text: string, channel: Channel): void {
    if (channel !== 'message' || !FINAL_MESSAGE.test(text)) return;
    this.former.write(text, channel);
    this.former.flush();
  }

  flush(): void {
    unitRecord(this.session).console.flush();
  }

  read(purpose: ReadPurpose): undefined {
    if (purpose === 'command' && this.endsWhenIdle) return undefined;
    announceEnding(this.session.attention.word, Ending.forcedOff);
    throw new HaltExecution(Ending.forcedOff, true);
  }
}

export const isDisconnected = (session: Session): boolean => session.console.terminal instanceof AbsentTerminal;

/** `NIGHTLY` for `nightly all`, and for `./jobs/nightly.exec`. */
function consoleName(command: string): string {
  const [word] = command.replace(/^exec +/i, '').split(/[ (]/);
  const [name] = (word.split(/[/\\]/).at(-1) ?? '').split('.');
  return (
    upperCase(name)
      .replace(/[^A-Z0-9$#@+\-:_]/g, '')
      .slice(0, 8) || 'CMS'
  );
}

/** Swaps the terminal for the console spool, and enters the session among the runs that can be followed and stopped. */
export function disconnect(session: Session, command: string, endsWhenIdle: boolean): void {
  const { console } = unitRecord(session);
  const registry = new RunRegistry(session.home);
  const started = Math.floor(session.clock.now());
  const run = {
    pid: process.pid,
    userId: session.userId,
    command,
    started,
    console: newDraftName() + RUN_CONSOLE_SUFFIX,
  };
  liveRuns(session);
  registry.add(run);
  session.observe({ endCommand() {}, endSession: () => registry.remove(run) });

  session.console.flush();
  session.console.terminal = new AbsentTerminal(session, session.console.terminal, endsWhenIdle);
  if (console.routing.name === '') Object.assign(console.routing, { name: consoleName(command), type: 'CONSOLE' });
  console.publishAs(run.console);
  console.echoes = true;
  console.start();
  session.onDisconnect?.(registry.stopFile(run));
}

/** Files the console of a run whose process was killed, since that log is how its owner learns what happened. */
function recover(run: Run, registry: RunRegistry, session: Session): void {
  const { store } = unitRecord(session);
  store.exclusively(() => {
    if (store.volume.status(run.console)) {
      let lines = 0;
      for (const chunk of chunksOf(store.volume.open(run.console))) {
        for (let end = chunk.indexOf(10); end >= 0; end = chunk.indexOf(10, end + 1)) lines++;
      }
      const routing = {
        ...standardRouting(run.userId),
        for: run.userId,
        class: 'T',
        name: consoleName(run.command),
        type: 'KILLED',
      };
      store.file(store.draft(run.console), { ...describe('CON', routing, lines, session), origin: run.userId });
    }
    registry.remove(run);
  });
}

/** The disconnected runs that are going on now. */
export function liveRuns(session: Session): Run[] {
  const registry = new RunRegistry(session.home);
  const runs = registry.list(({ subject, reason }) =>
    session.report(spoolMessages.unreadableSpoolFile(subject, reason), 'DSC'),
  );
  const live = runs.filter(({ pid }) => isProcessAlive(pid));
  for (const run of runs) if (!live.includes(run)) recover(run, registry, session);
  return live;
}
