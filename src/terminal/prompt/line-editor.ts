import type { Key } from '../keyboard.js';

/** The line being typed, as the text on each side of the cursor. */
export interface InputLine {
  readonly before: string;
  readonly after: string;
  /** What was last cut, for Ctrl-Y. */
  readonly killed?: string;
}

export const lineOf = (text: string, { killed }: Partial<InputLine> = {}): InputLine => ({
  before: text,
  after: '',
  killed,
});

export const textOf = ({ before, after }: InputLine): string => before + after;

/** How far a key reaches from the cursor: a match at the end of `before`, or at the start of `after`. */
interface Reach {
  readonly back?: RegExp;
  readonly forward?: RegExp;
}

const characterBack = { back: /\P{M}\p{M}*$/su };
const characterForward = { forward: /^.\p{M}*/su };
const wordBack = { back: /[^ (]*[ (]*$/ };
const wordForward = { forward: /^[ (]*[^ (]*/ };
const allBack = { back: /^.*$/s };
const allForward = { forward: /^.*$/s };

type Action = 'move' | 'delete' | 'kill';

const BINDINGS: readonly (readonly [keys: string, action: Action, reach: Reach])[] = [
  ['left ctrl-b', 'move', characterBack],
  ['right ctrl-f', 'move', characterForward],
  ['ctrl-left alt-left alt-b', 'move', wordBack],
  ['ctrl-right alt-right alt-f', 'move', wordForward],
  ['home ctrl-a', 'move', allBack],
  ['end ctrl-e', 'move', allForward],
  ['backspace', 'delete', characterBack],
  ['delete ctrl-d', 'delete', characterForward],
  ['ctrl-w alt-backspace', 'kill', wordBack],
  ['alt-d ctrl-delete', 'kill', wordForward],
  ['ctrl-u', 'kill', allBack],
  ['ctrl-k', 'kill', allForward],
];

/** The line after an editing key; the same line for any other key. */
export function editLine(line: InputLine, key: Key): InputLine {
  if (key.text !== undefined) return { ...line, before: line.before + key.text };
  if (key.name === 'ctrl-y') return { ...line, before: line.before + (line.killed ?? '') };
  const binding = BINDINGS.find(([keys]) => keys.split(' ').includes(key.name));
  if (!binding) return line;
  const [, action, { back, forward }] = binding;
  const behind = back?.exec(line.before)?.[0] ?? '';
  const ahead = forward?.exec(line.after)?.[0] ?? '';
  const before = line.before.slice(0, line.before.length - behind.length);
  const after = line.after.slice(ahead.length);
  if (action === 'move') return { ...line, before: before + ahead, after: behind + after };
  return { before, after, killed: (action === 'kill' && behind + ahead) || line.killed };
}

/** Extends the word before the cursor as far as the completions agree, in the case that the user is typing in. */
export function completeWord(line: InputLine, completions: readonly string[]): InputLine {
  const partial = /[^ ()]*$/.exec(line.before)?.[0] ?? '';
  let common = completions[0] ?? '';
  for (const word of completions) while (!word.startsWith(common)) common = common.slice(0, -1);
  const addition = common.slice(partial.length) + (completions.length === 1 ? ' ' : '');
  return { ...line, before: line.before + (/[a-z]/.test(partial || line.before) ? addition.toLowerCase() : addition) };
}
