import { formatTime } from '../../../src/kernel/clock.js';
import { defineCommand, type CommandContext } from '../../../src/kernel/command.js';
import { batchMessages } from '../../../src/kernel/messages/spool.js';
import type { Session } from '../../../src/kernel/session.js';
import { optional, word } from '../../../src/kernel/syntax/operands.js';
import { flag } from '../../../src/kernel/syntax/options.js';
import { isProcessAlive } from '../../../src/storage/processes.js';
import { spoolIdText, type BatchProgress, type SpoolFile } from '../../../src/storage/spool/spool-file.js';
import { sendMessage } from '../../cp/session.js';
import { unitRecord } from '../machine.js';
import { Deck } from './cards.js';
import { BatchJob } from './job.js';

const POLL_MS = 500;
/** A job that keeps bringing the machine down must not block the queue for ever. */
const MOST_ATTEMPTS = 3;
const NOT_STARTED: BatchProgress = { pid: 0, jobsDone: 0, attempts: 0 };

/** Marks the first waiting deck as this process's. It stays in the reader until its last job has ended. */
function claimDeck(batchUser: string, session: Session): SpoolFile | undefined {
  const { store } = unitRecord(session);
  const isWaiting = ({ queue, kind, hold, class: spoolClass, batch: { pid } = NOT_STARTED }: SpoolFile): boolean =>
    queue === 'RDR' &&
    kind === 'PUN' &&
    spoolClass !== 'M' &&
    !hold &&
    (pid === 0 || pid === process.pid || !isProcessAlive(pid));
  return store.exclusively(() => {
    const file = store.list(batchUser).find(isWaiting);
    return file && store.change(file, { batch: { ...NOT_STARTED, ...file.batch, pid: process.pid } });
  });
}

function returnToSender(file: SpoolFile, { session, report }: CommandContext): number {
  const message = batchMessages.abandoned(spoolIdText(file.id), MOST_ATTEMPTS);
  unitRecord(session).store.change(file, { owner: file.origin, hold: true, batch: undefined });
  sendMessage(file.origin, message.message, session);
  return report(message);
}

/** Returns the return code of the last fault in its cards or limits, or 0. */
function runDeck(file: SpoolFile, context: CommandContext): number {
  const { session, console, report } = context;
  const { store } = unitRecord(session);
  let { jobsDone, attempts } = file.batch ?? NOT_STARTED;
  if (attempts >= MOST_ATTEMPTS) return returnToSender(file, context);
  const save = (pid: number): unknown => store.change(file, { batch: { pid, jobsDone, attempts } });
  const cards = store.reader(file);
  let returnCode = 0;
  try {
    const deck = new Deck(cards);
    for (let skipped = 0; skipped < jobsDone && deck.takeJobStart() !== undefined; skipped++) deck.skipRestOfJob();
    for (let card; (card = deck.takeJobStart()) !== undefined;) {
      const job = new BatchJob(card, deck, file, session);
      const log = (event: string): void =>
        console.writeLine(`${formatTime(session.now())} JOB ${job.card.name} OF ${job.card.userId} ${event}`);
      attempts++;
      save(process.pid);
      log('STARTED');
      console.flush();
      const result = job.run();
      if (session.attention.endingStatus !== 0) {
        // Being told to stop is no fault of the job's.
        attempts--;
        return returnCode;
      }
      [jobsDone, attempts] = [jobsDone + 1, 0];
      if (result.fault) returnCode = report(result.fault);
      log(`ENDED RC ${result.returnCode}`);
    }
    store.purge(file);
    return returnCode;
  } finally {
    cards.close();
    save(0);
  }
}

export const cmsbatch = defineCommand({
  name: 'CMSBATCH',
  module: 'BTP',
  summary: 'Run the jobs that have been punched to the batch machine.',
  notes: [
    'A job is a card /JOB userid account [jobname], then commands and the lines that they read, then a card /*. A card /SET [TIME seconds] [PRINT lines] [PUNCH cards] sets limits.',
    "Each job gets a new session with an empty A-disk, and can CP LINK to the disks that its sender had. Its console, printed and punched output go to the user's reader.",
  ],
  operands: {
    user: optional(word('userid', 'Whose reader holds the jobs: CMSBATCH by default, or * for yours.'), 'CMSBATCH'),
  },
  options: { waits: flag('WAIT', 'When the reader is empty, wait for more jobs instead of ending.') },
  returnCodes: {
    0: 'Every job was run, whatever its own return code.',
    24: 'A job had no /JOB card.',
    32: 'A /JOB card was invalid.',
    40: 'A deck was returned to its sender.',
    88: 'A /SET card was invalid.',
    104: 'A job went over a limit.',
  },
  examples: [{ about: 'With no jobs waiting, it ends at once', enter: ['CMSBATCH'], shows: [] }],
  run({ user, waits }, context) {
    const { session } = context;
    unitRecord(session).reader.requireAccess();
    const batchUser = user === '*' ? session.userId : user;
    if (batchUser !== session.userId) session.requireUnrestricted("Another user's spool");
    let returnCode = 0;
    while (session.attention.endingStatus === 0) {
      session.attention.check();
      const file = claimDeck(batchUser, session);
      if (file) returnCode = runDeck(file, context) || returnCode;
      else if (waits) session.attention.sleep(POLL_MS);
      else break;
    }
    return returnCode;
  },
});
