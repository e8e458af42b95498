import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { messageOrRethrow } from '../../kernel/messages/translate.js';
import { upperCase } from '../../storage/characters.js';
import type { RecordFile } from '../../storage/record-file.js';
import { Health } from './health.js';
import type { Pipeline } from './pipeline.js';
import type { RunningStage } from './running-stage.js';

/** A new version of a file that `>` has finished writing. */
export interface PendingFile {
  readonly file: RecordFile;
  readonly stage: RunningStage;
  commit(): void;
  abort(): void;
}

/** Holds new versions back until their pipeline has ended well, or until a later stage asks for them. */
export class PendingFiles {
  /** The files that stages are reading. */
  readonly beingRead: RecordFile[] = [];
  private pending: PendingFile[] = [];

  add(file: PendingFile): void {
    this.pending.push(file);
  }

  /** Before a stage uses a file id or a command: the files that it names are put in place. */
  settleNamedIn(text: string): void {
    if (this.pending.length === 0) return;
    const words = upperCase(text).split(/[ ./"']+/);
    const isNamed = ({ file }: PendingFile): boolean => words.includes(upperCase(file.hostName.split('.')[0]));
    for (const file of this.take(isNamed)) settle(file);
  }

  pipelineEnded(pipeline: Pipeline): void {
    for (const file of this.take(({ stage }) => stage.pipeline === pipeline)) settle(file);
  }

  /** Drops those of one pipeline, or of all. */
  discard(pipeline?: Pipeline): void {
    for (const file of this.take(({ stage }) => !pipeline || stage.pipeline === pipeline)) file.abort();
  }

  private take(isWanted: (file: PendingFile) => boolean): PendingFile[] {
    const taken = this.pending.filter(isWanted);
    if (taken.length > 0) this.pending = this.pending.filter((file) => !taken.includes(file));
    return taken;
  }
}

function settle({ file, stage, commit, abort }: PendingFile): void {
  const { health } = stage.pipeline;
  try {
    if (health === Health.sound || (health === Health.commandFailed && !file.exists())) commit();
    else if (health !== Health.failedAloud && file.exists()) stage.session.report(pipeMessages.fileKept(file.label));
  } catch (error) {
    stage.report(messageOrRethrow(error));
  } finally {
    abort();
  }
}
