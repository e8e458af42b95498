// The commands that name the workspace, and move programs between it and the disks.
import { origins } from '../../../src/kernel/command.js';
import { upperCase } from '../../../src/storage/characters.js';
import { writeListing } from '../../compiler/compile.js';
import { writeOutput } from '../../compiler/program-files.js';
import { nameOf } from '../../files/file-spec.js';
import { scripted, type BasicCommand } from '../command.js';
import type { Environment } from '../environment.js';
import { isOnDisk, labelOf, readFile, resolveFile, specToRemember } from '../files.js';
import { syntaxFindings } from '../line-entry.js';
import { notices, Refusal } from '../notices.js';
import { EVERY_LINE, type Operands } from '../operands.js';
import { readStored, storedForm } from '../stored-workspace.js';
import { linesOf, parseRecords, recordsIn } from '../workspace.js';

const PURGED_TYPES = ['BASIC', 'BASDATA', 'BASTEXT', 'LISTING', 'TEXT'];
const QUERY_TYPES = { ALL: '*', FILEs: 'BASDATA', PROGrams: 'BASIC', WORKspaces: 'BASTEXT' };

/** Returns the file's records, for their syntax to be checked. The workspace is unchanged if it cannot be read. */
export function loadFile({ workspace, session }: Environment, text: string): readonly string[] {
  const spec = resolveFile(text, 'BASIC', session);
  const records = readFile(spec, session);
  workspace.reset(linesOf(records), nameOf(spec), { BASIC: specToRemember(spec, session) });
  return records;
}

function setName({ workspace, session }: Environment, text: string): void {
  workspace.name = nameOf(resolveFile(text, 'BASIC', session));
  workspace.remembered = { BASIC: upperCase(text.trim()) };
}

/** Asks for a file-spec. `usual` is in the input area if there is one, and otherwise is what a null line means. */
export function askForName({ dialogue }: Environment, usual?: string): string {
  const isAssumed = usual !== undefined && !dialogue.canOffer;
  const answer = dialogue.ask({
    text: `ENTER NAME (NULL LINE ${isAssumed ? `FOR ${usual}` : 'TO CANCEL'}): `,
    offer: usual,
  });
  if (answer === '' && !isAssumed) throw new Refusal(notices.cancelled());
  return answer || (usual as string);
}

function writeWorkspace(operands: Operands, environment: Environment, type: 'BASIC' | 'BASTEXT'): void {
  const { workspace, dialogue, session } = environment;
  const [given, replaces] = operands.optionalFileThen(() => operands.replace());
  const records = recordsIn(workspace.select(EVERY_LINE));
  const text = given ?? askForName(environment, workspace.remembered[type] ?? workspace.name);
  const spec = resolveFile(text, type, session);
  const file = isOnDisk(spec) ? session.disks.output(spec.id) : undefined;
  const label = file?.label ?? labelOf(spec);
  const exists = file?.exists() ?? false;
  const isOwn = nameOf(spec) === workspace.name || text === workspace.remembered[type];
  if (exists && !isOwn && !replaces) dialogue.confirm(`${label} EXISTS. REPLACE IT?`);
  writeOutput(spec, session, type === 'BASIC' ? records : storedForm(records));
  workspace.isUnsaved = false;
  if (file && !exists && !isOwn && replaces) dialogue.tell(notices.nothingReplaced(label));
  dialogue.tell(notices.written(label, type === 'BASIC' ? 'SAVED' : 'STORED'));
}

/** The words of a file-spec that no FILEDEF redirects. */
const wordsOf = (text: string): string[] =>
  upperCase(text)
    .replace(/["']|\/.*/g, '')
    .trim()
    .split(/\s+/);

export const load: BasicCommand = {
  name: 'LOad',
  summary: 'Replace the workspace by a saved program, and check its syntax.',
  usage: ['LOad file-spec'],
  notes: [
    'A file-spec is fn, fn ft or fn ft fm, which may be in quotes, or a ddname. Here the filetype is BASIC unless given.',
  ],
  run(operands, environment) {
    const { dialogue, workspace } = environment;
    const records = loadFile(environment, operands.file());
    dialogue.showFindings(syntaxFindings(environment, parseRecords(records)));
    dialogue.tell(notices.loaded(workspace.lines.length, workspace.name ?? ''));
  },
};

export const fetch: BasicCommand = {
  name: 'FEtch',
  summary: 'Replace the workspace by one that STORE has written, without checking it.',
  usage: ['FEtch file-spec'],
  run(operands, { workspace, session }) {
    const spec = resolveFile(operands.file(), 'BASTEXT', session);
    const records = readStored(readFile(spec, session), labelOf(spec));
    workspace.reset(linesOf(records), nameOf(spec), { BASTEXT: specToRemember(spec, session) });
  },
};

export const save: BasicCommand = {
  name: 'SAve',
  summary: 'Write the program to a file, of filetype BASIC unless given.',
  usage: ['SAve [file-spec] [(REPlace)]'],
  notes: [
    'You are asked before a file is replaced, unless it has the name of the workspace or REPLACE is given. If the command fails, the old file is kept.',
  ],
  examples: [scripted('Save a new program', ['10 END', 'SAVE TINY'], ['TINY BASIC A SAVED.'])],
  run: (operands, environment) => writeWorkspace(operands, environment, 'BASIC'),
};

export const store: BasicCommand = {
  name: 'STore',
  summary: 'Write the workspace to a file for FETCH, of filetype BASTEXT unless given.',
  usage: ['STore [file-spec] [(REPlace)]'],
  notes: ['Files are replaced under the same rules as for SAVE.'],
  run: (operands, environment) => writeWorkspace(operands, environment, 'BASTEXT'),
};

export const initialize: BasicCommand = {
  name: 'INitialize',
  summary: 'Empty the workspace, and perhaps name it.',
  usage: ['INitialize [file-spec]'],
  run(operands, environment) {
    const file = operands.optionalFile();
    if (file) resolveFile(file, 'BASIC', environment.session);
    environment.workspace.reset();
    environment.runner.atNextStart.clear();
    environment.checking = {};
    if (file) setName(environment, file);
  },
};

export const rename: BasicCommand = {
  name: 'RENAme',
  summary: 'Name the workspace. With no file-spec, show its name and ask for another.',
  usage: ['RENAme [file-spec]'],
  run(operands, environment) {
    const { workspace, dialogue } = environment;
    const question = workspace.name ? `RENAME '${workspace.name}' TO` : 'ENTER WORKSPACE NAME';
    const file = operands.optionalFile() ?? dialogue.ask({ text: `${question} (NULL LINE FOR NO CHANGE): ` });
    if (file !== '') setName(environment, file);
    dialogue.tell(workspace.name ? notices.named(workspace.name) : notices.unnamed());
  },
};

export const purge: BasicCommand = {
  name: 'PUrge',
  summary: 'Erase a file, or all the BASIC files that have a name.',
  usage: ['PUrge fn [ft [fm]]'],
  notes: [`With no filetype, those erased are ${PURGED_TYPES.join(', ')}. The filemode is A unless given.`],
  run(operands, { session, dialogue }) {
    const words = wordsOf(operands.file());
    const { id } = resolveFile(`"${words.join(' ')}"`, 'BASIC', session);
    const disk = session.disks.requireWritable(id.mode === '*' ? 'A' : id.mode);
    const files = (words.length === 1 ? PURGED_TYPES : [id.type]).flatMap((type) => disk.find(id.name, type) ?? []);
    if (files.length === 0) throw new Refusal(notices.fileNotFound(words.join(' ')));
    for (const file of files) {
      file.erase();
      dialogue.tell(notices.written(file.label, 'PURGED'));
    }
  },
};

export const query: BasicCommand = {
  name: 'QUEry',
  summary: 'List files, as LISTFILE does with its LABEL option.',
  usage: ['QUEry [ALL|FILEs|PROGrams|WORKspaces] [fn [ft [fm]]] [OUT (file-spec)]'],
  notes: [
    'The keywords stand for any filetype, BASDATA, BASIC and BASTEXT. Names may hold asterisks. The filemode is A unless given.',
  ],
  run(operands, { session, dialogue }) {
    const { position } = operands;
    const first = operands.match(/[A-Za-z]+(?=\s|$)/y);
    operands.position = position;
    const kind = first && operands.choice('ALL', 'FILEs', 'PROGrams', 'WORKspaces');
    const [pattern = '*', out] = operands.optionalFileThen(() => operands.fileClause('OUT'));
    const [name, type = QUERY_TYPES[kind ?? 'ALL'], mode = 'A', ...more] = wordsOf(pattern);
    if (more.length > 0 || !/^[^()]+$/.test(name + type + mode)) operands.fail('A FILE NAME', position + 1);
    const lines: string[] = [];
    const listFiles = (): number => session.execute(`LISTFILE ${name} ${type} ${mode} (LABEL`, origins.command);
    if (session.console.divert((line) => lines.push(line), listFiles, ['output']) !== 0) {
      throw new Refusal(notices.fileNotFound(`${name} ${type} ${mode}`));
    }
    if (!out) return dialogue.show(lines);
    writeListing(resolveFile(out, 'LISTING', session), session, 'QUERY', [lines]);
    dialogue.tell(notices.completed('QUERY'));
  },
};
