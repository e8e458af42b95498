// Lays out the compiler's findings: each faulty record, a digit under each fault, and the messages that they key.
import { showControls } from '../../src/kernel/printable.js';
import { lineNumberOf, type Program } from '../analysis/model.js';
import { RETURN_CODES, type Finding, type Level } from '../syntax/diagnostics.js';
import { placeOf } from '../syntax/source.js';

/** Those at or above the FLAG level of their program unit. FIPS messages are shown at any level. */
export function flaggedFindings({ findings, units }: Program, otherwise: Level): Finding[] {
  return findings.filter(({ line, level, code }) => {
    const unit = units.findLast(({ nodes }) => lineNumberOf(nodes[0]) <= line.number);
    return code === 'BAS34001I' || RETURN_CODES[level] >= RETURN_CODES[unit?.options.flag ?? otherwise];
  });
}

/** By the index of the record that they are about. */
export function findingsByRow(findings: readonly Finding[]): Map<number, Finding[]> {
  const rows = new Map<number, Finding[]>();
  for (const finding of findings) {
    const { row } = placeOf(finding.line, finding.at);
    rows.set(row, [...(rows.get(row) ?? []), finding]);
  }
  return rows;
}

type ShowsCode = (level: Level) => boolean;

/** What goes under a record that has these findings. */
export function annotation(findings: readonly Finding[], showsCode: ShowsCode = () => true): string[] {
  let markers = '';
  const messages = findings.map(({ line, at, code, level, text }, index) => {
    const { record, column } = placeOf(line, at);
    markers = markers.padEnd([...record.slice(0, column)].length) + String((index + 1) % 10);
    return `###${index + 1}) ${showsCode(level) ? `${code} ` : ''}${text}`;
  });
  return [markers, ...messages];
}

export function describeFindings(findings: readonly Finding[], showsCode?: ShowsCode): string[] {
  return [...findingsByRow(findings).values()].flatMap((group) => {
    const { record } = placeOf(group[0].line, group[0].at);
    return [showControls(record.replaceAll('\t', ' ')), ...annotation(group, showsCode)];
  });
}
