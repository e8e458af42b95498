// What READCARD, DISK LOAD and RECEIVE share: deciding where an incoming file goes, and saying what became of it.
import type { CommandContext } from '../../src/kernel/command.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import { oneOf, type Option } from '../../src/kernel/syntax/options.js';
import { upperCase } from '../../src/storage/characters.js';
import { formatFileId, isValidMode, isValidName, type FileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { spoolIdText, type SpoolFile } from '../../src/storage/spool/spool-file.js';
import { unitRecord } from './machine.js';
import { ask, choose } from './prompts.js';

type Prompting = 'FULLPROMPT' | 'MINPROMPT' | 'NOPROMPT';
type Replacing = 'REPLACE' | 'NOREPLACE';

export interface ArrivalRules {
  readonly prompting: Prompting;
  readonly replacing: Replacing;
}

export const promptOption = (initial: Prompting): Option<Prompting> =>
  oneOf(
    {
      Fullprompt: 'Ask about each file.',
      Minprompt: "Ask about each file, except a first one that has the spool file's name.",
      NOPrompt: 'Do not ask.',
    },
    initial,
  );

export const replaceOption = (initial: Replacing): Option<Replacing> =>
  oneOf({ Replace: 'Replace a file of the same name.', NOReplace: 'Leave such a file, and the spool file.' }, initial);

export interface IncomingFile {
  readonly sentAs: FileId;
  /** Where it goes, unless the user says otherwise. */
  readonly target: FileId;
  write(file: CmsFile, mode: string): void;
}

export interface Arrival {
  readonly sentAs: FileId;
  readonly file: CmsFile;
  readonly hasReplaced: boolean;
}

const haveSameName = (a: Pick<FileId, 'name' | 'type'>, b: FileId): boolean => a.name === b.name && a.type === b.type;

function askForName({ sentAs, target }: IncomingFile, context: CommandContext): FileId | undefined {
  const reply = upperCase(ask(spoolMessages.renamePrompt(sentAs), context) ?? '');
  const [name, type = target.type, mode = target.mode] = reply.trim().split(/ +/);
  if (isValidName(name) && isValidName(type) && isValidMode(mode)) return { name, type, mode };
  context.report(spoolMessages.unknownResponse(reply));
  return undefined;
}

function askForTarget(incoming: IncomingFile, mayReplace: boolean, context: CommandContext): FileId | 'NO' | 'QUIT' {
  const { sentAs, target } = incoming;
  const exists = (id: FileId): boolean => context.disks.output(id).exists();
  const renaming = haveSameName(sentAs, target) ? '' : ` as ${formatFileId(target)}`;
  const replacing = mayReplace && exists(target) ? ' and replace the existing file of the same name' : '';
  const prompt = spoolMessages.receivePrompt(formatFileId(sentAs) + renaming + replacing);
  for (;;) {
    const choice = choose(prompt, ['NO', 'YES', 'QUIT', 'RENAME'], context);
    if (choice === 'YES') return !mayReplace && exists(target) ? refuse(target, context) : target;
    if (choice !== 'RENAME') return choice;
    const renamed = askForName(incoming, context);
    if (!renamed) continue;
    const answer = exists(renamed)
      ? choose(spoolMessages.replacePrompt(renamed), ['NO', 'YES', 'QUIT'], context)
      : 'YES';
    if (answer !== 'NO') return answer === 'YES' ? renamed : answer;
  }
}

function refuse(target: FileId, { report }: CommandContext): 'NO' {
  report(fileMessages.needsReplace(target));
  return 'NO';
}

/** Writes each file that a spool file holds. The spool file goes only when all of them have arrived. */
export function receiveFiles(
  spoolFile: SpoolFile,
  files: Iterable<IncomingFile>,
  { prompting, replacing }: ArrivalRules,
  context: CommandContext,
  announce: (arrival: Arrival) => void,
): number {
  let [isFirst, isComplete, returnCode] = [true, true, 0];
  for (const incoming of files) {
    const isExpected = isFirst && haveSameName(spoolFile, incoming.sentAs);
    const asks = prompting === 'FULLPROMPT' || (prompting === 'MINPROMPT' && !isExpected);
    isFirst = false;
    const target = asks ? askForTarget(incoming, replacing === 'REPLACE', context) : incoming.target;
    isComplete &&= typeof target !== 'string';
    if (target === 'QUIT') break;
    if (target === 'NO') continue;
    const file = context.disks.output(target);
    const hasReplaced = file.exists();
    if (hasReplaced && !asks && replacing === 'NOREPLACE') {
      returnCode = context.report(fileMessages.needsReplace(target));
      continue;
    }
    incoming.write(file, target.mode);
    announce({ sentAs: incoming.sentAs, file, hasReplaced });
  }
  if (!isComplete) return context.report(spoolMessages.leftInReader(spoolIdText(spoolFile.id)));
  if (returnCode === 0) unitRecord(context.session).reader.dispose(spoolFile);
  return returnCode;
}

/** As READCARD and DISK LOAD word it. */
export function describeArrival({ sentAs, file, hasReplaced }: Arrival): string {
  const origin = haveSameName(file, sentAs) ? '' : ` ${hasReplaced ? 'by' : 'from'} ${formatFileId(sentAs)}`;
  return `${formatFileId(file.id)} ${hasReplaced ? 'replaced' : 'created'}${origin}`;
}

/** A mode letter takes its number from the file as it was sent. */
export const withModeNumber = (mode: string, sentAs: FileId): string =>
  mode.length > 1 ? mode : mode + (sentAs.mode[1] ?? '1');
