// Checks the input/output statements.
import { diagnostics } from '../syntax/diagnostics.js';
import type { ErrorClause, Expression, Heading, ListItem, StatementOf } from '../syntax/tree.js';
import { MAX_RANK } from './declarations.js';
import type { LineTable } from './lines.js';
import { Rejection, type Resolver } from './resolver.js';

type Transfer = StatementOf<'input' | 'output' | 'control'>;

/** The clauses that each statement may have. Those marked ! are required. */
const HEADINGS: Readonly<Record<Transfer['verb'], readonly string[]>> = {
  PRINT: ['file', 'using', 'font', 'fields'],
  INPUT: ['file', 'prompt', 'fields'],
  'LINE INPUT': ['file', 'prompt'],
  READ: ['file', 'using', 'RECORD', 'KEY', 'SEARCH'],
  REREAD: ['file!', 'using!'],
  GET: ['file!'],
  PUT: ['file!'],
  WRITE: ['file!', 'using', 'RECORD', 'KEY'],
  REWRITE: ['file!', 'using!', 'RECORD', 'KEY'],
  CLOSE: ['file!'],
  SCRATCH: ['file!'],
  DELETE: ['file!', 'RECORD', 'KEY'],
  RESET: ['file!', 'BEGIN', 'END', 'RECORD', 'KEY', 'SEARCH'],
};

const clauseName = (part: string): string => (part === 'file' ? 'A #FILE NUMBER' : part.toUpperCase());

function checkParts({ verb, heading, at }: Transfer): void {
  const allowed = HEADINGS[verb];
  const given = Object.keys(heading).map((part) => (part === 'position' ? String(heading.position?.by) : part));
  const stray = given.find((part) => !allowed.includes(part) && !allowed.includes(`${part}!`));
  if (stray) throw new Rejection(at, diagnostics.notAllowed(clauseName(stray), `IN ${verb}`));
  const missing = allowed.find((part) => part.endsWith('!') && !given.includes(part.slice(0, -1)))?.slice(0, -1);
  const needsFile = heading.font !== undefined || (verb === 'READ' && given.length > 0);
  if (missing || (needsFile && !heading.file))
    throw new Rejection(at, diagnostics.expected(clauseName(missing ?? 'file')));
  if (verb === 'DELETE' && !heading.position) throw new Rejection(at, diagnostics.expected('KEY OR RECORD'));
  const beside = heading.fields && given.find((part) => part !== 'fields' && part !== 'file');
  if (beside) throw new Rejection(at, diagnostics.notAllowed(clauseName(beside), 'WITH FIELDS'));
}

function checkHeading(
  { file, using, font, prompt, fields, position }: Heading,
  resolver: Resolver,
  lines: LineTable,
): void {
  for (const number of [file, font]) if (number) resolver.expect('number', number);
  if (prompt) resolver.expect('string', prompt);
  if (position?.value) resolver.expect(position.by === 'RECORD' ? 'number' : 'string', position.value);
  if (using?.kind === 'line') lines.declaration(resolver.node, using, ['form', 'image']);
  else if (using) resolver.expect('string', using);
  if (fields?.kind !== 'array') return void (fields && resolver.expect('string', fields));
  if (resolver.array(fields, 1).type !== 'string')
    throw new Rejection(fields.at, diagnostics.expected('A CHARACTER ARRAY'));
}

export function checkBounds(bounds: readonly Expression[], resolver: Resolver): void {
  if (bounds.length > MAX_RANK) throw new Rejection(bounds[0].at, diagnostics.tooComplex('DIMENSIONS', MAX_RANK));
  for (const bound of bounds) resolver.expect('number', bound);
}

function checkItem(item: ListItem, statement: Transfer, resolver: Resolver): void {
  const { verb, heading } = statement;
  const isInput = statement.kind === 'input';
  if (item.kind === 'separator') {
    if (item.mark === ';' && verb !== 'PRINT') throw new Rejection(item.at, diagnostics.expected("','"));
  } else if (item.kind === 'tab' || item.kind === 'newPage') {
    if (verb !== 'PRINT' || heading.using || heading.fields) {
      throw new Rejection(item.at, diagnostics.notAllowed(item.kind.toUpperCase(), 'IN THIS LIST'));
    }
    if (item.kind === 'tab') resolver.expect('number', item.column);
  } else if (item.kind === 'array') {
    const { symbol } = resolver.array(item, 2, isInput ? 'changed' : 'read');
    if (!item.bounds) return;
    if (!isInput) throw new Rejection(item.at, diagnostics.notAllowed('REDIMENSIONING', 'ON OUTPUT'));
    checkBounds(item.bounds, resolver);
    symbol.isReshaped = true;
  } else if (isInput) resolver.target(item);
  else resolver.expect('value', item);
}

export function checkClauses(clauses: readonly ErrorClause[], resolver: Resolver, lines: LineTable): void {
  for (const [index, { name, target, at }] of clauses.entries()) {
    if (clauses.findIndex((other) => other.name === name) < index) {
      throw new Rejection(at, diagnostics.notAllowed(name, 'TWICE'));
    }
    if (name !== 'EXIT') lines.handler(resolver.node, target);
    else if (clauses.length === 1 && resolver.node.statement.kind !== 'exit')
      lines.declaration(resolver.node, target, ['exit']);
    else throw new Rejection(at, diagnostics.notAllowed('EXIT', 'BESIDE OTHER ERROR CLAUSES'));
  }
}

export function checkTransfer(statement: Transfer, resolver: Resolver, lines: LineTable): void {
  checkParts(statement);
  checkHeading(statement.heading, resolver, lines);
  for (const item of statement.items) {
    checkItem(item, statement, resolver);
    if (statement.verb === 'LINE INPUT' && resolver.typed.get(item)?.type !== 'string') {
      throw new Rejection(item.at, diagnostics.expected('A CHARACTER VARIABLE'));
    }
  }
  checkClauses(statement.clauses, resolver, lines);
}
