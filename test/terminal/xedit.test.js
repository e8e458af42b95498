import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { openPrompt, openShell, terminalTest as test } from '../support/tmux.js';

const contents = (shell, name) => readFileSync(`${shell.directory}/${name}`, 'utf8');

test('overtyping, a prefix block, input mode, HELP and FILE', async (t) => {
  const shell = await openPrompt(t, { files: { 'a.txt': 'one\ntwo\nthree\nfour\n' } });
  shell.enter('xedit a txt');
  await shell.sees(/Top of File/);
  // Tab goes round from the command line to the prefix area of the top line, and on through each field.
  shell.press('Tab', 'Tab', 'Tab', 'ON', 'C-j', 'dd', 'C-j', 'dd', 'Enter');
  await shell.sees(/===== ONe\n===== four\n/);
  // Keys that follow the end of HELP at once belong to the editor, not to the prompt.
  shell.press('Enter', 'help menu', 'Enter', 'F3', 'bottom#input', 'Enter', 'five', 'C-j', 'six', 'Enter', 'Enter');
  await shell.sees(/===== six\n[^]*FILE saves/);
  shell.press('F3');
  await shell.sees(/use QQUIT/);
  shell.enter('file');
  await shell.sees(/Ready;[^]*VM READ/);
  t.is(contents(shell, 'a.txt'), 'ONe\nfour\nfive\nsix\n');
});

test('escape sequences are shown, FILE notices another program, and a hang-up leaves an autosave file', async (t) => {
  const odd = '\x1b[2J\x1b]0;title\x07 日本語\n';
  const shell = await openShell(t, { files: { 'a.txt': `plain\n${odd}` }, columns: 132, rows: 50 });
  shell.enter('cms xedit a txt');
  await shell.sees(/^===== plain\n===== ␛\[2J␛\]0;title␇ 日本語$/m);
  t.not(shell.tmux('display', '-p', '#{pane_title}'), 'title\n');
  writeFileSync(`${shell.directory}/a.txt`, 'theirs\n');
  shell.enter('file');
  await shell.sees(/Another program has changed A TXT/);
  shell.press('Tab', 'Tab', 'Tab', 'typed');
  await shell.sees(/===== typed/);
  shell.tmux('kill-server');
  await shell.until(() => existsSync(`${shell.directory}/a.autosave`));
  t.deepEqual([contents(shell, 'a.autosave'), contents(shell, 'a.txt')], [`typed\n${odd}`, 'theirs\n']);
});

test('NOCLEAR waits before it covers the display', async (t) => {
  const shell = await openShell(t);
  shell.enter('cms "xedit a txt (noclear"; echo status $?');
  await shell.sees(/Press Enter to edit/);
  shell.enter('');
  await shell.sees(/Creating new file/);
  shell.press('F3');
  await shell.sees(/status 0/);
});

test("BASIC's INPUT FIELDS has bright, hidden and wrapping fields", async (t) => {
  const program = [
    '10 OPTION BASE 1',
    '20 DIM F$(3)*20',
    '30 PRINT FIELDS "2,5,C5,H": "Name:"',
    '40 F$(1)="2,12,C8" : F$(2)="3,12,C6,I" : F$(3)="4,78,C6"',
    '50 INPUT FIELDS MAT F$: N$, P$, W$',
    '60 PRINT RTRM$(N$);"/";RTRM$(P$);"/";W$',
  ];
  const shell = await openShell(t, { files: { 'form.basic': `${program.join('\n')}\n` } });
  shell.enter('cms form.basic; echo status $?');
  await shell.sees(/^ {4}Name:$/m);
  t.true(shell.screen('-e').includes('\x1b[1mName:'));
  shell.press('Ada', 'Tab', 'secret', 'Tab', 'abcdef');
  t.notRegex(await shell.sees(/Name: {2}Ada\n\n +abc\ndef/), /secret/);
  shell.press('Enter');
  await shell.sees(/^Ada\/secret\/abcdef\nstatus 0/m);
});
