import { defineCommand } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { panelMessages } from '../../src/kernel/messages/panels.js';
import { filename } from '../../src/kernel/syntax/operands.js';
import { oneOf } from '../../src/kernel/syntax/options.js';
import { alignFileId, formatFileId } from '../../src/storage/file-id.js';
import { findMember, readDirectory } from '../../src/storage/library.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { withDefaults } from '../session/default-options.js';
import { EntryList, type ListKind } from './entry-list.js';
import { append, chooseProfile, LIST_NOTES, profile } from './list-options.js';

interface Member {
  readonly library: CmsFile;
  readonly name: string;
  readonly index: number;
  readonly size: number;
  /** The library's fingerprint when the figures were read. */
  readonly asOf?: string;
}

const members: ListKind<Member> = {
  name: 'MACLIST',
  heading: 'Member        Index    Records Library  Type     Mode',
  keys: {
    4: ['By name', 'SNAME'],
    5: ['By index', 'SINDEX'],
    6: ['By size', 'SSIZE'],
    9: ['Same name', 'EXECUTE CURSOR FILELIST /n * *'],
    11: ['Edit', 'EXECUTE CURSOR XEDIT'],
  },
  sorts: {
    SNAME: ({ name, library, index }) => [name, library.label, index],
    SINDEX: ({ library, index }) => [library.label, -index],
    SLIB: ({ name, library, index }) => [library.label, name, index],
    SSIZE: ({ size }) => [-size],
  },
  discard: 'MACLIB DEL /ln',
  describe(member) {
    const { library, name, asOf } = member;
    const now = library.status()?.fingerprint;
    const entry = now === asOf ? member : now && findMember(library, name);
    if (!entry) return undefined;
    return [
      name.padEnd(8),
      String(entry.index).padStart(10),
      String(entry.size).padStart(10),
      alignFileId(library.id),
    ].join(' ');
  },
  symbols: ({ library: { id }, name }) => ({
    '': `${formatFileId(id)} (MEMBER ${name}`,
    n: name,
    l: id.name,
    t: id.type,
    m: id.mode,
  }),
};

function membersOf(library: CmsFile): Member[] {
  const asOf = library.status()?.fingerprint;
  return asOf ? readDirectory(library).map(({ name, index, size }) => ({ library, name, index, size, asOf })) : [];
}

export const maclist = withDefaults(
  defineCommand({
    name: 'MACLIST|MList',
    module: 'WML',
    summary: "Show a macro library's members, and take commands typed beside them.",
    operands: { name: filename('libname', 'The filename of the library, whose filetype is MACLIB.') },
    options: {
      append,
      profile,
      compacting: oneOf({ Compact: 'Run MACLIB COMP afterwards.', NOCompact: 'Do not.' }, 'NOCOMPACT'),
    },
    notes: [
      ...LIST_NOTES,
      "/ is the library with (MEMBER name; /n is the member, and /l, /t and /m are the parts of the library's file id. SNAME, SINDEX, SLIB and SSIZE sort the list.",
    ],
    returnCodes: { 28: 'The library was not found.', 40: 'APPEND was given outside the list.' },
    examples: [
      {
        about: 'A library that is not there',
        enter: ['MACLIST NOSUCH'],
        shows: ['DMSWML002E File NOSUCH MACLIB * not found'],
        returnCode: 28,
      },
    ],
    run({ name, append, profile, compacting }, { session, disks }) {
      const id = { name, type: 'MACLIB', mode: '*' };
      const library = disks.find(id);
      if (!library) throw messages.fileNotFound(id);
      const collect = (): Member[] => membersOf(library);
      const current = EntryList.current<Member>(session, members.name);
      if (append && !current) throw panelMessages.appendOutsideList(members.name);
      if (append) return current?.append(collect);
      new EntryList(session, members, name, [collect]).show(chooseProfile(profile, 'PROFMLST', session));
      return compacting === 'COMPACT' && library.exists() ? session.execute(`MACLIB COMP ${name}`) : 0;
    },
  }),
);
