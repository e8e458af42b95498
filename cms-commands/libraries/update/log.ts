import type { CommandContext } from '../../../src/kernel/command.js';
import type { CmsMessage } from '../../../src/kernel/messages/message.js';
import type { RecordWriter } from '../../../src/storage/records.js';
import type { UpdateObserver } from './apply.js';

const LINES_PER_PAGE = 56;

/** Writes the update log, whose first column is carriage control, and keeps track of warnings. */
export class UpdateLog implements UpdateObserver {
  /** The highest return code among the warnings. */
  severity = 0;
  private page = 0;
  private linesLeft = 0;
  private updateId = '';
  private lastAction = '';
  /** Where the latest statement is, until that has been shown with a warning. */
  private place?: string;

  constructor(
    private readonly writer: RecordWriter,
    private readonly sourceId: string,
    private readonly showsWarnings: boolean,
    private readonly context: CommandContext,
  ) {}

  startUpdate(updateId: string): void {
    this.updateId = updateId;
    this.linesLeft = 0;
    this.place = undefined;
  }

  statement(record: string, recordNumber: number): void {
    this.place = `FILE '${this.updateId},' REC #${recordNumber} = ${record.trimEnd()}`;
    this.lastAction = '';
    this.line(`  ${record}`);
  }

  record(action: string, record: string): void {
    const heading = action === this.lastAction ? '' : `${action}...`;
    this.lastAction = action;
    this.line(`  ${heading.padEnd(22)}${record}`);
  }

  warning(warning: CmsMessage): void {
    this.severity = Math.max(this.severity, warning.returnCode);
    this.line(`${warning.code('UPD')} ${warning.fields.text}`);
    if (!this.showsWarnings) return;
    // Severity 4 is a fault of the source, not of the statement that was being obeyed.
    if (this.place !== undefined && warning.returnCode > 4) {
      this.context.console.writeMessage(this.place);
      this.place = undefined;
    }
    this.context.report(warning.with({ module: 'UPD' }));
  }

  private line(text: string): void {
    const startsPage = this.linesLeft === 0;
    if (startsPage) {
      const title = `UPDATING '${this.sourceId}' WITH '${this.updateId}'`;
      this.writer.write(`1${title.padEnd(70)}UPDATE LOG -- PAGE ${++this.page}`);
      this.linesLeft = LINES_PER_PAGE;
    }
    this.linesLeft--;
    this.writer.write(`${startsPage ? '0' : ' '}${text}`.trimEnd());
  }
}
