// Follows line numbers and labels to their statements.
import { diagnostics } from '../syntax/diagnostics.js';
import type { LineReference, Statement } from '../syntax/tree.js';
import { regionsAround, type Report } from './blocks.js';
import { lineNumberOf, type Node } from './model.js';
import { Rejection } from './resolver.js';
import type { SymbolTable } from './symbols.js';

export function mention<Key>(mentions: Map<Key, number[]>, key: Key, node: Node): void {
  const lines = mentions.get(key) ?? [];
  mentions.set(key, lines);
  lines.push(lineNumberOf(node));
}

export class LineTable {
  readonly targets = new Map<LineReference, Node | number>();
  readonly mentions = new Map<number | string, number[]>();
  private readonly starts = new Map<number | string, Node>();

  constructor(
    nodes: readonly Node[],
    table: SymbolTable,
    private readonly report: Report,
  ) {
    for (const node of nodes) {
      if (this.starts.has(lineNumberOf(node))) continue;
      this.starts.set(lineNumberOf(node), node);
      const { label } = node.line;
      if (label === undefined) continue;
      const objection = this.starts.has(label) ? diagnostics.declaredTwice(label) : table.objectionTo(label);
      if (objection) report(node, node.line.source.text.search(/\S/), objection);
      if (!this.starts.has(label)) this.starts.set(label, node);
    }
  }

  /** Where an exception goes, which may be anywhere in the unit. */
  handler(from: Node, reference: LineReference): Node | undefined {
    const target = this.starts.get(reference.to);
    mention(this.mentions, reference.to, from);
    if (!target) this.report(from, reference.at, diagnostics.undefinedLine(reference.to));
    this.targets.set(reference, target ?? -10009);
    return target;
  }

  /** A jump, which may leave blocks but not enter them, and may not leave a function. */
  jump(from: Node, reference: LineReference): void {
    const target = this.handler(from, reference);
    if (!target) return;
    const isInside = !target.region || [...regionsAround(from.region)].includes(target.region);
    if (isInside && target.owner === from.owner) return;
    this.report(from, reference.at, (isInside ? diagnostics.outOfFunction : diagnostics.intoBlock)(reference.to));
    this.targets.set(reference, -10011);
  }

  /** A reference to a statement that is not executed, such as a FORM. */
  declaration(from: Node, reference: LineReference, kinds: readonly Statement['kind'][]): Node | undefined {
    const target = this.handler(from, reference);
    if (target?.statement.kind === 'faulty') this.targets.set(reference, -10006);
    else if (target && !kinds.includes(target.statement.kind)) {
      throw new Rejection(
        reference.at,
        diagnostics.expected(`THE LINE OF A ${kinds.join(' OR ').toUpperCase()} STATEMENT`),
      );
    }
    return target;
  }
}
