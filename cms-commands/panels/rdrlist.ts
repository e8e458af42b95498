import { formatDate, formatTime } from '../../src/kernel/clock.js';
import { defineCommand } from '../../src/kernel/command.js';
import type { Session } from '../../src/kernel/session.js';
import { withDefaults } from '../session/default-options.js';
import { readerFiles, spoolIdText, type SpoolFile } from '../spool/api.js';
import { EntryList, type ListKind } from './entry-list.js';
import { append, chooseProfile, LIST_NOTES, profile } from './list-options.js';

function describe({ id, name, type, kind, origin, hold, records, created, ...file }: SpoolFile): string {
  const when = new Date(created);
  const columns = [name.padEnd(8), type.padEnd(8), `${kind} ${file.class}`, origin.padEnd(8), hold ? 'USER' : 'NONE'];
  return [...columns, String(records).padStart(9), formatDate(when), formatTime(when), spoolIdText(id)].join(' ');
}

const spoolFiles = (session: Session): ListKind<SpoolFile> => ({
  name: 'RDRLIST',
  heading: 'Filename Filetype Class User     Hold   Records Date     Time     Id',
  keys: {
    4: ['By type', 'STYPE'],
    5: ['By date', 'SDATE'],
    6: ['By user', 'SUSER'],
    9: ['Receive', 'EXECUTE CURSOR RECEIVE'],
    11: ['Peek', 'EXECUTE CURSOR PEEK'],
  },
  sorts: {
    SDATE: ({ created, id }) => [created, id],
    SNAME: ({ name, type }) => [name, type],
    STYPE: ({ name, type }) => [type, name],
    SCLAS: (file) => [file.kind, file.class, Number(file.hold)],
    SHOLD: (file) => [Number(file.hold), file.kind, file.class],
    SUSER: ({ origin, created }) => [origin, created],
    SSIZE: ({ records }) => [-records],
  },
  discard: 'CP PURGE RDR /',
  describe({ id }) {
    const file = readerFiles(session).find((one) => one.id === id);
    return file && describe(file);
  },
  symbols: ({ id, name, type, kind }) => ({ '': spoolIdText(id), n: name, t: type, m: kind }),
});

export const rdrlist = withDefaults(
  defineCommand({
    name: 'RDRList|RList',
    module: 'WRL',
    summary: 'Show the files in your reader, and take commands typed beside them.',
    options: { append, profile },
    notes: [
      ...LIST_NOTES,
      '/ is the spool id, /n and /t are the name and type, and /m is the device. SNAME, STYPE, SCLAS, SHOLD, SUSER, SSIZE and SDATE sort the list.',
    ],
    returnCodes: { 28: 'The reader is empty.' },
    examples: [{ about: 'An empty reader', enter: ['RDRLIST'], shows: ['No files in your reader.'], returnCode: 28 }],
    run({ append, profile }, { session, console }) {
      const collect = (): SpoolFile[] => readerFiles(session);
      const current = append ? EntryList.current<SpoolFile>(session, 'RDRLIST') : undefined;
      if (current) return current.append(collect);
      const list = new EntryList(session, spoolFiles(session), session.userId, [collect]);
      if (list.length > 0) return list.show(chooseProfile(profile, 'PROFRLST', session));
      console.writeLine('No files in your reader.');
      return 28;
    },
  }),
);
