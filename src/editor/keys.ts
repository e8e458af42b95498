export interface KeyDefinition {
  /** When its text is obeyed: before or after the command line, in place of it, or only if that is empty. */
  readonly timing: 'BEFORE' | 'AFTER' | 'ONLY' | 'IGNORE';
  readonly text: string;
}

const FIRST_TWELVE: readonly (readonly [KeyDefinition['timing'], string])[] = [
  ['BEFORE', 'HELP'],
  ['BEFORE', 'SOS LINEADD'],
  ['BEFORE', 'QUIT'],
  ['BEFORE', 'SOS TABF'],
  ['BEFORE', 'SCHANGE 6'],
  ['ONLY', '?'],
  ['BEFORE', 'BACKWARD'],
  ['BEFORE', 'FORWARD'],
  ['ONLY', '='],
  ['BEFORE', 'RGTLEFT'],
  ['BEFORE', 'SPLTJOIN'],
  ['BEFORE', 'CURSOR HOME'],
];

/** By the key's name. PF13 to PF24 start as copies of PF1 to PF12, except that PF17 is UNDO. */
export function defaultKeys(): Map<string, KeyDefinition> {
  const all = [...FIRST_TWELVE, ...FIRST_TWELVE.with(4, ['BEFORE', 'UNDO'])];
  return new Map(all.map(([timing, text], index) => [`PF${index + 1}`, { timing, text }]));
}
