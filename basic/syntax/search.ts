import type { LineReference, Reference } from './tree.js';

interface Kinds {
  line: LineReference;
  reference: Reference;
}

/** Every node of one kind in a statement or a list of them, however deep. */
export function nodesOfKind<Kind extends keyof Kinds>(tree: unknown, kind: Kind): Kinds[Kind][] {
  if (typeof tree !== 'object' || tree === null) return [];
  const inside = Object.values(tree).flatMap((child) => nodesOfKind(child, kind));
  return 'kind' in tree && tree.kind === kind ? [tree as Kinds[Kind], ...inside] : inside;
}
