// Options about the file as it is written.
import { messages } from '../../kernel/messages/common.js';
import { editorMessages } from '../../kernel/messages/editor.js';
import type { EditedFile } from '../edited-file.js';
import { checkedId, type Operands } from '../operands.js';
import { option, type EditorOption } from './option.js';

const idPart = (syntax: string, part: 'name' | 'type' | 'mode'): EditorOption =>
  option(
    syntax,
    `The file${part} under which the file is written.`,
    ({ id }) => [id[part]],
    (operands, file) => {
      const word = operands.last(operands.word()).slice(0, 8);
      file.id = checkedId({ ...file.id, [part]: part === 'mode' ? word.padEnd(2, file.id.mode[1]) : word });
    },
  );

export function setSerial(operands: Operands, { settings, id }: EditedFile): void {
  const word = operands.word();
  if (word === 'OFF') return void (settings.serial = undefined);
  if (settings.recfm !== 'F') throw editorMessages.invalidOperand(`${word} (the file is not of fixed format)`);
  const label = word === 'ALL' ? '' : (word === 'ON' ? id.name : word).padEnd(3).slice(0, 3);
  const step = operands.number(10, 1);
  settings.serial = { label, step, start: operands.number(step) };
  settings.trunc = Math.min(settings.trunc, Math.max(settings.lrecl - 8, 1));
}

export const fileOptions: readonly EditorOption[] = [
  idPart('FName fn', 'name'),
  idPart('FType ft', 'type'),
  idPart('FMode fm', 'mode'),
  option(
    'RECFm F|V',
    'Whether records are of fixed or variable length.',
    ({ settings }) => [settings.recfm],
    (operands, { settings }) => (settings.recfm = operands.choose('F', 'V')),
  ),
  option(
    'LRecl n|*',
    'The record length. Longer lines are cut when the file is written; * fits the longest.',
    ({ settings }) => [settings.lrecl],
    (operands, { settings, text }) => {
      const length = operands.lastColumn();
      settings.isLreclSet = length !== Infinity;
      const longest = (): number =>
        text.slice().reduce((most, line) => Math.max(most, line.text.length), settings.lrecl);
      settings.lrecl = settings.isLreclSet ? length : longest();
    },
  ),
  option(
    'SERial OFF|ON|ALL|label [step [start]]',
    'Number the last eight columns of a fixed file when it is written.',
    ({ settings: { serial } }) => (serial ? [serial.label || 'ALL', serial.step, serial.start] : ['OFF', 10, 10]),
    setSerial,
  ),
  {
    ...option(
      'AUtosave n|OFF [fm]',
      'Write a copy, of filetype AUTOSAVE, after every n alterations.',
      ({ settings, autosaveId, id, recentAlterations }) => [
        settings.autosave || 'OFF',
        autosaveId?.name ?? id.name,
        recentAlterations,
        (settings.autosaveMode ?? id.mode)[0],
      ],
      (operands, { settings, id }) => {
        settings.autosave = operands.accept('OFF') ? 0 : operands.number(undefined, 1);
        if (!operands.isEmpty) settings.autosaveMode = checkedId({ ...id, mode: operands.word() }).mode;
      },
    ),
    describe: (_operands, { settings, autosaveId, id, recentAlterations }) => [
      `Autosave ${settings.autosave || 'OFF'}; Filename ${autosaveId?.name ?? id.name}; Alterations: ${recentAlterations}.`,
    ],
  },
  option(
    'PACK OFF',
    'Files are written unpacked; COPYFILE can pack them.',
    () => ['OFF'],
    (operands) => {
      if (operands.onOrOff()) throw messages.notProvided('PACK ON', 'use COPYFILE (PACK');
    },
  ),
  option(
    'ALT n [m]',
    'The alterations since the last autosave, and since the last SAVE.',
    (file) => [file.recentAlterations, file.alterations],
    (operands, file) => {
      const recent = operands.number();
      const alterations = operands.last(operands.number(recent));
      if (alterations === 0) file.markSaved();
      Object.assign(file, { alterations, recentAlterations: recent });
    },
  ),
];
