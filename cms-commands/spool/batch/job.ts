// One batch job, in a session of its own whose terminal is the deck.
import { HaltExecution } from '../../../src/kernel/attention.js';
import { readyLine, runTyped } from '../../../src/kernel/command-loop.js';
import type { CmsMessage } from '../../../src/kernel/messages/message.js';
import { batchMessages } from '../../../src/kernel/messages/spool.js';
import { Session } from '../../../src/kernel/session.js';
import { attachDisk } from '../../../src/kernel/start-up.js';
import type { Terminal } from '../../../src/kernel/terminal.js';
import type { SpoolFile } from '../../../src/storage/spool/spool-file.js';
import { offeredDisks } from '../../cp/devices.js';
import { unitRecord } from '../machine.js';
import type { OutputDevice } from '../output-device.js';
import { defineTemporaryDisk } from '../temporary-disks.js';
import { isEndCard, isJobCard, isSetCard, parseJobCard, parseSetCard, type Deck, type JobCard } from './cards.js';

const WORK_DISK = '195';

export interface JobResult {
  /** That of the first command that failed, or of the fault. */
  readonly returnCode: number;
  /** Why the batch machine refused the job or cut it short. */
  readonly fault?: CmsMessage;
}

/** The environment belongs to the process, so what one job set would reach the next. */
function restoreEnvironment(saved: NodeJS.ProcessEnv): void {
  for (const name of Object.keys(process.env))
    if (!Object.hasOwn(saved, name)) Reflect.deleteProperty(process.env, name);
  Object.assign(process.env, saved);
}

export class BatchJob {
  readonly card: JobCard;
  private readonly session: Session;
  private fault?: CmsMessage;
  private processorDeadline = Infinity;

  /** `firstCard` has been taken from the deck, and should be the /JOB card. */
  constructor(
    private readonly firstCard: string,
    private readonly deck: Deck,
    private readonly spoolFile: SpoolFile,
    private readonly machine: Session,
  ) {
    const card = isJobCard(firstCard) ? parseJobCard(firstCard) : undefined;
    if (!card) this.fault = isJobCard(firstCard) ? batchMessages.badJobCard() : batchMessages.noJobCard();
    this.card = { userId: !card || card.userId === '*' ? spoolFile.origin : card.userId, name: card?.name ?? 'JOB' };
    this.session = new Session(machine.installation, {
      terminal: this.terminal(),
      signalWord: machine.attention.word,
      clock: machine.clock,
      userId: spoolFile.owner,
      home: machine.home,
      ebcdic: machine.ebcdic,
      restricted: machine.restricted || spoolFile.restricted,
    });
  }

  /** Runs the job, leaves the deck at the next one, and sends back the output. */
  run(): JobResult {
    const { session } = this;
    let returnCode = 0;
    let closingCode;
    const environment = { ...process.env };
    try {
      this.equip();
      session.console.writeLine(this.firstCard);
      if (!this.fault) returnCode = this.runCommands();
      this.processorDeadline = Infinity;
      if (this.fault) returnCode = session.report(this.fault, 'BTP');
      if (this.deck.skipRestOfJob()) session.report(batchMessages.flushed(), 'BTP');
      const isStopped = session.attention.endingStatus !== 0;
      session.console.writeLine(
        `JOB ${this.card.name} ${isStopped ? 'STOPPED, TO BE RUN AGAIN' : `ENDED RC ${returnCode}`}`,
      );
    } finally {
      closingCode = session.close();
      restoreEnvironment(environment);
    }
    // Thrown, so that the job does not count as done.
    if (closingCode !== 0 && session.attention.endingStatus === 0) throw batchMessages.outputLost(this.card.name);
    return { returnCode, fault: this.fault };
  }

  /** An empty A-disk, the batch machine's other disks to read, and output bound for the user's reader. */
  private equip(): void {
    const { session, machine, spoolFile } = this;
    const { reader, printer, punch, console } = unitRecord(session);
    for (const { routing } of [printer, punch, console]) {
      Object.assign(routing, {
        to: this.card.userId,
        name: 'CMSBATCH',
        type: this.card.name,
        distribution: this.card.userId,
      });
    }
    console.start();
    reader.isOffLimits = true;
    if (!machine.restricted) offeredDisks(session).set(spoolFile.origin, spoolFile.disks ?? []);
    const volume = defineTemporaryDisk(WORK_DISK, { size: 1, unit: 'CYL' }, session);
    session.disks.access('A', volume, { address: WORK_DISK });
    for (const { letter, home } of machine.disks.all)
      if (letter !== 'A') attachDisk(session, letter, home.volume, true);
  }

  private runCommands(): number {
    const { session } = this;
    let firstFailure = 0;
    while (!session.hasEnded && !this.fault) {
      let line: string | undefined;
      session.topLevel(() => {
        line = session.console.readLine('command');
        return 0;
      });
      if (line === undefined || session.hasEnded) break;
      if (isSetCard(line)) this.setLimits(line);
      else if (line !== '') {
        const started = session.clock.cpuSeconds();
        const returnCode = runTyped(line, session);
        firstFailure ||= returnCode;
        session.console.finishLine();
        if (!session.hasEnded)
          session.console.writeLine(readyLine(returnCode, session.clock.cpuSeconds() - started, session));
      }
    }
    return firstFailure;
  }

  private setLimits(card: string): void {
    const limits = parseSetCard(card);
    if (!limits) {
      this.fault = batchMessages.badSetCard();
      return;
    }
    const { printer, punch } = unitRecord(this.session);
    if (limits.TIME !== undefined) this.processorDeadline = this.session.clock.cpuSeconds() + limits.TIME;
    if (limits.PRINT !== undefined) this.ration(printer, limits.PRINT, 'Printer');
    if (limits.PUNCH !== undefined) this.ration(punch, limits.PUNCH, 'Punch');
  }

  private ration(device: OutputDevice, records: number, resource: string): void {
    let left = records;
    device.onRecord = () => {
      if (left-- <= 0) this.exceed(resource);
    };
  }

  private exceed(resource: string): never {
    this.processorDeadline = Infinity;
    this.fault ??= batchMessages.limitExceeded(resource);
    throw new HaltExecution(this.fault.returnCode, true);
  }

  private terminal(): Terminal {
    return {
      interactive: false,
      width: 80,
      write() {
        // The console spool has it.
      },
      // A running session is asked to flush many times a second, which makes this the place to watch the time.
      flush: () => {
        this.machine.console.flush();
        const isTimed = this.processorDeadline !== Infinity;
        if (isTimed && this.session.clock.cpuSeconds() > this.processorDeadline) this.exceed('CPU');
      },
      // To a program the end card is the end of its input; between commands it is the end of the job.
      read: () => {
        const card = this.deck.takeWithinJob();
        return card === undefined || isEndCard(card) ? undefined : card;
      },
    };
  }
}
