import { emitKeypressEvents, type Key as NodeKey } from 'node:readline';

/** A key by its chord, such as `ctrl-a`, `shift-up` or `f13`; or, with `text`, something typed or pasted. */
export interface Key {
  readonly name: string;
  readonly text?: string;
}

const BRACKET_PASTES = '\x1b[?2004h';
const STOP_BRACKETING_PASTES = '\x1b[?2004l';
/** How long a lone Escape waits to become the start of another key. */
const ESCAPE_MS = 40;

/** As on a 3270 emulator, Shift with F1 to F12 gives PF13 to PF24. */
export function functionKeyNumber({ name }: Key): number | undefined {
  const [, shift, number] = /^(shift-)?f(\d+)$/.exec(name) ?? [];
  return number === undefined ? undefined : Number(number) + (shift ? 12 : 0);
}

function keyOf({ sequence = '', name, ctrl, meta, shift }: NodeKey): Key {
  if (!ctrl && !meta && !/[\0-\x1f\x7f]/.test(sequence)) return { name: 'text', text: sequence };
  if (name === 'escape') return { name };
  return { name: `${ctrl ? 'ctrl-' : ''}${meta ? 'alt-' : ''}${shift ? 'shift-' : ''}${name}` };
}

/** Puts the terminal in raw mode and reports keys, until the returned function is called. Ink's hook has no F keys. */
export function listenToKeys(onKey: (key: Key) => void): () => void {
  const { stdin, stdout } = process;
  let pasted: string | undefined;

  function receive(_character: unknown, key: NodeKey): void {
    if (key.name === 'paste-start') pasted = '';
    else if (pasted === undefined) onKey(keyOf(key));
    else if (key.name !== 'paste-end') pasted += key.sequence;
    else {
      const text = pasted.replace(/\r\n?/g, '\n').replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, '');
      pasted = undefined;
      onKey({ name: 'text', text });
    }
  }

  emitKeypressEvents(stdin, { escapeCodeTimeout: ESCAPE_MS } as never);
  stdin.setRawMode(true).on('keypress', receive).resume();
  stdout.write(BRACKET_PASTES);
  return () => {
    stdout.write(STOP_BRACKETING_PASTES);
    stdin.off('keypress', receive).setRawMode(false).pause();
  };
}
