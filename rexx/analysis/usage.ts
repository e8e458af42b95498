// What a run of statements touches. That decides which of its variables can be JavaScript locals.
import { findBuiltin } from '../builtins/index.js';
import type { Statement } from '../syntax/statements.js';
import type { Expression, Instruction, Invocation } from '../syntax/tree.js';

export interface Usage {
  /** Simple variables and stems. */
  readonly names: Set<string>;
  /** The clauses that it calls, and those that it signals to. */
  readonly calls: Set<number>;
  readonly jumps: Set<number>;
  /** Whether it can reach variables that it does not name: through a command, INTERPRET, VALUE or debugging. */
  isDynamic: boolean;
  /** Whether it can change anything that a routine must put back when it returns. */
  changesSettings: boolean;
  hasComputedJump: boolean;
  hasLoop: boolean;
}

export interface LabelTable {
  findLabel(name: string): number | undefined;
  /** Whether anything could read SIGL. If not, calls need not set it. */
  readonly tracksSigl: boolean;
}

type Node = Statement | Instruction | Expression;

/** Calls `action` on everything under `tree` that has a kind. */
function visitNodes(tree: object, action: (node: Node) => void): void {
  if (Array.isArray(tree)) {
    for (const child of tree) if (child !== null) visitNodes(child, action);
    return;
  }
  const node = tree as Node;
  if (node.kind !== undefined) action(node);
  if (node.kind === 'literal' || node.kind === 'simple' || node.kind === 'invalid') return;
  for (const key in tree) {
    const child: unknown = tree[key as keyof object];
    if (typeof child === 'object' && child !== null) visitNodes(child, action);
  }
}

export const labelCalled = ({ name, isQuoted }: Invocation, labels: LabelTable): number | undefined =>
  isQuoted ? undefined : labels.findLabel(name);

export const emptyUsage = (): Usage => ({
  names: new Set(),
  calls: new Set(),
  jumps: new Set(),
  isDynamic: false,
  changesSettings: false,
  hasComputedJump: false,
  hasLoop: false,
});

function addInvocation(usage: Usage, invocation: Invocation, labels: LabelTable): void {
  const target = labelCalled(invocation, labels);
  if (target !== undefined) {
    usage.calls.add(target);
    if (labels.tracksSigl) usage.names.add('SIGL');
    return;
  }
  const builtin = findBuiltin(invocation.name);
  const effect = builtin?.effect;
  if (!builtin || effect === 'variables' || (effect === 'trace' && invocation.args.length > 0)) usage.isDynamic = true;
  if (effect === 'trace' || effect === 'clock') usage.changesSettings = true;
}

export function addUsage(usage: Usage, statement: Statement, labels: LabelTable): void {
  visitNodes(statement, (node) => {
    switch (node.kind) {
      case 'simple':
      case 'stem':
      case 'compound':
        usage.names.add(node.name);
        break;
      case 'invocation':
        addInvocation(usage, node, labels);
        break;
      case 'call':
        usage.names.add('RESULT');
        break;
      case 'signal': {
        const target = node.value.kind === 'literal' ? labels.findLabel(node.value.value) : undefined;
        if (target === undefined) usage.hasComputedJump = true;
        else usage.jumps.add(target);
        if (labels.tracksSigl) usage.names.add('SIGL');
        break;
      }
      case 'do':
        usage.hasLoop ||= node.repeats;
        break;
      case 'drop':
        usage.isDynamic ||= node.names.some(({ isIndirect }) => isIndirect);
        break;
      case 'command':
        usage.isDynamic = true;
        break;
      case 'address':
        usage.isDynamic ||= node.command !== null;
        usage.changesSettings ||= node.command === null;
        break;
      case 'interpret':
      case 'trace':
        usage.isDynamic = usage.changesSettings = true;
        break;
      case 'numeric':
      case 'trap':
        usage.changesSettings = true;
    }
  });
}
