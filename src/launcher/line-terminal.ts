import { Signal } from '../kernel/signals.js';
import type { Channel, Terminal } from '../kernel/terminal.js';
import { RemoteScreen } from '../terminal/session-side/remote-screen.js';
import { DescriptorOutput } from './descriptor-output.js';
import { isTerminal } from './is-terminal.js';
import type { MainThreadLink } from './main-thread-link.js';

/** The worker's terminal in line mode: stdout and stderr directly, and stdin by way of the main thread. */
export class LineTerminal implements Terminal {
  readonly interactive = isTerminal(0);
  readonly width = 80;
  readonly screen?: RemoteScreen;
  private readonly output = new DescriptorOutput();
  /** In reverse order. */
  private input: string[] = [];
  private readonly typed: string[] = [];
  private hasEnded = false;
  private isDiscarding = false;

  /** With `hasScreen`, a single command such as `cms xedit a b` may take over the terminal. */
  constructor(
    private readonly link: MainThreadLink,
    hasScreen: boolean,
  ) {
    if (hasScreen) this.screen = new RemoteScreen(link, () => this.flush());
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

  read(): string | undefined {
    if (this.input.length > 0) return this.input.pop();
    this.screen?.yieldTo('input');
    this.flush();
    let hasAsked = false;
    const nextAnswer = (): { line?: string } | undefined => {
      this.receive();
      const line = this.input.pop() ?? this.typed.shift();
      if (line !== undefined || this.hasEnded) return { line };
      if (!hasAsked) this.link.post({ type: 'read' });
      hasAsked = true;
      return undefined;
    };
    return this.link.waitFor(nextAnswer, Signal.interrupt | Signal.halt)?.line;
  }

  takeTypedAhead(): string[] {
    this.receive();
    return this.typed.splice(0);
  }

  private receive(): void {
    // The end is looked for first, so that every line sent before it has arrived by then.
    for (let end; (end = this.link.take('end')); this.hasEnded = true) this.isDiscarding ||= end.discard === true;
    for (let input; (input = this.link.take('input'));) this.input = [...input.lines.toReversed(), ...this.input];
    for (let typed; (typed = this.link.take('typed'));) this.typed.push(...typed.lines);
    if (this.isDiscarding) this.input = [];
  }
}
