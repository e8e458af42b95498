import { readFileSync } from 'node:fs';
import { openPrompt, openShell, terminalTest as test } from '../support/tmux.js';

const SPIN = "/* */ say 'spinning'; do forever; end\n";
const count = (text, pattern) => text.match(new RegExp(pattern, 'g'))?.length ?? 0;

test('the first screen says what to try and how to leave, and leaving restores the terminal', async (t) => {
  const shell = await openPrompt(t);
  t.regex(shell.screen(), /LISTFILE[^]*HELP[^]*Ctrl-D or LOGOFF leaves[^]*Disks A {2}Stack 0 {2}RC 0/);
  shell.press('C-d');
  t.notRegex(await shell.sees(/status 0\n\$\n/), /VM READ/);
  shell.enter('stty -a | grep -o " icanon"');
  await shell.sees(/^ icanon$/m);
});

test('commands, files and options complete, under a hint', async (t) => {
  const shell = await openPrompt(t, {
    files: { 'letter.script': 'Dear reader\n', 'letter.old': '', 'tidyup.exec': '' },
  });
  shell.press('listf', 'Tab', 'le', 'Tab', 'Tab');
  await shell.sees(/^> listfile letter\n +OLD +SCRIPT$/m);
  shell.press('s', 'Tab', '(noh', 'Tab');
  await shell.sees(/^> listfile letter script \(noheader$/m);
  shell.press('Enter', 'tid', 'Tab');
  await shell.sees(/^LETTER +SCRIPT +A1\nReady;.*\n> tidyup\n +TIDYUP EXEC A$/m);
  shell.press('C-u', 'dropbuf ');
  await shell.sees(/^ +DROPBUF \[n\] +· +Discard/m);
});

test('history lasts into the next session and can be searched, without the replies', async (t) => {
  const shell = await openPrompt(t, { files: { 'ask.exec': "/* */ call charout , 'Password: '; pull .\n" } });
  shell.enter('ask');
  await shell.sees(/^Password:\n\n.*VM READ/m);
  shell.enter('secret');
  await shell.sees(/^Password: secret\nReady;[^]*F1 help/m);
  shell.enter('makebuf');
  await shell.sees(/RC 1/);
  shell.press('C-d');
  await shell.sees(/status/);
  t.is(readFileSync(`${shell.directory}/../home/history`, 'utf8'), '%CMS-HISTORY 1\nask\nmakebuf\n');
  shell.enter('clear; cms');
  await shell.sees(/RC 0/);
  shell.press('F12');
  await shell.sees(/^> makebuf$/m);
  shell.press('C-r', 'as');
  await shell.sees(/^> ask\n +Searching the history for: as$/m);
});

test('while a script spins there is progress, type-ahead and HX; and Ctrl-C halts it', async (t) => {
  const shell = await openPrompt(t, { files: { 'spin.exec': SPIN } });
  shell.enter('spin');
  await shell.sees(/\d s +· +SPIN EXEC +· +Ctrl-C halts\n.*RUNNING/);
  shell.press('makebuf', 'Enter', 'half typed');
  await shell.sees(/^half typed\n.*\n.*Typed ahead 1/m);
  shell.press('C-u', 'hx', 'Enter');
  await shell.sees(/Ready\(00255\)[^]*VM READ/);
  shell.press('C-l', 'spin', 'Enter');
  await shell.sees(/^> spin\nspinning\n[^]*RUNNING/);
  shell.press('C-c');
  await shell.sees(/Ready\(20004\)[^]*VM READ/);
});

test('a second Ctrl-C ends a script that traps the first, and the session lives on', async (t) => {
  const shell = await openPrompt(t, { files: { 'deaf.exec': `/* */ call on halt\n${SPIN}halt: say 'no'; return\n` } });
  shell.enter('deaf');
  await shell.sees(/spinning/);
  shell.press('C-c');
  await shell.sees(/^no$/m);
  shell.press('C-c');
  await shell.sees(/Ready\(00255\)[^]*VM READ/);
});

test('a paste is entered line by line, PF keys can be set, and CP has its own read', async (t) => {
  const shell = await openPrompt(t);
  shell.tmux('set-buffer', 'cp set pf6 immed dropbuf 9\nmakebuf\nunfinis');
  shell.tmux('paste-buffer', '-p');
  await shell.sees(/^> makebuf\nReady\(00001\).*\n> unfinis$[^]*VM READ/m);
  shell.press('C-u', 'F6');
  await shell.sees(/^> dropbuf 9\nReady\(00002\)/m);
  shell.enter('cp');
  await shell.sees(/CP READ/);
  shell.press('begin', 'Enter', 'vmfclear', 'Enter');
  await shell.sees(/^Ready;.*\n>\n/);
});

test('output goes to the scrollback whole, and resizing leaves one status bar', async (t) => {
  const shell = await openPrompt(t, { files: { 'many.exec': "/* */ do i = 1 to 500; say 'line' i; end\n" } });
  shell.enter('many');
  await shell.sees(/line 500\nReady;[^]*VM READ/);
  for (const columns of [50, 132]) {
    shell.tmux('resize-window', '-x', columns, '-y', 30);
    await shell.sees(new RegExp(`^ Disks.{${columns - 15}}VM READ$`, 'm'));
  }
  const everything = shell.screen('-S', '-');
  t.deepEqual([count(everything, /\nline \d+/), count(everything, /Disks A/)], [500, 1]);
  shell.press('PageUp', 'PageUp');
  await shell.sees(/^> line 499$/m);
});

test('escape sequences are shown and not obeyed, and NO_COLOR is heeded', async (t) => {
  const shell = await openShell(t, { files: { 'nasty.data': '\x1b[2Jgone\x1b[31m\n' } });
  shell.enter('NO_COLOR=1 cms');
  await shell.sees(/VM READ/);
  shell.press('type nasty data', 'Enter', 'type no such', 'Enter');
  await shell.sees(/LISTFILE[^]*␛\[2Jgone␛\[31m[^]*Ready\(00028\)/);
  t.notRegex(shell.screen('-e'), /\x1b\[(\d+;)*[39][1-7]m/);
});

test('SIGTERM restores the terminal', async (t) => {
  const shell = await openPrompt(t, {
    files: { 'finish.exec': "/* */ address system 'kill -TERM $PPID'; do forever; end\n" },
  });
  shell.enter('finish');
  t.notRegex(await shell.sees(/status 143/), /RUNNING/);
  shell.enter('stty -a | grep -o " icanon"');
  await shell.sees(/^ icanon$/m);
});

test('--line and a single command leave the terminal as it is', async (t) => {
  const shell = await openShell(t, { files: { 'spin.exec': SPIN } });
  shell.press('cms makebuf; echo status $?; cms --line', 'Enter');
  await shell.sees(/status 1/);
  shell.enter('spin');
  await shell.sees(/spinning/);
  shell.enter('hi');
  t.notRegex(await shell.sees(/Ready\(20004\)/), /VM READ/);
});
