import { defineCommand, type CommandContext } from '../../src/kernel/command.js';
import { dataLabels, JOB_CATALOG, labelNamed, MASTER_CATALOG, type DataLabel } from '../../src/kernel/data-labels.js';
import { messages } from '../../src/kernel/messages/common.js';
import { vsamMessages } from '../../src/kernel/messages/vsam.js';
import type { Cursor } from '../../src/kernel/syntax/cursor.js';
import { custom, filename, optional, wholeNumber, word } from '../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued } from '../../src/kernel/syntax/options.js';
import { upperCase } from '../../src/storage/characters.js';
import { isValidMode } from '../../src/storage/file-id.js';
import { isClusterName } from '../../src/storage/keyed/names.js';

type Target = Partial<Pick<DataLabel, 'mode' | 'file' | 'dataSet'>>;

function readTarget(cursor: Cursor): Target | 'CLEAR' {
  if (cursor.accept('CLEAR')) return 'CLEAR';
  const first = cursor.peek()?.text;
  const mode = first === 'CMS' || first === 'DSN' ? undefined : cursor.next()?.text;
  if (mode !== undefined && mode !== 'DUMMY' && !isValidMode(mode)) throw messages.invalidMode(mode);
  const file = cursor.accept('CMS')
    ? { name: filename().parse(cursor), type: filename('ft').parse(cursor) }
    : undefined;
  if (!cursor.accept('DSN')) return { mode, file };
  const qualifiers: string[] = [];
  for (let token; (token = cursor.next());) qualifiers.push(upperCase(token.raw));
  if (qualifiers.length === 0) throw vsamMessages.missingAfter('DSN');
  return { mode, dataSet: qualifiers.join('.') };
}

export const dlbl = defineCommand({
  name: 'DLBL',
  module: 'DLB',
  summary: 'Connect a ddname to a VSAM cluster, a catalog or a file; or list the connections.',
  operands: {
    ddname: optional(word('ddname', 'The name that a program or AMSERV uses. Seven characters count. * with CLEAR.')),
    target: optional(
      custom(
        'fm|DUMMY [CMS fn ft] [DSN name|?] | CLEAR',
        'The disk, and a file or cluster on it; ? asks for the name. DUMMY has no records. CLEAR removes the label.',
        readTarget,
      ),
    ),
  },
  options: {
    isVsam: flag('VSAM', 'It is a cluster. Without DSN, the cluster has the ddname for its name.'),
    isPermanent: flag('PERM', 'DLBL * CLEAR leaves it.'),
    merging: oneOf({ CHANGE: 'Merge with any label of this ddname.', NOCHANGE: 'Leave any such label be.' }, 'CHANGE'),
    catalog: valued('CAT', word('catdd'), 'Look for the cluster on the disk of that label too.'),
    bufferSpace: valued('BUFSP', wholeNumber('n', '', { max: 999_999 }), 'Implies VSAM. The number is only listed.'),
    placement: oneOf({ EXTENT: 'Refused: a disk has no tracks.', MULT: 'Refused: a cluster is on one disk.' }),
  },
  strict: true,
  notes: [
    'The ddnames IJSYSCT and IJSYSUC say which disk is the master catalog and the job catalog. AMSERV defines clusters on the job catalog, or else on the master catalog, or else on the first read/write disk.',
    'HX removes every label.',
  ],
  returnCodes: { 24: 'The command is malformed.', 36: 'The disk is not accessed.' },
  examples: [
    {
      about: 'Let programs open the cluster SHOP.STOCK as STOCK',
      enter: ['DLBL STOCK A DSN SHOP.STOCK (VSAM', 'DLBL'],
      shows: [
        'DDNAME  MODE  LOGUNIT TYPE CATALOG EXT VOL BUFSP  PERM DISK DATASET.NAME',
        'STOCK   A1            VSAM IJSYSCT                NO   DOS  SHOP.STOCK',
      ],
    },
  ],
  run({ ddname, target, isVsam, isPermanent, merging, catalog, bufferSpace, placement }, context) {
    const { session } = context;
    if (placement && ddname === undefined) return context.report(vsamMessages.noneInEffect(placement));
    if (placement) throw messages.notProvided(`DLBL (${placement}`, 'a cluster is one file, which grows as it needs');
    if (ddname === undefined) return list(context);
    if (target === undefined) throw vsamMessages.missingAfter('DDNAME');
    if (target === 'CLEAR') return clear(ddname, context);
    if (!/^[A-Z0-9@#$]+$/.test(ddname)) throw vsamMessages.invalidDdname(ddname);
    if (catalog !== undefined && !labelNamed(catalog, session)) throw vsamMessages.undefinedCatalog(catalog);

    const old = labelNamed(ddname, session);
    if (old && merging === 'NOCHANGE') return 0;
    const mode = target.mode ?? old?.mode;
    if (mode === undefined) throw messages.missingValue('mode');
    if (mode !== 'DUMMY') session.disks.require(mode);
    const dataSet = target.dataSet === '?' ? askForName(context) : target.dataSet;
    if (dataSet !== undefined && !isClusterName(dataSet)) throw vsamMessages.invalidName();
    const isCatalog = ddname === MASTER_CATALOG || ddname === JOB_CATALOG;
    const label: DataLabel = {
      ddname: ddname.slice(0, 7),
      mode: mode.length === 1 ? `${mode}1` : mode,
      dataSet: dataSet ?? (target.file ? undefined : old?.dataSet),
      file: target.file ?? (dataSet ? undefined : old?.file),
      isVsam: isVsam || isCatalog || (catalog ?? bufferSpace) !== undefined || (!target.file && old?.isVsam === true),
      isPermanent: isPermanent || old?.isPermanent === true,
      catalog: catalog ?? old?.catalog,
      bufferSpace: bufferSpace ?? old?.bufferSpace,
    };
    dataLabels(session).set(label.ddname, label);
    return 0;
  },
});

function askForName({ console, report }: CommandContext): string {
  report(vsamMessages.enterName());
  return upperCase(console.readLine() ?? '').trim();
}

function clear(ddname: string, { session, report }: CommandContext): number {
  const labels = dataLabels(session);
  const cleared = [...labels.values()].filter((one) =>
    ddname === '*' ? !one.isPermanent : one === labelNamed(ddname, session),
  );
  if (cleared.length === 0 && ddname !== '*') report(vsamMessages.notFoundToClear(ddname));
  for (const label of cleared) {
    labels.delete(label.ddname);
    if (label.ddname === MASTER_CATALOG) report(vsamMessages.catalogCleared('Master'));
    if (label.ddname === JOB_CATALOG) report(vsamMessages.catalogCleared('Job'));
  }
  return 0;
}

const WIDTHS = [7, 5, 7, 4, 7, 3, 3, 6, 4, 4, 0];
const aligned = (fields: readonly string[]): string =>
  fields.map((field, index) => field.padEnd(WIDTHS[index])).join(' ');

function list({ session, respond, report }: CommandContext): number {
  const labels = dataLabels(session);
  if (labels.size === 0) return report(vsamMessages.noneInEffect('DLBL'));
  respond(aligned('DDNAME MODE LOGUNIT TYPE CATALOG EXT VOL BUFSP PERM DISK DATASET.NAME'.split(' ')));
  const usualCatalog = labels.has(JOB_CATALOG) ? JOB_CATALOG : MASTER_CATALOG;
  for (const { ddname, mode, isVsam, catalog, bufferSpace = '', isPermanent, file, dataSet } of labels.values()) {
    const kind = isVsam ? ['VSAM', catalog ?? usualCatalog] : ['SEQ', ''];
    const place = file ? ['CMS', `${file.name} ${file.type}`] : ['DOS', dataSet ?? ''];
    respond(
      aligned([ddname, mode, '', ...kind, '', '', String(bufferSpace), isPermanent ? 'YES' : 'NO', ...place]).trimEnd(),
    );
  }
  return 0;
}
