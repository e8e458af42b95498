// A segment is a run of statements that becomes one JavaScript function. It starts wherever control arrives, so segments
// may overlap, and it is short enough for the optimiser, which gives up on a long function.
import type { Listing } from '../syntax/listing.js';
import { StatementReader, type SimpleStatement, type Statement } from '../syntax/statements.js';
import type { Procedure } from '../syntax/tree.js';
import { addUsage, emptyUsage, type LabelTable, type Usage } from './usage.js';

/** A routine is entered by a call, a continuation by SIGNAL or from the segment before, and a fragment by INTERPRET. */
export type Role = 'routine' | 'continuation' | 'fragment';

export interface Segment {
  readonly listing: Listing;
  readonly role: Role;
  /** A routine's labels, and its PROCEDURE instruction. */
  readonly heading: readonly SimpleStatement[];
  readonly procedure?: Procedure;
  readonly statements: readonly Statement[];
  /** The clause that control falls into afterwards, if it can. At the end of the program, that is an EXIT. */
  readonly next?: number;
  readonly usage: Usage;
}

const CLAUSE_LIMIT = 120;

const instructionKind = (statement: Statement): string =>
  statement.kind === 'statement' ? statement.instruction.kind : '';

const neverFallsThrough = (statement: Statement): boolean =>
  ['return', 'exit', 'signal'].includes(instructionKind(statement));

function readHeading(listing: Listing, reader: StatementReader): SimpleStatement[] {
  const heading: SimpleStatement[] = [];
  const end = listing.procedureAfter(reader.position) ?? -1;
  while (reader.position <= end) heading.push(reader.read() as SimpleStatement);
  return heading;
}

export function readSegment(listing: Listing, start: number, role: Role, labels: LabelTable): Segment {
  const reader = new StatementReader(listing, start);
  const heading = role === 'routine' ? readHeading(listing, reader) : [];
  const procedure = heading.at(-1)?.instruction as Procedure | undefined;
  const statements: Statement[] = [];
  const usage = emptyUsage();
  let fallsThrough = true;
  while (!reader.isAtEnd) {
    const statement = reader.read();
    statements.push(statement);
    addUsage(usage, statement, labels);
    fallsThrough = !neverFallsThrough(statement);
    if (role === 'fragment') continue;
    if (reader.position - start > CLAUSE_LIMIT || (!fallsThrough && !usage.jumps.has(reader.position))) break;
    // Each loop of a main program is optimised on its own, and ending here lets TRACE OFF get back to plain code.
    const isNaturalEnd = role === 'continuation' && usage.hasLoop && usage.jumps.size === 0;
    if (isNaturalEnd || instructionKind(statement) === 'trace') break;
  }
  return { listing, role, heading, procedure, statements, next: fallsThrough ? reader.position : undefined, usage };
}
