import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import type { CmsMessage } from '../../src/kernel/messages/message.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import { languageOf, type ResidentScript, type Scripts } from '../../src/kernel/scripts.js';
import { converted, fileId, optional, sequence, word, type Syntax } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, stacking } from '../../src/kernel/syntax/options.js';
import { characterCount } from '../../src/storage/characters.js';
import { requireFile } from '../files/shared.js';

interface ExecId {
  readonly name: string;
  readonly type: string;
}

const keyOf = ({ name, type }: ExecId): string => `${name} ${type}`;

/** `alone` is the one special character that may make up a whole part. */
function checked(id: ExecId, alone: '*' | '='): ExecId {
  for (const part of [id.name, id.type]) {
    const character = part === alone ? undefined : /[=*]/.exec(part)?.[0];
    if (character) throw sessionMessages.invalidExecId(character, keyOf(id));
  }
  return id;
}

const execName = word('execname', 'The name in storage, or * for any.');
const execType = word('exectype', 'The type in storage, or * for any.');
const pattern = (name: Syntax<string>, type: Syntax<string>): Syntax<ExecId> =>
  converted(sequence({ name, type }), (id) => checked(id, '*'));

const kindOptions = {
  user: flag('User', 'Those loaded with USER.'),
  system: flag('SYstem', 'Those loaded with SYSTEM.'),
  shared: flag('SHared', 'Those in a shared segment, of which there are none here.'),
};

const kindsIn = (optionsGiven: readonly string[]): string[] =>
  ['SYSTEM', 'USER', 'SHARED'].filter((kind) => optionsGiven.includes(kind));

/** The newest of each id comes first. No `kinds` means any. */
function matching(scripts: Scripts, id: ExecId, kinds: readonly string[] = []): ResidentScript[] {
  const fits = (wanted: string, actual: string): boolean => wanted === '*' || wanted === actual;
  return [...scripts.resident.values()]
    .flatMap((versions) => [...versions].reverse())
    .filter(({ source }) => fits(id.name, source.name) && fits(id.type, source.type))
    .filter(({ attribute }) => kinds.length === 0 || kinds.includes(attribute));
}

const noneResident = (id: ExecId, kinds: readonly string[]): CmsMessage =>
  sessionMessages.noneResident(keyOf(id), kinds.join(' or ').toLowerCase() || 'system or user');

const given = { 'GREET EXEC A1': ['&TRACE OFF', '&TYPE Hello'] };

export const execload = defineCommand({
  name: 'EXECLoad|EXLoad',
  module: 'EXL',
  summary: 'Keep a REXX or EXEC 2 script in storage, where it is found before any on disk.',
  operands: {
    id: fileId({ help: 'The file to load. By default every disk is searched.', defaults: { mode: '*' } }),
    name: optional(word('execname', 'Its name in storage. The default, =, is the filename.'), '='),
    type: optional(word('exectype', 'Its type in storage. The default, =, is the filetype.'), '='),
  },
  options: {
    attribute: oneOf({ User: 'Mark it USER.', SYstem: 'Mark it SYSTEM.' }, 'USER'),
    push: flag('Push', 'Load it over one of the same id, which comes back when this one is dropped.'),
  },
  errors: {
    incompleteFileId: (count) =>
      count === 0 ? sessionMessages.nothingSpecified('fileid') : messages.incompleteFileId(),
  },
  returnCodes: {
    1: 'That id is already in storage.',
    4: 'The file is a CMS EXEC.',
    20: 'An id has an invalid character.',
    28: 'The file was not found.',
  },
  examples: [
    { about: 'Load under another name', given, enter: ['EXECLOAD GREET EXEC A HAIL', 'HAIL'], shows: ['Hello'] },
  ],
  run({ id, name, type, attribute, push }, { session: { scripts }, disks }) {
    checked({ name, type }, '=');
    const execId = { name: name === '=' ? id.name : name, type: type === '=' ? id.type : type };
    const versions = scripts.resident.get(keyOf(execId)) ?? [];
    if (versions.length > 0 && !push) throw sessionMessages.alreadyResident(keyOf(execId));
    const source = { ...scripts.load(requireFile(disks, id)), ...execId, label: keyOf(execId) };
    if (languageOf(source.lines) === 'cms-exec') throw sessionMessages.cannotBeResident();
    scripts.resident.set(keyOf(execId), [...versions, { source, attribute, uses: 0 }]);
  },
});

export const execdrop = defineCommand({
  name: 'EXECDrop|EXDrop',
  module: 'EXD',
  summary: 'Remove scripts that EXECLOAD put in storage.',
  operands: { id: pattern(execName, optional(execType, '*')) },
  options: kindOptions,
  errors: { missingOperand: () => sessionMessages.nothingSpecified('execid') },
  notes: ['Of several pushed under one id, only the newest goes, unless the name is *.'],
  returnCodes: { 4: 'One is running, and goes when it ends.', 28: 'None fits.' },
  examples: [{ about: 'Drop them all', given, enter: ['EXECLOAD GREET EXEC', 'EXECDROP *'], shows: [] }],
  run({ id }, { session: { scripts }, optionsGiven, report }) {
    const kinds = kindsIn(optionsGiven);
    const found = matching(scripts, id, kinds);
    if (found.length === 0) throw noneResident(id, kinds);
    const dropped = new Set<string>();
    let returnCode = 0;
    for (const script of found) {
      const key = keyOf(script.source);
      if (id.name !== '*' && dropped.has(key)) continue;
      dropped.add(key);
      const rest = scripts.resident.get(key)?.filter((version) => version !== script) ?? [];
      if (rest.length > 0) scripts.resident.set(key, rest);
      else scripts.resident.delete(key);
      const isRunning = scripts.frames.some(({ source }) => source === script.source);
      if (isRunning) returnCode = report(sessionMessages.dropPending(key));
    }
    return returnCode;
  },
});

function mapLine(name: string, type: string, counts: readonly (string | number)[], attribute: string): string {
  const columns = counts.map((count) => String(count).padStart(9));
  return `${name.padEnd(8)} ${type.padEnd(8)} ${columns.join(' ')}  ${attribute}`;
}

export const execmap = defineCommand({
  name: 'EXECMap|EXMap',
  module: 'EXM',
  summary: 'List the scripts in storage.',
  operands: { id: pattern(optional(execName, '*'), optional(execType, '*')) },
  options: { ...kindOptions, stacked: stacking() },
  notes: ['The heading is not stacked.'],
  returnCodes: { 28: 'None fits.' },
  examples: [
    {
      about: 'One script, not yet used',
      given,
      enter: ['EXECLOAD GREET EXEC', 'EXECMAP'],
      shows: [
        'Name     Type         Usage   Records     Bytes  Attribute',
        'GREET    EXEC             0         2        21  USER',
      ],
    },
  ],
  run({ id, stacked }, { session, optionsGiven, respond }) {
    const kinds = kindsIn(optionsGiven);
    const found = matching(session.scripts, id, kinds);
    if (found.length === 0) throw noneResident(id, kinds);
    if (!stacked) respond(mapLine('Name', 'Type', ['Usage', 'Records', 'Bytes'], 'Attribute'));
    for (const { source, uses, attribute } of found) {
      const counts = [uses, source.lines.length, characterCount(source.lines.join(''))];
      respond(mapLine(source.name, source.type, counts, attribute), stacked);
    }
  },
});

export const execstat = defineCommand({
  name: 'EXECStat|EXStat',
  module: 'EXQ',
  summary: 'Test whether a script would run from storage or from disk.',
  operands: { id: pattern(execName, execType) },
  errors: {
    missingOperand: (label) =>
      label === 'execname' ? sessionMessages.nothingSpecified('execid') : sessionMessages.incompleteExecId(),
  },
  returnCodes: { 0: 'It is in storage.', 4: 'It is on disk; for * *, nothing is in storage.', 8: 'It is in neither.' },
  examples: [{ about: 'A script on disk', given, enter: ['EXECSTAT GREET EXEC'], shows: [], returnCode: 4 }],
  run({ id }, { session, disks }) {
    if (matching(session.scripts, id).length > 0) return 0;
    return keyOf(id) === '* *' || disks.match({ ...id, mode: '*' }).length > 0 ? 4 : 8;
  },
});
