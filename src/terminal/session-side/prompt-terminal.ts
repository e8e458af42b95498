import type { Session } from '../../kernel/session.js';
import { Signal } from '../../kernel/signals.js';
import type { Channel, ReadPurpose, Terminal } from '../../kernel/terminal.js';
import type { DisplayLink, OutputPiece } from '../protocol.js';
import { assist } from './assistance.js';
import { RemoteScreen } from './remote-screen.js';
import { StatusReporter } from './status.js';

const BATCH_CHARACTERS = 1 << 15;
/** The session waits when it is this many batches ahead, so that memory is bounded and Ctrl-C stops output at once. */
const MOST_BATCHES_AHEAD = 2;
const PATIENCE_MS = 100;

/** The session's end of the Ink prompt. */
export class PromptTerminal implements Terminal {
  readonly interactive = true;
  readonly screen: RemoteScreen;
  private columns = 80;
  private pieces: { text: string; kind: OutputPiece['kind'] }[] = [];
  private heldCharacters = 0;
  private readonly backlog = new Int32Array(new SharedArrayBuffer(4));
  private readonly typed: string[] = [];
  private session?: Session;
  private status?: StatusReporter;

  constructor(private readonly link: DisplayLink) {
    this.screen = new RemoteScreen(link, () => this.sendOutput());
  }

  attach(session: Session): void {
    this.session = session;
    this.status = new StatusReporter(session, this.link);
  }

  get width(): number {
    for (let resize; (resize = this.link.take('resize'));) this.columns = resize.size.columns;
    return this.columns;
  }

  write(text: string, channel: Channel): void {
    this.screen.yieldTo('output');
    this.hold(text, channel);
  }

  echo(line: string, purpose: ReadPurpose): void {
    this.hold(`${line}\n`, purpose === 'command' ? 'command' : 'reply');
    this.flush();
  }

  offer(text: string): void {
    this.sendOutput();
    this.link.post({ type: 'offer', text });
  }

  clear(): void {
    this.sendOutput();
    this.link.post({ type: 'clear' });
  }

  flush(): void {
    this.sendOutput();
    this.status?.report();
  }

  read(purpose: ReadPurpose): string | undefined {
    // A program that ends without closing its screen must not leave the user stranded on it.
    if (purpose === 'command') this.screen.close();
    else this.screen.yieldTo('input');
    this.sendOutput();
    const answer = this.link.waitFor(() => this.nextAnswer(purpose), Signal.interrupt | Signal.halt);
    if (answer?.line === undefined) this.status?.report();
    return answer?.line;
  }

  takeTypedAhead(): string[] {
    this.collect();
    return this.typed.splice(0);
  }

  private nextAnswer(purpose: ReadPurpose): { line?: string } | undefined {
    this.collect();
    if (this.typed.length > 0) return { line: this.typed.shift() };
    if (this.link.take('noLine')) return {};
    this.status?.report(purpose);
    let text: string | undefined;
    for (let request; (request = this.link.take('assist'));) text = request.text;
    if (text !== undefined && this.session)
      this.link.post({ type: 'assistance', assistance: assist(text, this.session) });
    return undefined;
  }

  private collect(): void {
    while (this.link.take('discardTyped')) {
      this.typed.length = 0;
      this.session?.console.typedAhead.splice(0);
    }
    for (let message; (message = this.link.take('typed'));) for (const line of message.lines) this.typed.push(line);
  }

  private hold(text: string, kind: OutputPiece['kind']): void {
    const last = this.pieces.at(-1);
    if (last?.kind === kind && kind === 'output') last.text += text;
    else this.pieces.push({ text, kind });
    this.heldCharacters += text.length;
    if (this.heldCharacters >= BATCH_CHARACTERS) this.sendOutput();
  }

  private sendOutput(): void {
    const { pieces, backlog } = this;
    if (pieces.length === 0) return;
    [this.pieces, this.heldCharacters] = [[], 0];
    Atomics.add(backlog, 0, 1);
    this.link.post({ type: 'output', pieces, backlog });
    for (let ahead; (ahead = Atomics.load(backlog, 0)) > MOST_BATCHES_AHEAD;)
      Atomics.wait(backlog, 0, ahead, PATIENCE_MS);
  }
}
