// The unit record devices. As with EXECIO, a spool file stays open until CP CLOSE.
import { openDefinedWriter, type FileDefinition } from '../../kernel/file-definitions.js';
import { defineStage, sink, type Program } from '../stage.js';

function writingTo(device: 'PRINTER' | 'PUNCH', recfm?: string): Program {
  const definition: FileDefinition = { ddname: device, device, recfm, leaveOpen: true };
  return sink((stage) => {
    const writer = openDefinedWriter(definition, stage.session);
    stage.onClose(() => writer.abort());
    return { record: (record) => writer.write(record), end: () => writer.close() };
  });
}

export const spoolStages = [
  defineStage({
    name: 'PUNCH',
    operands: '',
    summary: 'Punch each record as a card. CP CLOSE PUNCH ends the spool file.',
    position: 'notFirst',
    examples: [{ about: 'Punch a card', enter: ['PIPE literal card| punch | console'], shows: ['card'] }],
    parse: () => writingTo('PUNCH'),
  }),
  defineStage({
    name: 'PRINTMC',
    operands: '',
    summary: 'Print records that have machine carriage control in column 1. CP CLOSE PRINTER ends the spool file.',
    position: 'notFirst',
    examples: [
      { about: 'Print a line', enter: ['PIPE literal line| insert x09 | printmc | count lines | cons'], shows: ['1'] },
    ],
    parse: () => writingTo('PRINTER', 'VM'),
  }),
];
