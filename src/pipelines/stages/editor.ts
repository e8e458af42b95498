import type { Example } from '../../kernel/command.js';
import type { FileInEditor } from '../../kernel/contracts.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { formatFileId, type FileId } from '../../storage/file-id.js';
import type { RunningStage } from '../runtime/running-stage.js';
import { defineStage, sink, source } from '../stage.js';
import { fileId } from './files.js';

function openInEditor(id: FileId | undefined, { session }: RunningStage): FileInEditor {
  const editor = session.environment('XEDIT');
  if (!editor?.openFile) throw pipeMessages.noEnvironment('XEDIT');
  const file = editor.openFile(id);
  if (!file) throw pipeMessages.notInRing(formatFileId(id as FileId));
  return file;
}

const macroExample = (about: string, lines: string[], shows: string[]): Example => ({
  about,
  given: { 'FRUIT LIST A1': ['pear', 'apple'], 'TRY XEDIT A1': ['/* */', ...lines, "'QQUIT'"] },
  enter: ['XEDIT FRUIT LIST (PROFILE TRY'],
  shows,
});

export const editorStages = [
  defineStage({
    name: 'XEDIT',
    operands: '[fn ft [fm]]',
    summary: 'Read a file that is being edited, when first in a pipeline; elsewhere, write into it.',
    notes: [
      'It starts at the current line of that file of the ring, or of the current file, and moves the line pointer as it goes. Records replace the lines that are there, and then are added at the end. Only lines in scope are used.',
    ],
    examples: [
      macroExample(
        'Sort the file, and show it',
        [
          "address command 'PIPE xedit | sort | stem line.'",
          "'TOP'; address command 'PIPE stem line. | xedit'",
          "'TOP'; address command 'PIPE xedit | console'",
        ],
        ['apple', 'pear'],
      ),
    ],
    parse(operands) {
      const id = operands.atEnd ? undefined : fileId(operands, '*');
      if (operands.setting.isFirst) return source((stage) => ({ read: openInEditor(id, stage).read, close() {} }));
      return sink((stage) => ({ record: openInEditor(id, stage).write }));
    },
  }),
  defineStage({
    name: 'XMSG',
    operands: '',
    summary: 'Show each record as a message in XEDIT.',
    position: 'notFirst',
    examples: [macroExample('Count the lines', ["address command 'PIPE xedit | count lines | xmsg'"], ['2'])],
    parse: () =>
      sink(({ session }) => {
        if (!session.environment('XEDIT')) throw pipeMessages.noEnvironment('XEDIT');
        return { record: (record) => void session.address('XEDIT', `COMMAND MSG ${record}`) };
      }),
  }),
];
