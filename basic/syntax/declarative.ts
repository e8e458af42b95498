/** The kinds of statement that only declare or describe, and do nothing when they are reached. */
export const NOT_EXECUTED: ReadonlySet<string> = new Set([
  'remark',
  'dim',
  'common',
  'typing',
  'option',
  'data',
  'image',
  'form',
  'exit',
  'use',
  'sub',
]);
