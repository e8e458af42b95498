import { defineCommand } from '../../src/kernel/command.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import type { Session } from '../../src/kernel/session.js';
import { flag, stacking } from '../../src/kernel/syntax/options.js';
import { upperCase } from '../../src/storage/characters.js';
import { captured } from './query-form.js';

/** A host has no processor serial number, so every one answers to this. */
const PROCESSOR_SERIAL = '000000';

/** The words of CP's answer. As on CMS, asking CP keeps the two in agreement. */
function askCp(subject: string, session: Session): string[] {
  const { lines } = captured(session, () => session.installation.runCp?.(`QUERY ${subject}`, session));
  return lines.at(0)?.match(/\S+/g) ?? [];
}

/** The node and network machine that SYSTEM NETID gives for this processor. */
function networkEntry(session: Session): { node: string; network: string } | undefined {
  const file = session.disks.find({ name: 'SYSTEM', type: 'NETID', mode: '*' });
  if (!file) return undefined;
  for (const record of file.records()) {
    const words = upperCase(record).match(/\S+/g);
    if (!words || words[0].startsWith('*')) continue;
    if (words.length < 3) throw sessionMessages.invalidRecords(file.id);
    if (words[0] === PROCESSOR_SERIAL) return { node: words[1], network: words[2] };
  }
  return undefined;
}

export const identify = defineCommand({
  name: 'IDentify',
  module: 'IDE',
  summary: 'Show your user id and node, with the date, time, zone and day.',
  options: { stacked: stacking(), shown: flag('TYPE', 'Show the line. This is the default.') },
  notes: [
    'The line is: userid AT node VIA rscsid date time zone day.',
    'The rscsid is * unless a file SYSTEM NETID has a record "000000 node rscsid", which also gives the node.',
  ],
  returnCodes: { 32: 'SYSTEM NETID has a faulty record.' },
  examples: [
    {
      about: 'Find out who is running an EXEC',
      given: { 'WHO EXEC A1': ['&TRACE OFF', 'IDENTIFY (LIFO', '&READ VARS &USER', '&TYPE Hello, &USER'] },
      enter: ['WHO'],
      shows: ['Hello, TESTER'],
    },
  ],
  run({ stacked }, { session, optionsGiven, respond }) {
    const { node, network } = networkEntry(session) ?? { node: askCp('USERID', session)[2], network: '*' };
    const [, , time, zone, day, date] = askCp('TIME', session);
    const who = `${session.userId.padEnd(8)} AT ${node.padEnd(8)} VIA ${network.padEnd(8)}`;
    respond(`${who} ${date} ${time} ${zone.padEnd(8)} ${day}`, optionsGiven.at(-1) === 'TYPE' ? undefined : stacked);
  },
});
