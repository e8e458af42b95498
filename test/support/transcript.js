// Replays transcripts. docs/contributing.md describes the format.
import { runCommandLoop } from '../../src/kernel/command-loop.js';
import { addDisk, addFile, testSession } from './sandbox.js';

/** Output that could be taken for input or for a heading is written with a backslash in front. */
const NEEDS_ESCAPE = /^(\\|[<>]( |$)|-- .* --$|== .* ==$)/;

const withoutTrailingBlanks = (lines) => lines.join('\n').replace(/ +$/gm, '').replace(/\n+$/, '');

/** Answers reads from the transcript's input lines, and writes down what happens in the same form. */
class ReplayTerminal {
  interactive = true;
  width = 80;
  lines = [];
  #open = '';

  constructor(inputs) {
    this.inputs = inputs;
  }

  write(text) {
    const lines = (this.#open + text).split('\n');
    this.#open = lines.pop();
    for (const line of lines) this.lines.push(NEEDS_ESCAPE.test(line) ? `\\${line}` : line);
  }

  flush() {}

  read(purpose) {
    if (this.#open !== '') this.write('\n');
    if (purpose === 'command') while (this.inputs[0]?.startsWith('<')) this.inputs.shift();
    else if (!this.inputs[0]?.startsWith('<')) return undefined;
    const line = this.inputs.shift();
    if (line !== undefined) this.lines.push(line);
    return line?.slice(2);
  }
}

/** The cases of one file. Sections before the first title are shared by all of them. */
export function parseTranscripts(text) {
  const shared = { title: '', sections: [] };
  const cases = [];
  let section;
  for (const line of text.split('\n')) {
    const title = /^== (.+) ==$/.exec(line)?.[1];
    const heading = /^-- (file|disk|options|transcript|expect) ?(.*?) --$/.exec(line);
    if (title) {
      cases.push({ title, sections: [...shared.sections] });
      section = undefined;
    } else if (heading) {
      section = { kind: heading[1], argument: heading[2], lines: [] };
      (cases.at(-1) ?? shared).sections.push(section);
    } else section?.lines.push(line);
  }
  const all = cases.length > 0 ? cases : [shared];
  for (const { lines } of all.flatMap(({ sections }) => sections)) while (lines.at(-1) === '') lines.pop();
  return all;
}

export function replay(t, { sections }) {
  const ofKind = (kind) => sections.filter((section) => section.kind === kind);
  const expected = ofKind('transcript').flatMap(({ lines }) => lines);
  t.not(expected.length, 0, 'A case needs a transcript.');
  const terminal = new ReplayTerminal(expected.filter((line) => /^[<>]( |$)/.test(line)));
  const flags = ofKind('options').flatMap(({ argument }) => argument.split(' '));
  const { session } = testSession(t, { terminal, ...Object.fromEntries(flags.map((flag) => [flag, true])) });
  session.settings.longReadyLine = false;
  for (const { argument, lines } of ofKind('file')) addFile(session, argument, lines);
  for (const { argument } of ofKind('disk')) addDisk(session, argument[0], argument.endsWith(' ro'));

  runCommandLoop(session);
  t.is(withoutTrailingBlanks(terminal.lines), withoutTrailingBlanks(expected));
  for (const { argument, lines } of ofKind('expect')) {
    const [name, type, mode = 'A'] = argument.split(/ +/);
    const records = session.disks.find({ name, type, mode })?.readAll();
    t.is(records && withoutTrailingBlanks(records), withoutTrailingBlanks(lines), argument);
  }
  t.is(session.close(), 0);
}
