// BASIC as a compiler: from a program's records to a TEXT file and a LISTING file.
import { formatTime } from '../../src/kernel/clock.js';
import { definitionOf } from '../../src/kernel/data-labels.js';
import type { Session } from '../../src/kernel/session.js';
import { analyseSource } from '../analysis/analyse.js';
import type { FileSpec } from '../files/file-spec.js';
import { siteSettings } from '../site.js';
import { returnCodeOf, type Finding, type Level } from '../syntax/diagnostics.js';
import { optionsInEffect, type CompilerSettings } from './compiler-options.js';
import { describeFindings, flaggedFindings } from './findings.js';
import { listingParts, paginate } from './listing.js';
import { outputWidth, writeOutput } from './program-files.js';
import { deckCards, rememberProgram } from './text-file.js';

export interface CompileRequest extends CompilerSettings {
  readonly name: string;
  readonly records: readonly string[];
  /** SET MSG. The listing always has the codes. */
  readonly showsCode: Readonly<Record<Level, boolean>>;
  readonly objectFile?: FileSpec;
  readonly listingFile?: FileSpec;
}

/** Figure 7's "unrecoverable compilation or command error". */
export const COMMAND_ERROR = 16;

const LEVEL_NAMES = { S: 'SEVERE ERRORS', E: 'ERRORS', W: 'WARNINGS', I: 'INFORMATIONAL MESSAGES' };

export function productHeading(session: Session): string {
  const now = session.now();
  const date = [now.getFullYear(), now.getMonth() + 1, now.getDate()].map((part) => String(part).padStart(2, '0'));
  return `CMS-HOST BASIC ${date.join('/')} ${formatTime(now).slice(0, 5)}`;
}

/** Writes the parts as the pages of a LISTING file. */
export function writeListing(
  spec: FileSpec,
  session: Session,
  title: string,
  parts: readonly (readonly string[])[],
): void {
  const { LSTPAGE = 60, LSTLINE = 133 } = siteSettings(session).given;
  const layout = {
    heading: `${productHeading(session)}  ${title}`,
    depth: Number(LSTPAGE),
    width: Math.max(1, Math.min(Number(LSTLINE), outputWidth(spec)) - 1),
  };
  writeOutput(spec, session, [...paginate(parts, layout)]);
}

function summaryOf(findings: readonly Finding[]): string[] {
  const counts = Object.entries(LEVEL_NAMES).flatMap(([level, name]) => {
    const count = findings.filter((finding) => finding.level === level).length;
    return count > 0 ? [`${name} ${count}`] : [];
  });
  return counts.length > 0 ? counts : ['NO STATEMENTS FLAGGED IN THIS COMPILATION.'];
}

/** Returns 0, 4, 8 or 12, by the worst finding. */
export function compile(session: Session, request: CompileRequest): number {
  const { name, records, options, outputs, showsCode } = request;
  const { console } = session;
  // A FILEDEF whose ddname is the filetype redirects the file.
  const usual = (type: string): FileSpec => ({
    id: { name, type, mode: '*' },
    usualType: type,
    isBare: true,
    definition: definitionOf(type, session),
  });
  const program = analyseSource(records, { options, reserved: siteSettings(session).reserved });
  const findings = flaggedFindings(program, options.flag);
  const summary = summaryOf(findings);
  for (const line of describeFindings(findings, (level) => showsCode[level])) console.writeMessage(line);

  const parts = [
    [`OPTIONS IN EFFECT: ${optionsInEffect(request).join(' ')}`],
    ...listingParts(program, records, findings, outputs),
    summary,
  ];
  writeListing(request.listingFile ?? usual('LISTING'), session, name, parts);
  if (outputs.OBJECT) {
    const cards = deckCards(program, records, options);
    writeOutput(request.objectFile ?? usual('TEXT'), session, cards);
    rememberProgram(cards, program);
  }
  for (const line of summary) console.writeLine(line);
  if (options.flag === 'I') console.writeLine('COMPILATION COMPLETED.');
  return returnCodeOf(program.findings);
}
