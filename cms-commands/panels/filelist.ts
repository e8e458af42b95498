import { defineCommand } from '../../src/kernel/command.js';
import { formatDate, formatTime } from '../../src/kernel/clock.js';
import { messages } from '../../src/kernel/messages/common.js';
import { panelMessages } from '../../src/kernel/messages/panels.js';
import { fileId } from '../../src/kernel/syntax/operands.js';
import { oneOf } from '../../src/kernel/syntax/options.js';
import type { Disks } from '../../src/storage/disks.js';
import { alignFileId, formatFileId, isPattern, type FileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import { blocksOf, listedSummary } from '../files/listing.js';
import { withDefaults } from '../session/default-options.js';
import { listedIds } from '../spool/sendfile.js';
import { EntryList, type ListKind } from './entry-list.js';
import { append, chooseProfile, LIST_NOTES, profile } from './list-options.js';

const names = ({ name, type, disk }: CmsFile): string[] => [name, type, disk.letter];
const largestFirst = (file: CmsFile): number[] => [-(file.status()?.size ?? 0)];

const files: ListKind<CmsFile> = {
  name: 'FILELIST',
  heading: 'Filename Filetype Fm Format Lrecl    Records     Blocks Date     Time',
  keys: {
    4: ['By type', 'STYPE'],
    5: ['By date', 'SDATE'],
    6: ['By size', 'SSIZE'],
    9: ['Same name', 'EXECUTE CURSOR FILELIST /n * *'],
    11: ['Edit', 'EXECUTE CURSOR XEDIT'],
  },
  sorts: {
    SDATE: (file) => [-(file.status()?.modified.getTime() ?? 0), ...names(file)],
    SNAME: names,
    STYPE: (file) => [file.type, ...names(file)],
    SMODE: (file) => [file.id.mode, ...names(file)],
    SRECF: (file) => [file.attributes().recfm, ...names(file)],
    SLREC: (file) => [file.exists() ? -listedSummary(file).lrecl : 0, ...largestFirst(file)],
    SSIZE: largestFirst,
  },
  discard: 'ERASE /',
  describe(file) {
    if (!file.exists()) return undefined;
    const summary = listedSummary(file);
    const figures = [summary.lrecl, summary.records, blocksOf(summary)].map((figure) => String(figure).padStart(10));
    return [
      alignFileId(file.id),
      summary.recfm,
      ...figures,
      formatDate(summary.modified),
      formatTime(summary.modified),
    ].join(' ');
  },
  symbols: ({ id }) => ({ '': formatFileId(id), n: id.name, t: id.type, m: id.mode }),
};

function filesNamedIn(id: FileId, disks: Disks): CmsFile[] {
  if (isPattern(id.name + id.type)) throw panelMessages.patternWithList();
  const list = disks.find(id);
  if (!list) throw messages.fileNotFound(id);
  return [...listedIds(list)].flatMap((one) => disks.find(one) ?? []);
}

export const filelist = withDefaults(
  defineCommand({
    name: 'FILEList',
    module: 'WFL',
    summary: 'Show a list of files, and take commands typed beside them.',
    operands: {
      id: fileId({
        help: 'The files; * and % are patterns.',
        allow: '*%',
        defaults: { name: '*', type: '*', mode: 'A' },
      }),
    },
    options: {
      append,
      profile,
      source: oneOf(
        { Filelist: 'The file is a saved list, or one from LISTFILE (EXEC.', Nofilelist: 'It is a pattern.' },
        'NOFILELIST',
      ),
    },
    notes: [
      ...LIST_NOTES,
      '/n, /t and /m are the filename, filetype and filemode. SNAME, STYPE, SMODE, SRECF, SLREC, SSIZE and SDATE sort the list.',
    ],
    returnCodes: { 28: 'No file fits.', 40: 'APPEND was given outside the list.' },
    examples: [
      {
        about: 'Without a full screen',
        given: { 'MY DATA A1': ['one', 'three'] },
        enter: ['FILELIST * DATA'],
        shows: [
          'Cmd  Filename Filetype Fm Format Lrecl    Records     Blocks Date     Time',
          '     MY       DATA     A1 V          5          2          1 06/15/87 09:00:00',
        ],
      },
    ],
    run({ id, append, profile, source }, { session, disks }) {
      const collect = (): CmsFile[] => (source === 'FILELIST' ? filesNamedIn(id, disks) : disks.match(id));
      if (append) {
        const current = EntryList.current<CmsFile>(session, files.name);
        if (!current) throw panelMessages.appendOutsideList('RDRLIST or FILELIST');
        return current.append(collect);
      }
      const list = new EntryList(session, files, formatFileId(id), [collect]);
      if (list.length === 0) throw messages.fileNotFound(id);
      list.show(chooseProfile(profile, 'PROFFLST', session));
    },
  }),
);
