// Pairs each statement that opens a block with those that divide and close it.
import { diagnostics, type Complaint } from '../syntax/diagnostics.js';
import type { Statement } from '../syntax/tree.js';
import type { Block, Node, Region } from './model.js';

export type Report = (node: Node, at: number, complaint: Complaint) => void;

const MAX_DEPTH = 200;

const WORDS = {
  if: ['IF', 'END IF'],
  for: ['FOR', 'NEXT'],
  do: ['DO', 'LOOP'],
  select: ['SELECT', 'END SELECT'],
  def: ['DEF', 'FNEND'],
} as const;
type BlockKind = keyof typeof WORDS;

const CLOSES: Partial<Record<Statement['kind'], BlockKind>> = {
  endIf: 'if',
  next: 'for',
  loop: 'do',
  endSelect: 'select',
  fnEnd: 'def',
};

function kindOpenedBy(statement: Statement): BlockKind | undefined {
  if (statement.kind === 'onIndex') return statement.otherwise && 'if';
  if (statement.kind === 'def') return statement.value ? undefined : 'def';
  return statement.kind in WORDS ? (statement.kind as BlockKind) : undefined;
}

const kindOf = ({ opener }: Block): BlockKind => kindOpenedBy(opener.statement) as BlockKind;

/** The regions that hold a statement, innermost first. */
export function* regionsAround(region: Region | undefined): Generator<Region, void> {
  for (; region; region = region.parent) yield region;
}

export function matchBlocks(nodes: readonly Node[], report: Report): void {
  // A line that could not be parsed may have been the missing partner, so its neighbours are not blamed.
  const hasBrokenLines = nodes.some(
    ({ isFaulty, line }) => isFaulty && /\b(IF|FOR|NEXT|DO|LOOP|SELECT|DEF|FNEND|END)\b/i.test(line.source.text),
  );
  const fault = (node: Node, complaint: Complaint): void => {
    node.isFaulty = true;
    if (!hasBrokenLines) report(node, node.statement.at, complaint);
  };
  const abandon = (block: Block): void => {
    for (const arm of block.arms) arm.isFaulty = true;
    const [opener, closer] = WORDS[kindOf(block)];
    fault(block.opener, diagnostics.unclosed(opener, closer));
  };
  let region: Region | undefined;
  const enclosing = (...kinds: BlockKind[]): Region | undefined =>
    [...regionsAround(region)].find(({ block }) => kinds.includes(kindOf(block)));

  function open(node: Node, kind: BlockKind): void {
    if (kind === 'def' && node.owner) return fault(node, diagnostics.notAllowed('DEF', 'INSIDE A FUNCTION'));
    if ([...regionsAround(region)].length >= MAX_DEPTH) {
      return fault(node, diagnostics.tooComplex('NESTED BLOCKS', MAX_DEPTH));
    }
    node.block = { opener: node, arms: [] };
    region = { block: node.block, parent: region };
  }

  function divide(node: Node, kind: BlockKind, word: string): void {
    const last = region?.block.arms.at(-1)?.statement;
    const isComplete = last && (last.kind !== 'case' || last.selectors.length === 0);
    if (!region || kindOf(region.block) !== kind || isComplete) {
      return fault(node, diagnostics.unopened(word, WORDS[kind][0]));
    }
    node.block = region.block;
    node.block.arms.push(node);
    region = { block: node.block, parent: region.parent };
  }

  function close(node: Node, kind: BlockKind): void {
    const closed = enclosing(kind);
    if (!closed) return fault(node, diagnostics.unopened(WORDS[kind][1], WORDS[kind][0]));
    for (; region && region !== closed; region = region.parent) abandon(region.block);
    node.block = closed.block;
    node.block.closer = node;
    region = closed.parent;
    if (kind === 'if' || kind === 'select') node.region = region;
  }

  for (const node of nodes) {
    const { statement } = node;
    const [opens, closes] = [kindOpenedBy(statement), CLOSES[statement.kind]];
    node.region = region;
    node.owner = enclosing('def')?.block;
    const awaitsCase = region && kindOf(region.block) === 'select' && region.block.arms.length === 0;
    if (awaitsCase && !['case', 'remark', 'endSelect', 'faulty'].includes(statement.kind)) {
      report(node, statement.at, diagnostics.expected('CASE'));
    }
    if (opens) open(node, opens);
    else if (closes) close(node, closes);
    else if (statement.kind === 'else') divide(node, 'if', 'ELSE');
    else if (statement.kind === 'case') divide(node, 'select', 'CASE');
    else if (statement.kind === 'exitIf') {
      node.block = enclosing('for', 'do', 'def')?.block;
      if (!node.block || node.block === node.owner) fault(node, diagnostics.unopened('EXIT IF', 'DO OR FOR'));
    }
  }
  for (const { block } of regionsAround(region)) abandon(block);
  for (const node of nodes) {
    if (node.block && !node.block.closer) node.isFaulty = true;
    if (node.owner && !node.owner.closer) node.owner = undefined;
  }
}
