// The bottom row: what the keys do, and the state of the editor.
import { fitCharacters } from '../../storage/characters.js';
import type { Editor } from '../editor.js';

/** An empty label leaves the key out, to make room for those that a newcomer needs. */
const KEY_LABELS: Readonly<Record<string, string>> = {
  HELP: 'Help',
  'SOS LINEADD': 'Add',
  QUIT: 'Quit',
  'SCHANGE 6': 'Find',
  BACKWARD: 'Back',
  FORWARD: 'Fwd',
  SPLTJOIN: 'Split',
  'CURSOR HOME': 'Home',
  'SOS TABF': '',
  RGTLEFT: '',
  '?': '',
  '=': '',
};

function labelFor(definition: string): string {
  if (Object.hasOwn(KEY_LABELS, definition)) return KEY_LABELS[definition];
  const [word] = definition.replace(/^(macro|cms|command) +/i, '').split(/[ #]/);
  return word.slice(0, 1).toUpperCase() + word.slice(1).toLowerCase();
}

function stateOf({ file, ring }: Editor): string {
  const waiting = [...file.pending.values()].find(({ state }) => state !== 'ERROR');
  if (waiting) return `${waiting.text.toUpperCase()} pending...`;
  return `${file.alterations > 0 ? 'FILE saves, UNDO undoes;' : 'XEDIT'} ${ring.length} File${ring.length === 1 ? '' : 's'}`;
}

export function statusLine(editor: Editor, columns: number): string {
  if (editor.mode === 'power') return 'Power typing: keep typing across the rows. Enter goes back to editing.';
  if (editor.mode !== 'edit') return 'Input mode: type lines, then Enter. Enter alone goes back to editing.';
  const state = stateOf(editor);
  let hints = '';
  for (let number = 1; number <= 12; number++) {
    const label = labelFor(editor.keys.get(`PF${number}`)?.text ?? '');
    const longer = `${hints}F${number}=${label} `;
    if (label !== '' && longer.length + state.length < columns) hints = longer;
  }
  return fitCharacters(hints, Math.max(columns - state.length - 1, 0)) + state;
}
