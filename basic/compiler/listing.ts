// The LISTING file. Column 1 of each record is ASA carriage control.
import type { Finding } from '../syntax/diagnostics.js';
import { annotation, findingsByRow } from './findings.js';

export interface ListingContent {
  readonly heading: string;
  readonly optionsInEffect: readonly string[];
  readonly records: readonly string[];
  readonly findings: readonly Finding[];
  /** Without it, only the records that have findings are listed. */
  readonly listsSource: boolean;
  readonly summary: readonly string[];
}

export function listingRecords({
  heading,
  optionsInEffect,
  records,
  findings,
  listsSource,
  summary,
}: ListingContent): string[] {
  const rows = findingsByRow(findings);
  const source = records.flatMap((record, row) => {
    const found = rows.get(row);
    return found ? [record, ...annotation(found)] : listsSource ? [record] : [];
  });
  const section = (lines: readonly string[]): string[] =>
    lines.map((line, index) => `${index === 0 ? '0' : ' '}${line}`);
  return [
    `1${heading}`,
    ...section([`OPTIONS IN EFFECT: ${optionsInEffect.join(' ')}`]),
    ...section(source),
    ...section(summary),
  ];
}
