import { cpSettings } from '../../../cms-commands/cp/settings.js';
import type { Session } from '../../kernel/session.js';
import type { FunctionKey, ReadPurpose } from '../../kernel/terminal.js';
import type { DisplayLink, Status } from '../protocol.js';

const RETRIEVE: FunctionKey = { text: 'RETRIEVE', isImmediate: true };

const COMMAND_KEYS: Record<number, FunctionKey> = {
  1: { text: 'HELP', isImmediate: true },
  2: { text: 'FILELIST', isImmediate: true },
  4: { text: 'RDRLIST', isImmediate: true },
  12: RETRIEVE,
};

/** Smaller files are read before anyone could see their progress. */
const LARGE_FILE_BYTES = 1 << 22;

/** Tells the display what its status area should say, whenever that changes. */
export class StatusReporter {
  private reported = '';
  private progress = '';

  constructor(
    private readonly session: Session,
    private readonly link: DisplayLink,
  ) {
    session.disks.policy.onRead = (file, position, size) => {
      if (size >= LARGE_FILE_BYTES)
        this.progress = position < size ? `${file} ${Math.floor((100 * position) / size)}%` : '';
    };
  }

  report(reading?: ReadPurpose): void {
    const { disks, stack, console, scripts, lastReturnCode } = this.session;
    if (reading) this.progress = '';
    const status: Status = {
      reading,
      disks: disks.all.map(({ letter, readOnly, options }) => ({
        mode: options.parent && options.parent !== letter ? `${letter}/${options.parent}` : letter,
        readOnly,
      })),
      stacked: stack.size,
      typedAhead: console.typedAhead.length,
      returnCode: lastReturnCode,
      activity: [scripts.current?.source.label, this.progress].filter(Boolean).join(', '),
      keys: {
        ...(reading === 'command' ? COMMAND_KEYS : { 12: RETRIEVE }),
        ...Object.fromEntries(cpSettings(this.session).pfKeys),
        ...Object.fromEntries(console.functionKeys ?? []),
      },
    };
    const text = JSON.stringify(status);
    if (text !== this.reported) this.link.post({ type: 'status', status });
    this.reported = text;
  }
}
