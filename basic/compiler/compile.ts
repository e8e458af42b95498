// BASIC as a compiler: from a source file to a TEXT file and a LISTING file.
import { formatTime } from '../../src/kernel/clock.js';
import { fileDefinitions, openDefinedReader, openDefinedWriter } from '../../src/kernel/file-definitions.js';
import { basicMessages } from '../../src/kernel/messages/basic.js';
import { messages } from '../../src/kernel/messages/common.js';
import { PRODUCT_VERSION } from '../../src/kernel/product.js';
import type { Session } from '../../src/kernel/session.js';
import { withoutCardColumns } from '../../src/storage/program-text.js';
import { recordsOf, writing, type FileAttributes } from '../../src/storage/records.js';
import { analyseSource } from '../analysis/analyse.js';
import { parseFileSpec, type FileSpec } from '../files/file-spec.js';
import type { UnitOptions } from '../options.js';
import { siteSettings } from '../site.js';
import { returnCodeOf, type Finding } from '../syntax/diagnostics.js';
import { describeFindings, flaggedFindings } from './findings.js';
import { listingRecords } from './listing.js';
import { deckCards, TEXT_ATTRIBUTES } from './text-file.js';

export interface CompileRequest {
  readonly fileSpec: string;
  readonly options: UnitOptions;
  readonly listsSource: boolean;
  readonly writesObject: boolean;
}

const COMMAND_ERROR = 16;
const LEVEL_NAMES = { S: 'SEVERE ERRORS', E: 'ERRORS', W: 'WARNINGS', I: 'INFORMATIONAL MESSAGES' };

export function readProgramText({ id, definition }: FileSpec, session: Session): readonly string[] | undefined {
  if (definition && definition.device !== 'DISK')
    return withoutCardColumns([...recordsOf(openDefinedReader(definition, session))]);
  const file = session.disks.find(id);
  return file && session.scripts.load(file).lines;
}

function summaryOf(findings: readonly Finding[]): string[] {
  const counts = Object.entries(LEVEL_NAMES).flatMap(([level, name]) => {
    const count = findings.filter((finding) => finding.level === level).length;
    return count > 0 ? [`${name} ${count}`] : [];
  });
  return counts.length > 0 ? counts : ['NO STATEMENTS FLAGGED IN THIS COMPILATION.'];
}

/** A FILEDEF whose ddname is the filetype redirects the file. */
function writeOutput(
  session: Session,
  name: string,
  type: string,
  records: readonly string[],
  attributes: Partial<FileAttributes>,
): void {
  const definition = fileDefinitions(session).get(type);
  if (!definition) return session.disks.output({ name, type, mode: '*' }).writeAll(records, attributes);
  const defaults = type === 'LISTING' ? { recfm: 'VA' } : attributes;
  const writer = openDefinedWriter(
    { ...definition, recfm: definition.recfm ?? defaults.recfm, lrecl: definition.lrecl ?? attributes.lrecl },
    session,
  );
  writing(writer, () => records.forEach((record) => writer.write(record)));
}

/** Returns 0, 4, 8 or 12, by the worst finding. */
export function compile(session: Session, { fileSpec, options, listsSource, writesObject }: CompileRequest): number {
  const { console } = session;
  const { reserved, showsCode } = siteSettings(session);
  const spec = parseFileSpec(fileSpec, 'BASIC', session);
  if (typeof spec === 'number') throw basicMessages.badFileSpec(fileSpec);
  const records = readProgramText(spec, session);
  if (!records) throw messages.fileNotFound(spec.id).with({ returnCode: COMMAND_ERROR });

  const now = session.now();
  const date = [now.getFullYear(), now.getMonth() + 1, now.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('/');
  const heading = `CMS-HOST BASIC ${PRODUCT_VERSION} ${date} ${formatTime(now).slice(0, 5)}`;
  const program = analyseSource(records, { options, reserved });
  const findings = flaggedFindings(program, options.flag);
  const summary = summaryOf(findings);
  console.writeLine(heading);
  for (const line of describeFindings(findings, (level) => showsCode[level])) console.writeMessage(line);

  const name = spec.definition?.ddname ?? spec.id.name;
  const optionsInEffect = [
    listsSource ? 'SOURCE' : 'NOSOURCE',
    writesObject ? 'OBJECT' : 'NOOBJECT',
    `FLAG(${options.flag})`,
    options.fips ? 'FIPS' : 'NOFIPS',
    options.precision,
  ];
  writeOutput(
    session,
    name,
    'LISTING',
    listingRecords({ heading, optionsInEffect, records, findings, listsSource, summary }),
    {},
  );
  if (writesObject) writeOutput(session, name, 'TEXT', deckCards(program, records, options), TEXT_ATTRIBUTES);
  for (const line of summary) console.writeLine(line);
  if (options.flag === 'I') console.writeLine('COMPILATION COMPLETED.');
  return returnCodeOf(program.findings);
}
