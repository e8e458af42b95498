// The LISTING file: its parts, and their layout in pages. Column 1 of each record is ASA carriage control.
import type { Program } from '../analysis/model.js';
import { generate } from '../codegen/program.js';
import type { Finding } from '../syntax/diagnostics.js';
import { allocationMap } from './allocation-map.js';
import type { CompilerSettings } from './compiler-options.js';
import { crossReference } from './cross-reference.js';
import { annotation, findingsByRow } from './findings.js';
import { folded, unitTitle } from './tables.js';

function sourceListing(records: readonly string[], findings: readonly Finding[], listsAll: boolean): string[] {
  const rows = findingsByRow(findings);
  return records.flatMap((record, row) => {
    const found = rows.get(row);
    return found ? [record, ...annotation(found)] : listsAll ? [record] : [];
  });
}

/** Each source line stands above the code that starts by setting the line number to it. */
function codeListing(program: Program): string[] {
  const unlisted = new Map(
    program.lines.map(({ source }) => [source.number, source.pieces.map(({ record }) => record)]),
  );
  const lines = generate(program, 'plain')
    .source.split('\n')
    .filter((code) => code !== '');
  const listed = lines.flatMap((code) => {
    const number = Number(/^m\.line = (\d+);$/.exec(code)?.[1]);
    const records = unlisted.get(number) ?? [];
    unlisted.delete(number);
    return [...records, `        ${code}`];
  });
  return ['***** GENERATED CODE *****', ...listed];
}

/** Each part is set off from the one before by a blank line. */
export function listingParts(
  program: Program,
  records: readonly string[],
  findings: readonly Finding[],
  outputs: CompilerSettings['outputs'],
): string[][] {
  const tables = program.units.flatMap((unit) => {
    const parts = [...(outputs.MAP ? allocationMap(unit) : []), ...(outputs.XREF ? crossReference(unit) : [])];
    return parts.length > 0 ? [[unitTitle(unit)], ...parts] : [];
  });
  return [sourceListing(records, findings, outputs.SOURCE), ...tables, outputs.LIST ? codeListing(program) : []];
}

const HEADING_WIDTH = 68;

export interface PageLayout {
  readonly heading: string;
  /** Lines on a page; 0 for one endless page. */
  readonly depth: number;
  /** Longer lines are folded. */
  readonly width: number;
}

export function* paginate(
  parts: readonly (readonly string[])[],
  { heading, depth, width }: PageLayout,
): Generator<string, void> {
  let [page, used] = [0, 0];
  for (const part of parts) {
    let isSetOff = true;
    for (const line of part.flatMap((whole) => folded(whole, width))) {
      if (page === 0 || (depth > 0 && used + (isSetOff ? 2 : 1) > depth)) {
        const number = ` PAGE ${++page}`;
        yield `1${folded(heading.padEnd(Math.min(HEADING_WIDTH, width - number.length)) + number, width)[0]}`;
        [used, isSetOff] = [1, true];
      }
      yield `${isSetOff ? '0' : ' '}${line}`;
      used += isSetOff ? 2 : 1;
      isSetOff = false;
    }
  }
}
