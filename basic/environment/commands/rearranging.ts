// The commands that delete, copy and renumber whole lines. Each either does all that it was asked, or nothing.
import { scripted, type BasicCommand } from '../command.js';
import type { Environment } from '../environment.js';
import { readFile, resolveFile } from '../files.js';
import { syntaxFindings } from '../line-entry.js';
import { notices, Refusal } from '../notices.js';
import { EVERY_LINE, type Operands } from '../operands.js';
import { linesUnder, numberingOf, renumbered, type Numbering, type Renumbered } from '../renumbering.js';
import { linesIn, linesOf, parseRecords, recordsIn, type Line } from '../workspace.js';

/** The lines that a list of ranges holds, and a name for each range. */
function selectRanges(operands: Operands, { workspace }: Environment): { lines: Line[]; names: string[] } {
  const ranges = operands.list(() => operands.range());
  operands.end();
  const groups = ranges.map((range) => workspace.select(range));
  const names = ranges.map(({ from, to }, index) => {
    const lines = groups[index];
    if (from === 'FIRST' && to === 'LAST') return 'ALL LINES';
    if (to === undefined) return `LINE ${lines[0].number}`;
    const [first, last] = [lines[0].number, lines[lines.length - 1].number];
    return `LINES ${typeof from === 'number' ? from : first} TO ${typeof to === 'number' ? to : last}`;
  });
  return { lines: groups.flat(), names };
}

function refuseOverlap(numbering: Numbering, lines: readonly Line[]): void {
  const obstacle = linesUnder(numbering, lines).at(0);
  if (obstacle) throw new Refusal(notices.overlap(obstacle.number));
}

function warnOfHiddenReferences({ dialogue }: Environment, lines: readonly Renumbered[]): void {
  for (const { number, references } of lines) if (!references) dialogue.tell(notices.referencesKept(number));
}

export const deleteCommand: BasicCommand = {
  name: 'DElete',
  summary: 'Remove lines from the workspace.',
  usage: ['DElete from [TO to] [, from [TO to]] ...'],
  notes: [
    'In any command, First and Last may stand for line numbers. A line number entered alone deletes that line too.',
  ],
  examples: [
    scripted(
      'The end of a program',
      ['10 A = 1', '20 B = 2', '30 C = 3', 'DELETE 20 TO LAST'],
      ['LINES 20 TO 30 DELETED.'],
    ),
  ],
  run(operands, environment) {
    const { lines, names } = selectRanges(operands, environment);
    environment.workspace.remove(lines);
    for (const name of names) environment.dialogue.tell(notices.lines(name, 'DELETED'));
  },
};

export const extract: BasicCommand = {
  name: 'EXtract',
  summary: 'Keep some lines, and remove all the others.',
  usage: ['EXtract from [TO to] [, from [TO to]] ...'],
  run(operands, environment) {
    const { workspace, dialogue } = environment;
    const { lines, names } = selectRanges(operands, environment);
    const kept = new Set(lines);
    if (kept.size < workspace.lines.length) workspace.remove(workspace.lines.filter((line) => !kept.has(line)));
    workspace.current = workspace.lastNumber;
    for (const name of names) dialogue.tell(notices.lines(name, 'EXTRACTED'));
  },
};

export const copy: BasicCommand = {
  name: 'COPy',
  summary: 'Duplicate lines at another place in the program.',
  usage: ['COPy from [TO to] AT line [STEP increment]'],
  notes: ['The increment is 1 unless given. References from one copied line to another follow the copy.'],
  run(operands, environment) {
    const { workspace, dialogue } = environment;
    const range = operands.range();
    const { start = operands.fail('AT'), step = environment.siteNumber('COPYINC', 1) } = operands.numbering();
    operands.end();
    const lines = workspace.select(range);
    const numbering = numberingOf(lines, start, step);
    refuseOverlap(numbering, workspace.lines);
    const copies = lines.map((line) => renumbered(line, numbering));
    workspace.put(copies);
    warnOfHiddenReferences(environment, copies);
    dialogue.tell(notices.count(lines.length, 'COPIED'));
  },
};

export const merge: BasicCommand = {
  name: 'MErge',
  summary: 'Add lines from a saved program to the workspace.',
  usage: ['MErge file-spec [from] [TO to] [AT line] [STEP increment] [(REPlace)]'],
  notes: [
    'The lines keep their numbers unless AT is given, and their spacing unless STEP is. If the workspace has lines among the new numbers, REPLACE is needed, and those lines are deleted.',
  ],
  run(operands, environment) {
    const { workspace, dialogue, session } = environment;
    const [file, { range, start, step, replaces }] = operands.fileThen(() => {
      const from = operands.bound() ?? 'FIRST';
      const to = operands.accept('TO') ? (operands.bound() ?? operands.fail('A LINE NUMBER OR LAST')) : 'LAST';
      return { range: { from, to }, ...operands.numbering(), replaces: operands.replace() };
    });
    const saved = linesOf(readFile(resolveFile(file, 'BASIC', session), session));
    if (saved.length === 0) throw new Refusal(notices.emptyRange(range.from, range.to));
    const lines = linesIn(saved, range);
    const numbering = numberingOf(lines, start ?? lines[0].number, step);
    if (!replaces) refuseOverlap(numbering, workspace.lines);
    const merged = lines.map((line) => renumbered(line, numbering));
    workspace.remove(linesUnder(numbering, workspace.lines));
    workspace.put(merged);
    dialogue.showFindings(syntaxFindings(environment, parseRecords(recordsIn(merged))));
    dialogue.tell(notices.count(lines.length, 'MERGED'));
  },
};

export const renumber: BasicCommand = {
  name: 'RENUmber',
  summary: 'Give lines new numbers, and change the references to them.',
  usage: ['RENUmber [from [TO to]] [AT line] [STEP increment]'],
  notes: [
    'By default the whole program is numbered from 100 by 10. Breakpoints stay with their lines. Nothing is done if the lines would pass over others, or if a reference to a missing line would come to mean a real one.',
  ],
  examples: [
    scripted(
      'A loop',
      ['1 N = N + 1', '2 IF N < 9 THEN 1', 'RENUMBER', 'LIST'],
      ['RENUMBER COMPLETED.', '100 N = N + 1', '110 IF N < 9 THEN 100'],
    ),
  ],
  run(operands, environment) {
    const { workspace, dialogue } = environment;
    const range = operands.optionalRange() ?? EVERY_LINE;
    const { start = environment.siteNumber('RENUSTR', 100), step = environment.siteNumber('RENUINC', 10) } =
      operands.numbering();
    operands.end();
    const numbering = numberingOf(workspace.select(range), start, step);
    const lines = workspace.lines.map((line) => renumbered(line, numbering));
    const numbers = new Set(numbering.values());
    workspace.lines.forEach(({ number }, index) => {
      const isOutOfOrder = index > 0 && lines[index].number <= lines[index - 1].number;
      if (isOutOfOrder) throw new Refusal(notices.overlap(numbering.has(number) ? lines[index - 1].number : number));
      const captured = lines[index].references?.find((to) => numbers.has(to) && !workspace.find(to));
      if (captured !== undefined) throw new Refusal(notices.wouldResolve(number, captured));
    });

    const [current, ...breakpoints] = [workspace.current, ...workspace.breakpoints].map(
      (number) => numbering.get(number) ?? number,
    );
    workspace.remove(workspace.lines);
    workspace.put(lines);
    workspace.current = current;
    for (const number of breakpoints) workspace.breakpoints.add(number);
    warnOfHiddenReferences(environment, lines);
    dialogue.tell(notices.completed('RENUMBER'));
  },
};
