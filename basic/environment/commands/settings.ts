// The six forms of SET.
import { upperCase } from '../../../src/storage/characters.js';
import { openOutput, outputWidth, writeOutput } from '../../compiler/program-files.js';
import { scripted, type BasicCommand } from '../command.js';
import { isOnDisk, resolveFile } from '../files.js';
import { setDefaults } from '../immediate.js';
import { notices, Refusal } from '../notices.js';
import { terminalMode } from '../terminal-mode.js';

const MOST_KEYS = 24;

const log: BasicCommand = {
  name: 'SEt LOG',
  summary: 'Copy the dialogue to a file.',
  usage: ['SEt LOG [ON] [OUT (file-spec)] [APPend]', 'SEt LOG OFF'],
  notes: [
    'The file is BASLOG BASLOG unless named. It is emptied first, unless APPEND is given or it is that usual file and has been used since BASIC started. HELP and SYSTEM are not copied.',
  ],
  run(operands, environment) {
    const { dialogue, session } = environment;
    const state = operands.choice('ON', 'OFF') ?? 'ON';
    const appendsEarly = state === 'ON' && operands.accept('APPend');
    const file = state === 'ON' ? operands.fileClause('OUT') : undefined;
    const appends = appendsEarly || (state === 'ON' && operands.accept('APPend')) || (!file && environment.hasLogged);
    operands.end();
    if (dialogue.log.isOn === (state === 'ON')) throw new Refusal(notices.logging(state));
    if (state === 'OFF') return dialogue.log.stop();

    const spec = resolveFile(file ?? 'BASLOG', 'BASLOG', session);
    const isPlainFile = isOnDisk(spec) && spec.definition?.member === undefined;
    if (isPlainFile && !appends) writeOutput(spec, session, []);
    dialogue.log.start(openOutput(spec, session, appends || isPlainFile), isPlainFile, outputWidth(spec));
    environment.hasLogged ||= !file;
  },
};

const msg: BasicCommand = {
  name: 'SEt MSG',
  summary: 'Say whether messages of one level start with their code.',
  usage: ['SEt MSG (I|W|E|S) ALL|TEXT'],
  notes: ['At first, only informational messages have no code. Listings always have the codes.'],
  run(operands, { dialogue }) {
    const isBracketed = operands.symbol('(');
    const level = operands.choice('I', 'W', 'E', 'S') ?? operands.fail('I, W, E OR S');
    if (isBracketed) operands.close();
    const form = operands.choice('ALL', 'TEXT') ?? operands.fail('ALL OR TEXT');
    operands.end();
    dialogue.showsCode[level] = form === 'ALL';
  },
};

const option: BasicCommand = {
  name: 'SEt OPTion',
  summary: 'Change the defaults for running, compiling and immediate statements.',
  usage: ['SEt OPTion option [, option] ...'],
  notes: ["The options are those of the OPTION statement, apart from RD. A program unit's own OPTION still wins."],
  examples: [
    scripted('More digits', ['SET OPTION LPREC', 'PRINT 1000 / 3'], ['SET OPTION COMPLETED.', ' 333.333333333']),
  ],
  run(operands, environment) {
    setDefaults(environment, operands.text, operands.position);
  },
};

const pf: BasicCommand = {
  name: 'SEt PF',
  summary: 'Give a function key a line for the * prompt.',
  usage: ['SEt PFn [DELAYed|IMMed] text', 'SEt PFn RETRIEVE', 'SEt PFn'],
  notes: [
    'A DELAYED key, which is the default, puts its text in the input area; an IMMED key enters it. RETRIEVE brings back earlier lines. With no text, the setting is removed. The keys work in SCROLL mode.',
  ],
  run(operands, { dialogue }) {
    const { at } = operands;
    const key = Number(operands.match(/\d+/y)?.[0]);
    if (!(key >= 1 && key <= MOST_KEYS)) operands.fail(`A KEY FROM 1 TO ${MOST_KEYS}`, at);
    const timing = operands.choice('DELAYed', 'IMMediate');
    const text = operands.rest();
    if (text === '') dialogue.functionKeys.delete(key);
    else if (!timing && upperCase(text.trim()) === 'RETRIEVE')
      dialogue.functionKeys.set(key, { text: 'RETRIEVE', isImmediate: true });
    else dialogue.functionKeys.set(key, { text, isImmediate: timing === 'IMMediate' });
  },
};

const profile: BasicCommand = {
  name: 'SEt PROFile',
  summary: "Say whether a profile's lines, and its lesser messages, are shown.",
  usage: ['SEt PROFile TERM|NOTERM'],
  notes: ['Under NOTERM, which is the default, only errors are shown.'],
  run(operands, { dialogue }) {
    const choice = operands.choice('TERM', 'NOTERM') ?? operands.fail('TERM OR NOTERM');
    operands.end();
    dialogue.showsProfiles = choice === 'TERM';
  },
};

const term: BasicCommand = {
  name: 'SEt TERM',
  summary: 'Treat a display terminal as a typewriter, or as a display again.',
  usage: ['SEt TERM LINE|SCROLL'],
  notes: [
    'In LINE mode the keys of SET PF do nothing, and neither CHANGE nor SAVE puts text in the input area. A program can give this command with CALL BASIC.',
  ],
  run(operands, { session }) {
    const mode = operands.choice('LINE', 'SCROLL') ?? operands.fail('LINE OR SCROLL');
    operands.end();
    terminalMode(session).isLine = mode === 'LINE';
  },
};

/** Each confirms that it has been done. */
export const settings: readonly BasicCommand[] = [log, msg, option, pf, profile, term].map((command) => ({
  ...command,
  run(operands, environment) {
    command.run(operands, environment);
    const { dialogue } = environment;
    if (dialogue.returnCode === 0) dialogue.tell(notices.completed(upperCase(command.name)));
  },
}));
