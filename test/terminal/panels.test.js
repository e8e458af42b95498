import { existsSync } from 'node:fs';
import { openPrompt, openShell, terminalTest as test } from '../support/tmux.js';

const numbered = Object.fromEntries(
  Array.from({ length: 40 }, (_, index) => [`file${index + 10}.data`, `in ${index + 10}\n`]),
);

test('FILELIST scrolls, searches, and runs commands typed beside an entry', async (t) => {
  const shell = await openPrompt(t, { files: numbered });
  shell.press('F2');
  await shell.sees(/FILELIST \* \* A +1-18 of 40/);
  shell.press('F4', 'F8');
  await shell.sees(/19-36 of 40\n.*\n +FILE28 /);
  shell.press('Escape');
  await shell.until(() => shell.tmux('display', '-p', '#{cursor_y}') === '23\n');
  shell.press('/file33', 'Enter', 'F12', 'rename / = kept =', 'C-j', 'discard', 'C-j', 'type', 'Enter');
  await shell.sees(/^in 35\n HOLDING/m);
  shell.press('Space');
  await shell.sees(/^\* +FILE33 +\*\* Discarded or renamed \*\*\n\* +FILE34 +\*\*.*\n\* +FILE35 +DATA/m);
  t.deepEqual(
    [existsSync(`${shell.directory}/file33.kept`), existsSync(`${shell.directory}/file34.data`)],
    [true, false],
  );
  shell.press('F3');
  await shell.sees(/Tab completes[^]*^in 35\nReady;[^]*VM READ/m);
});

test('HELP is a browser with menus and search, which follows the size of the window', async (t) => {
  const shell = await openPrompt(t);
  shell.enter('help stack tasks');
  await shell.sees(/Enter opens a topic/);
  shell.enter('');
  await shell.sees(/^Format$/m);
  shell.press('/no such words', 'Enter');
  await shell.sees(/Target not found/);
  shell.tmux('resize-window', '-x', 132, '-y', 50);
  await shell.until(() => shell.screen().split('\n')[49] === '====>');
  shell.press('F3', 'F3');
  await shell.sees(/Ready;[^]*VM READ/);
});

test('a single command gets the full screen too, and gives the terminal back', async (t) => {
  const shell = await openShell(t, { files: numbered });
  shell.enter('cms filelist; echo status $?');
  await shell.sees(/1-18 of 40/);
  shell.press('F3');
  t.notRegex(await shell.sees(/status 0/), /FILE10/);
});
