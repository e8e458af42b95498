// The display: the main thread's end of an interactive session. It is a bundle of its own, loaded only when needed.
import path from 'node:path';
import { PRODUCT_NAME, PRODUCT_VERSION } from '../kernel/product.js';
import { showControls } from '../kernel/printable.js';
import { Signal } from '../kernel/signals.js';
import { defaultHome } from '../kernel/user.js';
import { bold } from './ansi.js';
import { listenToKeys, type Key } from './keyboard.js';
import { History } from './prompt/history.js';
import { Prompt } from './prompt/prompt.js';
import type { SessionHandle, ToDisplay } from './protocol.js';
import { FullScreen } from './screen/full-screen.js';
import { terminalWindow as window } from './window.js';

/** A session that has not noticed HX in this time is stuck where nothing polls, and Ctrl-C then ends the process. */
const STUCK_MS = 3000;

function welcome(): string {
  const suggestions = [
    ['LISTFILE', 'list the files here'],
    ['FILELIST', 'the same, in a panel'],
    ['XEDIT HELLO EXEC', 'write a script; HELLO then runs it'],
    ['BASIC', 'start BASIC'],
    ['HELP', 'everything else'],
  ];
  return [
    `${bold(`${PRODUCT_NAME} ${PRODUCT_VERSION}`)}   Disk A is ${showControls(process.cwd())}`,
    '',
    ...suggestions.map(([command, meaning]) => `  ${bold(command.padEnd(18))}${meaning}`),
    '',
    'Tab completes, Ctrl-R searches the history, and Ctrl-D or LOGOFF leaves.\n\n',
  ].join('\n');
}

/** Without a prompt, the display holds the terminal only while a full screen is up. */
export class Display {
  private readonly screen: FullScreen;
  private readonly prompt?: Prompt;
  private readonly waitingKeys: Key[] = [];
  private stopListening?: () => void;
  private haltNoticedBy = Infinity;
  private isReleased = false;

  constructor(
    private readonly session: SessionHandle,
    hasPrompt: boolean,
  ) {
    // After a hang-up every use of the terminal fails, and the session must still get to save its work.
    process.stdout.on('error', () => this.release()).on('resize', () => this.resize());
    process.stdin.on('error', () => this.release());
    process.on('exit', () => this.release()).on('SIGHUP', () => this.release());
    this.screen = new FullScreen(session, window, (isActive) => {
      if (!this.prompt) return this.holdKeyboard(isActive);
      this.prompt.setVisible(!isActive && !this.isReleased);
      // What was typed while the screen was on its way was meant for it.
      if (isActive) this.waitingKeys.unshift(...this.prompt.takeTypedText());
    });
    if (!hasPrompt) return;
    this.prompt = new Prompt(session, window, new History(path.join(defaultHome(), 'history')));
    process.on('SIGINT', () => this.press({ name: 'ctrl-c' }));
    window.write(welcome());
    this.holdKeyboard(true);
    this.resize();
  }

  receive(message: ToDisplay): void {
    if (message.type === 'output') {
      this.prompt?.print(message.pieces);
      // Only after the keyboard has had its turn, or a flood of output could keep Ctrl-C from being seen.
      setImmediate(() => {
        Atomics.sub(message.backlog, 0, 1);
        Atomics.notify(message.backlog, 0);
      });
    } else if (message.type === 'status') this.prompt?.setStatus(message.status);
    else if (message.type === 'assistance') this.prompt?.setAssistance(message.assistance);
    else if (message.type === 'offer') this.prompt?.offer(message.text);
    else if (message.type === 'clear') this.prompt?.clear();
    else this.screen.serve(message);
    this.deliverKeys();
  }

  /** Puts the terminal back as it was, for good. */
  release(): void {
    if (this.isReleased) return;
    this.isReleased = true;
    this.screen.hangUp();
    this.prompt?.finish();
    this.holdKeyboard(false);
  }

  private holdKeyboard(isHeld: boolean): void {
    const { stopListening } = this;
    this.stopListening = undefined;
    stopListening?.();
    if (isHeld && !this.isReleased) this.stopListening = listenToKeys((key) => this.press(key));
  }

  private resize(): void {
    this.session.send({ type: 'resize', size: window.size() });
    if (this.screen.isActive) this.screen.resize();
    else this.prompt?.draw();
  }

  private press(key: Key): void {
    if (key.name === 'ctrl-z' && !this.screen.isActive) return this.suspend();
    if (key.name === 'ctrl-c') {
      if (this.session.isPending(Signal.halt) && performance.now() > this.haltNoticedBy)
        process.kill(process.pid, 'SIGTERM');
      if (!this.session.isPending(Signal.halt)) this.haltNoticedBy = performance.now() + STUCK_MS;
      this.waitingKeys.length = 0;
      return this.recipient()?.press(key);
    }
    this.waitingKeys.push(key);
    this.deliverKeys();
  }

  private deliverKeys(): void {
    while (this.waitingKeys.length > 0 && !this.screen.isLocked && !this.prompt?.isBusy) {
      const key = this.waitingKeys.shift() as Key;
      this.recipient()?.press(key);
    }
  }

  private recipient(): FullScreen | Prompt | undefined {
    return this.screen.isActive ? this.screen : this.prompt;
  }

  /** Raw mode has turned off the terminal's own Ctrl-Z. */
  private suspend(): void {
    this.prompt?.setVisible(false);
    this.holdKeyboard(false);
    // This returns when the shell continues the process.
    process.kill(process.pid, 'SIGTSTP');
    this.holdKeyboard(true);
    this.prompt?.setVisible(true);
  }
}
