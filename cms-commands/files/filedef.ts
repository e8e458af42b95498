import { defineCommand, type Command } from '../../src/kernel/command.js';
import {
  clearTemporaryDefinitions,
  definedFileId,
  describeDefinitions,
  fileDefinitions,
  type FileDefinition,
} from '../../src/kernel/file-definitions.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fileMessages } from '../../src/kernel/messages/files.js';
import { converted, optional, sequence, word } from '../../src/kernel/syntax/operands.js';
import { ALLOWED_OPTIONS, checkTapeMode, options, target, WITHOUT_EFFECT } from './filedef-syntax.js';

const DEFAULT_TAPE = 2;

/** A number is a FORTRAN unit. */
const fullDdname = (text: string): string => (/^\d\d?$/.test(text) ? `FT${text.padStart(2, '0')}F001` : text);

export const isDdname = (text: string): boolean => /^[A-Z$#@][\w$#@+:-]*$/.test(text);

const ddname = converted(
  word('ddname', 'The name that a program uses. A number nn stands for FTnnF001.'),
  (text, cursor) => {
    const name = fullDdname(text);
    if (name !== '*' && !isDdname(name)) throw cursor.invalid(text);
    return name;
  },
);

function merged(earlier: FileDefinition | undefined, given: FileDefinition): FileDefinition {
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...earlier, ...(Object.fromEntries(stated) as unknown as FileDefinition) };
}

const definition = defineCommand({
  name: 'FIledef',
  module: 'FLD',
  summary: 'Say which file or device a program gets for a ddname.',
  notes: ['Alone, FILEDEF lists the definitions. They last until they are cleared, or until HX.'],
  operands: { request: optional(sequence({ ddname, target })) },
  options,
  strict: true,
  returnCodes: { 24: 'The command is faulty.', 40: 'It asks for an OS data set, tape labels or a graphic display.' },
  examples: [
    {
      about: 'Define a ddname, and list it.',
      enter: ['FILEDEF REPORT DISK MAY REPORT A (RECFM F LRECL 132', 'FILEDEF'],
      shows: ['REPORT   DISK     MAY      REPORT   A1'],
    },
  ],
  run(values, { session, disks, origin, optionsGiven, report, respond }) {
    const definitions = fileDefinitions(session);
    const { request } = values;
    const allowed = !request || request.target === 'CLEAR' ? [] : ALLOWED_OPTIONS[request.target.device];
    const misplaced = optionsGiven.find((option) => !allowed.includes(option));
    if (misplaced) throw messages.invalidOption(misplaced);

    if (!request) {
      if (definitions.size === 0) report(fileMessages.noDefinitions());
      for (const line of describeDefinitions(session)) respond(line);
      return;
    }
    const { ddname, target } = request;
    if (target === 'CLEAR') {
      if (ddname === '*') clearTemporaryDefinitions(session);
      else if (!definitions.delete(ddname)) report(fileMessages.invalidClear());
      return;
    }
    if (ddname === '*') throw messages.invalidParameter(ddname);
    checkTapeMode(values.tracks, values.density, values.technique);

    const old = definitions.get(ddname);
    const earlier = old?.device === target.device ? old : undefined;
    const isAdded = values.concat && earlier !== undefined && target.file !== undefined;
    const files = isAdded
      ? {
          file: definedFileId(earlier),
          concatenated: [...(earlier.concatenated ?? []), definedFileId({ ddname, ...target })],
        }
      : { concatenated: target.file && earlier?.concatenated && [] };
    const defined = merged(earlier, {
      ddname,
      ...target,
      ...files,
      tapeUnit: target.device === 'TAPE' ? (target.tapeUnit ?? earlier?.tapeUnit ?? DEFAULT_TAPE) : undefined,
      recfm: values.recfm,
      lrecl: values.lrecl,
      blksize: values.block ?? values.blksize,
      member: values.member,
      append: values.disposition && true,
      permanent: values.permanent || undefined,
      keepCase: values.letterCase && values.letterCase === 'LOWCASE',
    });
    const position = { tapeFile: values.leave ? undefined : target.tapeFile, keepsPosition: values.leave || undefined };
    definitions.set(ddname, { ...defined, ...position });

    const mode = target.file?.mode ?? '*';
    if (mode !== '*' && !disks.get(mode)) report(fileMessages.definedDiskNotAccessed(mode[0]));
    // Old scripts give these as a matter of course, so only a person is told.
    const idle = origin.fromTerminal ? optionsGiven.filter((option) => WITHOUT_EFFECT.includes(option)) : [];
    for (const option of idle) report(fileMessages.withoutEffect(option));
  },
});

export const filedef: Command = {
  ...definition,
  invoke(line, origin, session) {
    // With NOCHANGE and a ddname that is defined, the rest of the line is not even checked.
    const words = line.tokens.map(({ text }) => text);
    const isKept = words.includes('(') && words.includes('NOCHANGE', words.indexOf('('));
    if (isKept && fileDefinitions(session).has(fullDdname(words[1]))) return 0;
    return definition.invoke(line, origin, session);
  },
};
