import { installation } from '../installation.js';
import { Session } from '../kernel/session.js';
import type { PromptTerminal } from '../terminal/session-side/prompt-terminal.js';
import { runJob } from './job.js';
import { LineTerminal } from './line-terminal.js';
import { MainThreadLink } from './main-thread-link.js';
import type { WorkerSetup } from './protocol.js';

function promptTerminal(link: MainThreadLink): PromptTerminal {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- so that a script's run does not evaluate it
  return new (require('../terminal/session-side/prompt-terminal.js').PromptTerminal)(link);
}

/** The life of the session's thread. */
export function serve(setup: WorkerSetup, beforeExit: () => void): void {
  const { job, signalWord } = setup;
  const { ebcdic, restricted, encoding, letterCase } = job;
  const link = new MainThreadLink(setup);
  const prompt = job.terminal === 'prompt' ? promptTerminal(link) : undefined;
  const terminal = prompt ?? new LineTerminal(link, job);
  const session = new Session(installation, { terminal, signalWord, ebcdic, restricted, encoding, letterCase });
  prompt?.attach(session);
  session.onDisconnect = (stopFile) => link.post({ type: 'disconnected', stopFile });
  const returnCode = runJob(job, session);
  beforeExit();
  link.post({ type: 'exit', returnCode });
}
