// The ways in which a text file arrives, each as a function from its lines to its bytes.
export const text = (lineEnd, lines) => lines.map((line) => line + lineEnd).join('');
export const latin1 = (content) => Buffer.from(content, 'latin1');
const utf16le = (content) => Buffer.from(content, 'utf16le');
export const padded = (lines) => lines.map((line) => line.padEnd(80));

// From the published code charts: each run of characters, with the code of its first.
const RUNS = [
  ...Object.entries({ abcdefghi: 0x81, jklmnopqr: 0x91, stuvwxyz: 0xa2, '0123456789': 0xf0 }),
  ...Object.entries({ ABCDEFGHI: 0xc1, JKLMNOPQR: 0xd1, STUVWXYZ: 0xe2, '\x85': 0x15, '\n': 0x25, ' ': 0x40 }),
  ...Object.entries({ '.<(+|&é': 0x4b, '!$*);': 0x5a, '-/': 0x60, ',%_>?': 0x6b, ':#@\'="': 0x7a }),
];
export const CP037 = [...RUNS, ['¬', 0x5f], ['[]', 0xba]];
const CP1047 = [...RUNS, ['¬', 0xb0], ['[', 0xad], [']', 0xbd]];

export function ebcdic(content, page) {
  const codeOf = (character) => {
    const [run, first] = page.find(([characters]) => characters.includes(character));
    return first + run.indexOf(character);
  };
  return Buffer.from([...content].map(codeOf));
}

/** A file in one of these is written back in the same. */
export const encodings = {
  'UTF-8': (lines) => Buffer.from(text('\n', lines)),
  'UTF-8 with a mark and CRLF': (lines) => Buffer.from(`\ufeff${text('\r\n', lines)}`),
  'UTF-8 with CR': (lines) => Buffer.from(text('\r', lines)),
  'UTF-8 with NEL': (lines) => Buffer.from(text('\x85', lines)),
  'UTF-16LE': (lines) => utf16le(`\ufeff${text('\r\n', lines)}`),
  'UTF-16BE': (lines) => utf16le(`\ufeff${text('\n', lines)}`).swap16(),
  'UTF-16LE with no mark': (lines) => utf16le(text('\n', lines)),
  'UTF-16BE with no mark': (lines) => utf16le(text('\r\n', lines)).swap16(),
  'Latin-1': (lines) => latin1(text('\n', lines)),
  'Latin-1 with NEL': (lines) => latin1(text('\x85', lines)),
  'code page 037 with NEL': (lines) => ebcdic(text('\x85', lines), CP037),
  'code page 1047 with LF': (lines) => ebcdic(text('\n', lines), CP1047),
  'raw cards in code page 037': (lines) => ebcdic(padded(lines).join(''), CP037),
  'raw cards in code page 1047': (lines) => ebcdic(padded(lines).join(''), CP1047),
};

export const endings = {
  'no last line end': (lines) => Buffer.from(lines.join('\n')),
  'a CR for a last line end': (lines) => Buffer.from(`${lines.join('\r\n')}\r`),
  'Ctrl-Z': (lines) => latin1(`${text('\r\n', lines)}\x1a`),
  'Ctrl-Z on the last line': (lines) => latin1(`${lines.join('\r\n')}\x1a`),
};

const numbered = (lines, prefix) =>
  lines.map((line, index) => line.padEnd(72) + prefix + String((index + 1) * 10).padStart(8 - prefix.length, '0'));
const fromPc = (lines, bar) => latin1(text('\r\n', lines).replaceAll('¬', '\xaa').replaceAll('|', bar));

/** These leave a program as it was, though they would change data. */
export const programForms = {
  'blank lines first': (lines) => Buffer.from(text('\n', ['', '  ', '\t', ...lines])),
  'Ctrl-Z as a line': (lines) => latin1(`${text('\r\n', lines)}\x1a\r\n`),
  'tabs for blanks': (lines) =>
    Buffer.from(text('\n', lines).replace(/('.*?'|Olé )| /g, (_blank, kept) => kept ?? '\t')),
  'tabs at the ends': (lines) => Buffer.from(text('\t\n', lines)),
  padding: (lines) => Buffer.from(text('\n', padded(lines))),
  'sequence numbers': (lines) => Buffer.from(text('\n', numbered(lines, ''))),
  'sequence numbers after a label': (lines) => latin1(text('\r\n', numbered(lines, 'PRO'))),
  'sequence numbers and a new first line': (lines) =>
    Buffer.from(text('\n', [lines[0], ...numbered(lines, '').slice(1)])),
  'a numbered blank card first': (lines) => Buffer.from(text('\n', numbered(['', ...lines], ''))),
  'numbered raw cards': (lines) => ebcdic(numbered(lines, 'PRO').join(''), CP037),
  'bytes AA and B3': (lines) => fromPc(lines, '\xb3'),
  'byte AA and the broken bar': (lines) => fromPc(lines, '\xa6'),
  'the broken bar in UTF-8': (lines) => Buffer.from(text('\n', lines).replaceAll('|', '¦')),
  'bytes AA and B3 on numbered cards': (lines) => fromPc(numbered(lines, ''), '\xb3'),
};
