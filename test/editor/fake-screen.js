import { MemoryTerminal } from '../../src/kernel/memory-terminal.js';
import { Form } from '../../src/terminal/screen/form.js';
import { cellsOf } from '../../src/terminal/screen/screen-rows.js';
import { testSession } from '../support/sandbox.js';

/**
 * Edits on a screen that keeps each frame as text. A turn is a list of `[row, column]` to move to, text to type or
 * `{ name }` of a key, and last an attention key. After the last turn the terminal hangs up.
 */
export function onScreen(t, { files, size = { rows: 24, columns: 80 } }, start, turns) {
  const frames = [];
  const show = (frame) => {
    const rows = cellsOf(frame.fields, size).map((cells) => cells.map(({ character }) => character).join(''));
    frames.push({ ...frame, rows: rows.map((row) => row.trimEnd()) });
  };
  const read = (frame) => {
    show(frame);
    const form = new Form(frame, size);
    const turn = turns[frames.length - 1] ?? ['HANGUP'];
    for (const step of turn.slice(0, -1)) {
      if (Array.isArray(step)) form.cursor = { row: step[0], column: step[1] };
      else form.press(typeof step === 'string' ? { name: '', text: step } : step);
    }
    return form.answer(turn.at(-1));
  };
  const terminal = Object.assign(new MemoryTerminal(), { screen: { size: () => size, show, read, close() {} } });
  const { session, directory } = testSession(t, { files, terminal });
  const returnCode = session.topLevel(() => (typeof start === 'string' ? session.execute(start) : start(session)));
  return { frames, directory, returnCode };
}
