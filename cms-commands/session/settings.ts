// The settings that hold one value. Each is declared once, for both SET and QUERY.
import { defineCommand, type Command } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { parserErrors } from '../../src/kernel/syntax/cursor.js';
import { converted, keyword, optional, rawWord, sequence, word } from '../../src/kernel/syntax/operands.js';
import type { Syntax } from '../../src/kernel/syntax/operands.js';
import { upperCase } from '../../src/storage/characters.js';
import { defineQuery, settingLine } from './query-form.js';

interface Setting {
  readonly name: string;
  /** Completes "Choose ..." and "Show ...". */
  readonly about: string;
  readonly syntax: Syntax<string>;
  readonly notes?: readonly string[];
  /** A value for the examples. */
  readonly sample: string;
  read(session: Session): string;
  write(session: Session, value: string): void;
}

/** Settings that have nothing to act on here, but which scripts save and restore. */
const recorded = sessionState(() => ({ autoread: 'OFF', installationSegment: 'ON S' }));

const onOrOff = (isOn: boolean): string => (isOn ? 'ON' : 'OFF');

function switchFor(field: 'abbreviations' | 'impliedCp' | 'impliedExec'): Pick<Setting, 'sample' | 'read' | 'write'> {
  return {
    sample: 'OFF',
    read: ({ settings }) => onOrOff(settings[field]),
    write: ({ settings }, value) => void (settings[field] = value === 'ON'),
  };
}

const escapeCharacter = converted(
  rawWord('ON|OFF|char', 'ON means a semicolon. A character may be any but a letter or digit. It starts as OFF.'),
  (written, cursor) => {
    const value = upperCase(written);
    if (value === 'ON') return ';';
    if (value === 'OFF') return '';
    if (!/^[^A-Z0-9]$/u.test(value)) throw cursor.invalid(value, 'character');
    return value;
  },
);

const segmentPlace = converted(
  sequence({
    state: keyword({ ON: 'Search it. This is how a session starts.', OFF: 'Do not search it.' }),
    place: optional(word('mode|LAST', 'The disk that it comes before, which is S unless given.')),
  }),
  ({ state, place }, cursor) => {
    if (state === 'OFF' && place !== undefined) throw cursor.errors.extraOperand(place);
    if (place !== undefined && !/^([A-Z]|LAST)$/.test(place)) throw messages.invalidMode(place);
    return state === 'ON' ? `ON ${place ?? 'S'}` : 'OFF';
  },
);

const settings: readonly Setting[] = [
  {
    name: 'ABBREV',
    about: 'whether command names and synonyms may be shortened',
    syntax: keyword({ ON: 'Accept abbreviations. This is how a session starts.', OFF: 'Accept only whole names.' }),
    ...switchFor('abbreviations'),
  },
  {
    name: 'AUTOREAD',
    about: 'whether a console read follows each command',
    syntax: keyword({ ON: 'Read at once.', OFF: 'Read when Enter is pressed. This is how a session starts.' }),
    notes: ['The two behave alike here, since a host keyboard never locks. The value is kept for QUERY.'],
    sample: 'ON',
    read: (session) => recorded(session).autoread,
    write: (session, value) => void (recorded(session).autoread = value),
  },
  {
    name: 'CMSTYPE',
    about: 'whether an EXEC shows its output',
    syntax: keyword({ HT: 'Hide all output but severe (S and T) messages.', RT: 'Show output again.' }),
    notes: [
      'HT lasts until RT or the end of the EXEC. To learn of it, an EXEC must stack the answer to QUERY CMSTYPE.',
    ],
    sample: 'RT',
    read: ({ console }) => (console.typing ? 'RT' : 'HT'),
    write: ({ console }, value) => void (console.typing = value === 'RT'),
  },
  {
    name: 'EXECTRAC',
    about: 'whether REXX and EXEC 2 scripts are traced',
    syntax: keyword({ ON: 'Trace, until the outermost script ends.', OFF: 'Stop tracing.' }),
    sample: 'ON',
    read: ({ attention }) => onOrOff(attention.isTracing),
    write: ({ attention }, value) => attention.setTracing(value === 'ON'),
  },
  {
    name: 'IMESCAPE',
    about: 'the character that must come before an immediate command',
    syntax: escapeCharacter,
    sample: '!',
    read: ({ console }) => console.immediateEscape || 'OFF',
    write: ({ console }, value) => void (console.immediateEscape = value),
  },
  {
    name: 'IMPCP',
    about: 'whether a command that CMS does not know is passed to CP',
    syntax: keyword({ ON: 'Pass it on. This is how a session starts.', OFF: 'CP commands need the word CP.' }),
    ...switchFor('impliedCp'),
  },
  {
    name: 'IMPEX',
    about: 'whether an EXEC can be run by its name alone',
    syntax: keyword({ ON: 'It can. This is how a session starts.', OFF: 'It needs the word EXEC.' }),
    ...switchFor('impliedExec'),
  },
  {
    name: 'INSTSEG',
    about: 'the place of the shared EXEC segment in the search order',
    syntax: segmentPlace,
    notes: ['No EXECs are shared here, so a search finds the same files either way. The value is kept for QUERY.'],
    sample: 'ON LAST',
    read: (session) => recorded(session).installationSegment,
    write: (session, value) => void (recorded(session).installationSegment = value),
  },
  {
    name: 'RDYMSG',
    about: 'the form of the Ready line',
    syntax: keyword({ LMSG: 'With processor time and the clock. This is how a session starts.', SMSG: 'Without.' }),
    sample: 'SMSG',
    read: (session) => (session.settings.longReadyLine ? 'LMSG' : 'SMSG'),
    write: (session, value) => void (session.settings.longReadyLine = value === 'LMSG'),
  },
];

export const settingCommands: readonly Command[] = settings.flatMap(
  ({ name, about, syntax, notes, sample, read, write }) => {
    const enter = [`SET ${name} ${sample}`, `QUERY ${name}`];
    const examples = [{ about: 'Set it and ask for it', enter, shows: [settingLine(name, sample)] }];
    return [
      defineCommand({
        name: `SET ${name}`,
        module: 'SET',
        summary: `Choose ${about}.`,
        operands: { value: syntax },
        errors: parserErrors,
        notes,
        examples,
        run: ({ value }, { session }) => write(session, value),
      }),
      defineQuery({
        subject: name,
        summary: `Show ${about}.`,
        notes,
        examples,
        answer: (_values, { session }) => [settingLine(name, read(session))],
      }),
    ];
  },
);
