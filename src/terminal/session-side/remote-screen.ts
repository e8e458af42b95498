import type { Screen, ScreenFrame, ScreenInput } from '../../kernel/terminal.js';
import type { DisplayLink, ScreenReply, ScreenRequest, Size } from '../protocol.js';

/** A session's full screen, drawn by the main thread. */
export class RemoteScreen implements Screen {
  private state: 'closed' | 'open' | 'suspended' = 'closed';
  private hasUnreadLines = false;

  constructor(
    private readonly link: DisplayLink,
    private readonly flushLines: () => void,
  ) {}

  size(): Size {
    return this.request({ type: 'screenSize' }).size;
  }

  show(frame: ScreenFrame): void {
    this.draw(frame, false);
  }

  read(frame: ScreenFrame): ScreenInput {
    return this.draw(frame, true).input ?? { key: 'HANGUP', cursor: frame.cursor, changed: {} };
  }

  close(): void {
    if (this.state === 'open') this.request({ type: 'screenClose' });
    [this.state, this.hasUnreadLines] = ['closed', false];
  }

  /** Gives the display back to lines, as when a command issued from an editor has something to say or ask. */
  yieldTo(what: 'output' | 'input'): void {
    if (this.state === 'closed') return;
    if (this.state === 'open') this.request({ type: 'screenClose' });
    [this.state, this.hasUnreadLines] = ['suspended', what === 'output'];
  }

  private draw(frame: ScreenFrame, read: boolean): ScreenReply {
    this.flushLines();
    const hold = this.hasUnreadLines;
    [this.state, this.hasUnreadLines] = ['open', false];
    return this.request({ type: 'screenFrame', frame, read, hold });
  }

  private request(request: ScreenRequest): ScreenReply {
    this.link.post(request);
    return this.link.waitFor(() => this.link.take('screenReply'), 0) as ScreenReply;
  }
}
