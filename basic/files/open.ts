// OPEN: its defaults, the combinations that are allowed, and the rules for finding a CMS file and checking its records.
import { recordFormatOf } from '../../src/kernel/file-definitions.js';
import { formatFileId } from '../../src/storage/file-id.js';
import type { CmsFile } from '../../src/storage/minidisk.js';
import type { RecordFormat } from '../../src/storage/records.js';
import { MAX_RECORD_LENGTH } from '../options.js';
import type { Machine } from '../runtime/machine.js';
import { siteSettings } from '../site.js';
import type { OpenAttributes } from '../syntax/tree.js';
import { openDevice } from './device-store.js';
import { RelativeStore, SequentialStore } from './disk-stores.js';
import { parseFileSpec, type FileSpec } from './file-spec.js';
import { openCluster } from './open-cluster.js';
import type { OpenRequest, RecordStore } from './record-store.js';

const DEVICE_CLAUSE = /,\s*DEVICE\s+(PRINTER|3800)\s*/gi;

export function requestFor(m: Machine, fileId: string, given: OpenAttributes, length: number | undefined): OpenRequest {
  const { organization = 'SEQUENTIAL', type = 'DISPLAY', records } = given;
  const { access = type === 'NATIVE' ? 'OUTIN' : 'INPUT' } = given;
  const isDirect = organization === 'RELATIVE' || organization === 'KEYED';
  const devices = [...fileId.matchAll(DEVICE_CLAUSE)].map(([, device]) => (device === '3800' ? 2 : 1));
  if (type === 'DISPLAY' && organization !== 'SEQUENTIAL') m.fail(-7328);
  if (type === 'INTERNAL' && isDirect) m.fail(-7329);
  if (type === 'NATIVE' && organization === 'STREAM') m.fail(-7330);
  if (organization === 'STREAM' && access === 'OUTIN') m.fail(-7321);
  if (organization === 'RELATIVE' && records === 'VARIABLE') m.fail(-7324);
  if (given.pointer === 'END' && isDirect) m.fail(organization === 'KEYED' ? -7326 : -7325);
  if (given.pointer === 'END' && access === 'INPUT') m.fail(-7316);
  if (devices.length > 0 && type !== 'DISPLAY') m.fail(-7341);
  if (length !== undefined && (length < (records === 'FIXED' ? 1 : 0) || length > MAX_RECORD_LENGTH)) m.fail(-7343);
  return {
    name: fileId.replace(DEVICE_CLAUSE, '').trim(),
    access,
    type,
    organization,
    records,
    // END stands for "keep what is there" for a relative or keyed file, which is still read from its beginning.
    pointer: given.pointer ?? (access === 'INPUT' ? 'BEGIN' : 'END'),
    length: length === 0 ? MAX_RECORD_LENGTH : length,
    controlColumns: Math.max(0, ...devices),
  };
}

function locate(m: Machine, { id }: FileSpec, { access }: OpenRequest): CmsFile {
  const { disks } = m.session;
  const name = formatFileId(id);
  if (id.mode !== '*' && !disks.get(id.mode)) m.fail(-7345, `DISK ${id.mode[0]} IS NOT ACCESSED`);
  const found = disks.find(id);
  if (access === 'INPUT') return found ?? m.fail(-7320, name);
  const mode = id.mode === '*' && found ? found.id.mode[0] : id.mode;
  if (mode === '*' ? !disks.firstWritable() : disks.get(mode)?.readOnly) m.fail(-7318, name);
  return disks.output({ ...id, mode });
}

export function openStore(m: Machine, request: OpenRequest): RecordStore {
  const site = siteSettings(m.session);
  const spec = parseFileSpec(request.name, 'BASDATA', m.session);
  if (typeof spec === 'number') return m.fail(spec, request.name);
  const { definition } = spec;
  if (definition?.device === 'VSAM') return openCluster(m, request, definition.ddname);
  if (request.organization === 'KEYED') {
    m.fail(-7323, `A KEYED FILE NEEDS A DLBL, AND ${request.name.toUpperCase()} HAS NONE FOR A CLUSTER`);
  }
  const defaultLength = site.recordLengths[request.type];
  if (definition && definition.device !== 'DISK') return openDevice(m, request, definition, defaultLength);

  const file = locate(m, spec, request);
  const isRelative = request.organization === 'RELATIVE';
  const recfm = (request.records?.[0] ?? (isRelative ? 'F' : site.recordFormat)) as RecordFormat;
  const mismatch = (what: string, found: RecordFormat): never =>
    m.fail(
      isRelative ? -7324 : -7343,
      `${what} HAS RECFM ${found}, SO OPEN NEEDS ${found === 'F' ? 'FIXED' : 'VARIABLE'}`,
    );
  const definedFormat = definition && recordFormatOf(definition);
  if (definedFormat && definedFormat !== recfm) mismatch('THE FILEDEF', definedFormat);
  const stated = request.length === MAX_RECORD_LENGTH && recfm === 'V' ? undefined : request.length;
  if (stated !== undefined && (definition?.lrecl ?? stated) !== stated)
    m.fail(-7339, `THE FILEDEF HAS LRECL ${definition?.lrecl}`);

  let length = definition?.lrecl ?? request.length;
  const isNew = !file.exists() || (request.access === 'OUTPUT' && request.pointer === 'BEGIN');
  if (isNew) file.writeAll([], { recfm, lrecl: recfm === 'F' ? (length ?? defaultLength) : 0 });
  else {
    const existing = file.attributes();
    if (existing.recfm !== recfm) mismatch(formatFileId(file.id), existing.recfm);
    const fits = (wanted: number): boolean =>
      recfm === 'F' ? wanted === existing.lrecl : wanted === MAX_RECORD_LENGTH || wanted >= file.summary().lrecl;
    if (length !== undefined && !fits(length))
      m.fail(-7339, `${formatFileId(file.id)} HAS LRECL ${file.summary().lrecl}`);
    if (recfm === 'F') length = existing.lrecl;
  }
  if (isRelative) return new RelativeStore(m, file.open(), length ?? defaultLength);
  return new SequentialStore(m, file.open(), length ?? defaultLength, request, length === undefined && !isNew);
}
