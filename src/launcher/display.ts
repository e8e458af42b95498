import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Display } from '../terminal/index.js';
import type { Job } from './arguments.js';
import type { FromWorker } from './protocol.js';
import type { SessionThread } from './session-thread.js';

async function loadDisplay(thread: SessionThread, hasPrompt: boolean): Promise<Display> {
  // React picks its slow development build unless told. The session has its own copy of the environment.
  process.env.NODE_ENV = 'production';
  // Chalk takes CI to mean a log file and drops every style, but this is a terminal.
  delete process.env.CI;
  const bundle = pathToFileURL(path.join(import.meta.dirname, 'terminal.mjs')).href;
  const terminal = (await import(bundle)) as typeof import('../terminal/index.js');
  return new terminal.Display(thread, hasPrompt);
}

/** Passes the session's messages to the display, which is loaded at once for the prompt, or else for the first screen. */
export function connectDisplay(thread: SessionThread, job: Job): Promise<number> {
  const hasPrompt = job.terminal === 'prompt';
  let loading = hasPrompt ? loadDisplay(thread, true) : undefined;
  return new Promise((resolve, reject) => {
    const withDisplay = (action: (display: Display) => void): void => void loading?.then(action).catch(reject);
    thread.onMessage((message: FromWorker) => {
      if (message.type === 'read' || message.type === 'exit') return;
      if (message.type === 'disconnected') return withDisplay((display) => display.release());
      loading ??= loadDisplay(thread, false);
      withDisplay((display) => display.receive(message));
    });
    thread.onEnding = () => withDisplay((display) => display.release());
    void thread.finished.then((returnCode) => {
      if (!loading) return resolve(returnCode);
      withDisplay((display) => {
        display.release();
        resolve(returnCode);
      });
    });
  });
}
