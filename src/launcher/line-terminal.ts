import { Signal } from '../kernel/signals.js';
import type { Channel, ReadPurpose, Terminal } from '../kernel/terminal.js';
import type { HostPolicy } from '../storage/host-policy.js';
import { RemoteScreen } from '../terminal/session-side/remote-screen.js';
import type { Job } from './arguments.js';
import { DescriptorOutput } from './descriptor-output.js';
import type { MainThreadLink } from './main-thread-link.js';
import { StandardInput } from './standard-input.js';

/** The worker's terminal in line mode: stdout and stderr directly, and stdin by way of the main thread. */
export class LineTerminal implements Terminal {
  readonly interactive: boolean;
  readonly width = 80;
  /** A single command such as `cms xedit a b` may take over the terminal. */
  readonly screen?: RemoteScreen;
  private readonly output: DescriptorOutput;
  private readonly piped: StandardInput;
  private readonly typed: string[] = [];
  private peeked?: string;
  private hasEnded = false;

  constructor(
    private readonly link: MainThreadLink,
    job: Job,
  ) {
    [this.interactive] = job.terminals;
    this.output = new DescriptorOutput(job.terminals);
    if (job.terminal === 'screen') this.screen = new RemoteScreen(link, () => this.flush());
    const policy: HostPolicy = {
      encoding: job.encoding,
      warn: (name, why) => this.write(`cms: ${name}: ${why}\n`, 'message'),
    };
    this.piped = new StandardInput(link, policy, () => this.flush());
  }

  write(text: string, channel: Channel): void {
    this.screen?.yieldTo('output');
    this.output.write(text, channel);
  }

  flush(): void {
    this.output.flush();
  }

  clear(): void {
    this.output.clearWindow();
  }

  read(purpose: ReadPurpose): string | undefined {
    const { peeked } = this;
    this.peeked = undefined;
    if (peeked !== undefined) return peeked;
    if (this.interactive) return this.readTyped();
    if (purpose === 'command') this.receive();
    return this.hasEnded ? undefined : this.piped.readLine();
  }

  peek(): string | undefined {
    return (this.peeked = this.read('command'));
  }

  takeTypedAhead(): string[] {
    this.receive();
    return this.typed.splice(0);
  }

  private readTyped(): string | undefined {
    this.screen?.yieldTo('input');
    this.flush();
    this.link.post({ type: 'read' });
    const nextAnswer = (): { line?: string } | undefined => {
      this.receive();
      return this.typed.length > 0 || this.hasEnded ? { line: this.typed.shift() } : undefined;
    };
    return this.link.waitFor(nextAnswer, Signal.interrupt | Signal.halt)?.line;
  }

  private receive(): void {
    // The end is looked for first, so that every line sent before it has arrived by then.
    if (this.link.take('end')) this.hasEnded = true;
    for (let typed; (typed = this.link.take('typed'));) this.typed.push(...typed.lines);
  }
}
