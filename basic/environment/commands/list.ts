import { lineNumberOf } from '../../analysis/model.js';
import { writeListing } from '../../compiler/compile.js';
import { crossReference } from '../../compiler/cross-reference.js';
import { describeFindings } from '../../compiler/findings.js';
import { unitTitle } from '../../compiler/tables.js';
import { scripted, type BasicCommand } from '../command.js';
import type { Environment } from '../environment.js';
import { resolveFile } from '../files.js';
import { syntaxFindings } from '../line-entry.js';
import { notices } from '../notices.js';
import { EVERY_LINE, type Operands, type Range } from '../operands.js';
import { parseRecords, recordsIn, type Line } from '../workspace.js';

/** The rows of a screen that the prompt and the status area take. */
const RESERVED_ROWS = 4;
const USUAL_ROWS = 24;

interface Request {
  kind?: 'XREF' | 'ERROR' | 'ERROR ALL';
  file?: string;
  ranges?: Range[];
}

function readRequest(operands: Operands): Request {
  const request: Request = {};
  while (!operands.isAtEnd) {
    const kind = request.kind ? undefined : operands.choice('XREF', 'ERRors');
    const file = kind || request.file ? undefined : operands.fileClause('OUT');
    if (kind) request.kind = kind === 'XREF' ? kind : operands.accept('ALL') ? 'ERROR ALL' : 'ERROR';
    else if (file) request.file = file;
    else if (request.ranges) operands.end();
    else request.ranges = operands.list(() => operands.range());
  }
  return request;
}

/** The page that ends so many pages after or before the current line. */
function scroll({ workspace, dialogue, session }: Environment, pages: number): void {
  const depth = Math.max(1, (session.console.terminal.screen?.size().rows ?? USUAL_ROWS) - RESERVED_ROWS);
  const lines = workspace.select(EVERY_LINE);
  const wanted = lines.findIndex(({ number }) => number === workspace.current) + 1 + pages * depth;
  const end = Math.min(lines.length, Math.max(depth, wanted));
  workspace.current = lines[end - 1].number;
  dialogue.show(recordsIn(lines.slice(Math.max(0, end - depth), end)));
}

/** Each program unit's lines, followed by its tables. */
function withCrossReferences(environment: Environment, lines: readonly Line[]): string[][] {
  const { units } = environment.workspace.analyse(environment.settingsWith());
  const numbers = new Set(lines.map(({ number }) => number));
  const starts = units.map(({ nodes }, index) => (index === 0 ? 0 : lineNumberOf(nodes[0])));
  return units.flatMap((unit, index) => {
    const own = lines.filter(({ number }) => number >= starts[index] && number < (starts.at(index + 1) ?? Infinity));
    return own.length === 0
      ? []
      : [recordsIn(own), [unitTitle(unit)], ...crossReference(unit, (line) => numbers.has(line))];
  });
}

function errorsIn(environment: Environment, lines: readonly Line[], isAll: boolean): { lines: Line[]; text: string[] } {
  const checked = lines.map((line) => ({ line, findings: syntaxFindings(environment, parseRecords(line.records)) }));
  const faulty = checked.filter(({ findings }) => findings.length > 0).slice(0, isAll ? undefined : 1);
  const text = faulty.flatMap(({ findings }) =>
    describeFindings(findings, (level) => environment.dialogue.showsCode[level]),
  );
  return { lines: faulty.map(({ line }) => line), text };
}

export const list: BasicCommand = {
  name: 'LIst',
  summary: 'Show the program, its cross-reference, or its faulty lines.',
  usage: ['LIst [XREF|ERRor [ALL]] [OUT (file-spec)] [from [TO to] [, ...]]', 'LIst FORward|BACKward [pages]'],
  explanations: [
    { term: 'XREF', help: 'After each program unit, show where its lines, labels and names are used.' },
    { term: 'ERRor [ALL]', help: 'Show the first line that has a syntax error, or all of them.' },
    { term: 'OUT', help: 'Write to a file, of filetype LISTING unless given.' },
    { term: 'FORward, BACKward', help: 'Show a screenful of lines, so many screens from the current line.' },
  ],
  notes: [
    'On a display terminal, Page Up brings a listed line down into the input area, to be typed over and entered again.',
  ],
  examples: [scripted('Lines are kept in order', ['20 END', '10 PRINT "HI"', 'LIST'], ['10 PRINT "HI"', '20 END'])],
  run(operands, environment) {
    const { workspace, dialogue, session } = environment;
    const direction = operands.choice('FORward', 'BACKward');
    if (direction) {
      const pages = operands.optionalNumber('A NUMBER OF PAGES') ?? 1;
      operands.end();
      return scroll(environment, direction === 'FORward' ? pages : -pages);
    }
    const { kind, file, ranges = [EVERY_LINE] } = readRequest(operands);
    const lines = ranges.flatMap((range) => workspace.select(range));
    const errors = kind?.startsWith('ERROR') ? errorsIn(environment, lines, kind === 'ERROR ALL') : undefined;
    if (errors?.lines.length === 0) return dialogue.tell(notices.noErrors());
    const parts = kind === 'XREF' ? withCrossReferences(environment, lines) : [errors?.text ?? recordsIn(lines)];
    workspace.current = (errors?.lines ?? lines).at(-1)?.number ?? workspace.current;
    if (!file) return dialogue.show(parts.flatMap((part, index) => (index === 0 ? part : ['', ...part])));
    writeListing(resolveFile(file, 'LISTING', session), session, workspace.name ?? '', parts);
    dialogue.tell(notices.completed('LIST'));
  },
};
