// The two ways into an environment: the `*` prompt, and ADDRESS BASIC.
import type { SubcommandEnvironment } from '../../src/kernel/contracts.js';
import { clearTemporaryDefinitions } from '../../src/kernel/file-definitions.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { COMMAND_ERROR, productHeading } from '../compiler/compile.js';
import type { SiteSettings } from '../site.js';
import { Environment } from './environment.js';
import { notices } from './notices.js';
import { recordsIn } from './workspace.js';

interface Environments {
  /** Those that the BASIC command has started, innermost last. */
  readonly prompting: Environment[];
  /** The one that scripts address at other times. */
  lasting?: Environment;
}

const environments = sessionState((): Environments => ({ prompting: [] }), {
  // CMS closes every file at the Ready line, so a stopped program cannot outlast it.
  endCommand: ({ lasting }) => lasting?.runner.abandon(),
  endSession: ({ lasting }) => lasting?.close(),
});

export function subcommandEnvironment(session: Session): SubcommandEnvironment {
  const state = environments(session);
  return {
    execute(line) {
      const environment = state.prompting.at(-1) ?? (state.lasting ??= new Environment(session));
      const { dialogue, runner } = environment;
      if (runner.isRunning) {
        dialogue.returnCode = 0;
        dialogue.tell(notices.running());
        return dialogue.returnCode;
      }
      const returnCode = dialogue.log.recording(true, () => {
        dialogue.log.add(`${environment.prompt.text}${line}\n`);
        return environment.enter(line);
      });
      if (environment.hasQuit && environment === state.lasting) {
        state.lasting = undefined;
        environment.close();
      }
      return returnCode;
    },
  };
}

/** Keeps what a person has typed, when BASIC ends by some other way than QUIT. */
function rescue({ workspace, dialogue, session }: Environment): void {
  const disk = session.disks.firstWritable();
  if (!dialogue.hasHeardPerson || !disk || !workspace.isUnsaved || workspace.lines.length === 0) return;
  let serial = 1;
  while (disk.find(`KEPT${serial}`, 'BASIC')) serial++;
  const file = disk.file(`KEPT${serial}`, 'BASIC');
  file.writeAll(recordsIn(workspace.lines));
  dialogue.tell(notices.rescued(file.label));
}

/** Returns false if the input ends before QUIT. */
function converse(environment: Environment): boolean {
  const { dialogue, isAttended } = environment;
  const { attention } = environment.session;
  while (!environment.hasQuit && !environment.session.hasEnded) {
    if (isAttended && attention.endingStatus === 0) attention.takeInterrupt();
    attention.check();
    const line = dialogue.read(environment.prompt);
    if (line !== undefined) environment.enter(line);
    else if (attention.isInterrupted) environment.awaited = undefined;
    else return false;
  }
  return true;
}

/** The `*` prompt, after the profile if there is one. Returns the return code. */
export function runEnvironment(session: Session, profile: readonly string[]): number {
  const environment = new Environment(session);
  const { dialogue } = environment;
  const { prompting } = environments(session);
  environment.isAttended = session.console.terminal.interactive;
  prompting.push(environment);
  try {
    return dialogue.log.recording(true, () => {
      environment.readProfile(profile);
      if (!environment.hasQuit) session.console.writeLine(productHeading(session));
      if (converse(environment)) return 0;
      dialogue.tell(notices.inputEnded());
      return COMMAND_ERROR;
    });
  } finally {
    prompting.pop();
    if (!environment.hasQuit) rescue(environment);
    environment.close();
    clearTemporaryDefinitions(session);
  }
}

/** Obeys a profile, and then runs `action` with the settings as its SET OPTION and SET MSG have left them. */
export function afterProfile<T>(session: Session, profile: readonly string[], action: (site: SiteSettings) => T): T {
  const environment = new Environment(session);
  const { dialogue, site } = environment;
  try {
    return dialogue.log.recording(true, () => {
      environment.readProfile(profile);
      return action({ ...site, options: environment.defaults, showsCode: dialogue.showsCode });
    });
  } finally {
    environment.close();
  }
}
