// A whole run of updates over files: what UPDATE and EXECUPDT share.
import { formatDate, formatTime } from '../../../src/kernel/clock.js';
import type { CommandContext } from '../../../src/kernel/command.js';
import { openDefinedWriter } from '../../../src/kernel/file-definitions.js';
import { messages } from '../../../src/kernel/messages/common.js';
import { updateMessages } from '../../../src/kernel/messages/libraries.js';
import { alignFileId, modeNumberOf, type FileId } from '../../../src/storage/file-id.js';
import type { CmsFile, Minidisk } from '../../../src/storage/minidisk.js';
import { writing, type RecordWriter } from '../../../src/storage/records.js';
import { requireFile } from '../../files/shared.js';
import { CARD_FORMAT, idOf, widthOf } from '../cards.js';
import { applyUpdate } from './apply.js';
import { planFromControlFile, singleUpdate, type UpdatePlan } from './control-file.js';
import { UpdateLog } from './log.js';
import type { UpdateOptions } from './options.js';
import { SequenceField } from './sequence-field.js';

export class UpdateJob {
  readonly source: CmsFile;
  private readonly outputDisk: Minidisk;

  constructor(
    sourceId: FileId,
    private readonly options: UpdateOptions,
    private readonly hasControlFile: boolean,
    private readonly context: CommandContext,
  ) {
    if (options.stacking === 'STK' && !hasControlFile) throw updateMessages.stackWithoutControl();
    this.source = requireFile(context.disks, sourceId);
    if (widthOf(this.source) !== CARD_FORMAT.lrecl) throw updateMessages.notCards(idOf(this.source));
    const { disks } = context;
    const { disk } = this.source;
    const homes = [disk, disks.get(disk.options.parent ?? disk.letter)];
    const mode = options.outputMode ?? homes.find((one) => one && !one.readOnly)?.letter ?? 'A';
    this.outputDisk = disks.requireWritable(mode);
  }

  output(name: string, type: string): CmsFile {
    return this.outputDisk.file(name, type, modeNumberOf(this.options.outputMode ?? ''));
  }

  /** `id` is the update file, or the control file. */
  plan(id: FileId): UpdatePlan {
    const file = requireFile(this.context.disks, id);
    return this.hasControlFile ? planFromControlFile(file, this.source.name, this.context.disks) : singleUpdate(file);
  }

  /** Applies the plan, handing on each record of the result. Returns the severity of the worst warning. */
  apply(plan: UpdatePlan, write: (record: string) => void): number {
    const { context, options, source } = this;
    if (plan.updates.length + plan.missing.length === 0) {
      for (const record of source.records()) write(record);
      return 0;
    }
    const usesWorkFile = options.storage === 'NOSTOR' && plan.updates.length > 1;
    const workFile = usesWorkFile ? this.output('UPDATE', 'CMSUT1') : undefined;
    if (workFile?.exists()) throw messages.fileExists(workFile.id);
    if (this.hasControlFile) {
      if (workFile) context.report(updateMessages.usingDisk().with({ module: 'UPD' }));
      const ids = plan.updates.map(({ file }) => idOf(file));
      context.report(updateMessages.updating(idOf(source), ids).with({ module: 'UPD' }));
    }
    try {
      return writing(this.logWriter(), (writer) => {
        const log = new UpdateLog(writer, idOf(source), options.warnings === 'TERM', context);
        for (const id of plan.missing) {
          log.startUpdate(id);
          log.warning(updateMessages.missingPtf(id));
        }
        this.applyInTurn(plan, log, workFile, write);
        return log.severity;
      });
    } finally {
      if (workFile?.exists()) workFile.erase();
    }
  }

  /** What follows a run with a control file: the UPDATES file, and the lines that STK asks for. */
  recordPlan(plan: UpdatePlan): void {
    if (!this.hasControlFile) return;
    if (plan.updates.length > 0) this.output(this.source.name, 'UPDATES').writeAll(historyOf(plan), CARD_FORMAT);
    if (this.options.stacking !== 'STK') return;
    this.context.stack.push(['*', ...plan.libraries].join(' '));
    this.context.stack.push(`* ${plan.level}`);
  }

  /** Returns the severity, as the command's return code. */
  reportSeverity(severity: number): number {
    const ignoresRep = this.options.replacement === 'REP';
    if (severity > 0) this.context.report(updateMessages.warningsIssued(severity, ignoresRep).with({ module: 'UPD' }));
    return severity;
  }

  private applyInTurn(
    { updates }: UpdatePlan,
    log: UpdateLog,
    workFile: CmsFile | undefined,
    write: (record: string) => void,
  ): void {
    const { options, source } = this;
    const { attention } = this.context.session;
    const rules = {
      field: new SequenceField(options.sequence === 'SEQ8' ? 8 : 5),
      numbersNewRecords: this.hasControlFile || options.increments === 'INC',
      filename: source.name,
      sourceId: idOf(source),
    };
    let input = (): Iterable<string> => source.records();
    if (updates.length === 0) for (const record of input()) write(record);
    for (const [index, { file }] of updates.entries()) {
      log.startUpdate(idOf(file));
      const applyTo = (take: (record: string) => void): void =>
        applyUpdate(input(), file.records(), { ...rules, checksSource: index === 0 }, log, (record) => {
          attention.check();
          take(record);
        });
      if (index === updates.length - 1) {
        applyTo(write);
      } else if (workFile) {
        writing(workFile.writer(CARD_FORMAT), (writer) => applyTo((record) => writer.write(record)));
        input = () => workFile.records();
      } else {
        const result: string[] = [];
        applyTo((record) => result.push(record));
        input = () => result;
      }
    }
  }

  private logWriter(): RecordWriter {
    if (this.options.logTo === 'DISK') return this.output(this.source.name, 'UPDLOG').writer();
    return openDefinedWriter({ ddname: 'UPDLOG', device: 'PRINTER', recfm: 'VA' }, this.context.session);
  }
}

/** Each update with its date, under the record of the auxiliary file that named it. */
export function historyOf({ updates }: UpdatePlan): string[] {
  return updates.flatMap(({ file, remark }) => {
    const modified = file.status()?.modified ?? new Date(0);
    const line = ` ${alignFileId(file.id)} ${formatDate(modified)} ${formatTime(modified)}`;
    return remark === undefined ? [line] : [remark, line];
  });
}
