// REPRO and PRINT.
import { catalogMode, definitionOf, findCluster, labelledCluster } from '../../src/kernel/data-labels.js';
import { openDefinedReader, openDefinedWriter, type FileDefinition } from '../../src/kernel/file-definitions.js';
import type { Session } from '../../src/kernel/session.js';
import { characterCount, fitCharacters, sliceCharacters, trimBlanks } from '../../src/storage/characters.js';
import { compareEbcdic, toEbcdicCodes } from '../../src/storage/ebcdic.js';
import { Cluster, type Entry, type Key } from '../../src/storage/keyed/cluster.js';
import { ClusterCursor } from '../../src/storage/keyed/cursor.js';
import { recordsOf, writing } from '../../src/storage/records.js';
import { clusterName, type Job, type Service } from './catalog.js';
import { Parameters, ServiceError, type Item } from './statements.js';

const SELECTION = 'INFILE|IFILE INDATASET|IDS FROMKEY|FKEY TOKEY|TKEY FROMNUMBER|FNUM TONUMBER|TNUM SKIP COUNT';
const MOST_REJECTIONS = 4;

/** ENVIRONMENT describes an ordinary file. */
function withEnvironment(definition: FileDefinition, items: readonly Item[]): FileDefinition {
  const keywords = 'RECORDFORMAT|RECFM RECORDSIZE|RECSZ BLOCKSIZE|BLKSZ PRIMEDATADEVICE|PDEV';
  const environment = new Parameters(new Parameters(items, 'ENVIRONMENT|ENV').list('ENVIRONMENT') ?? [], keywords);
  const recfm = environment.word('RECORDFORMAT') ?? definition.recfm;
  const [lrecl = definition.lrecl] = environment.numbers('RECORDSIZE', 1) ?? environment.numbers('BLOCKSIZE', 1) ?? [];
  return { ...definition, recfm: recfm?.[0], lrecl };
}

/** What INFILE or INDATASET names, or their counterparts for output. */
function dataSet(side: 'IN' | 'OUT', parameters: Parameters, session: Session): Cluster | FileDefinition {
  const keyword = parameters.choice(`${side}FILE`, `${side}DATASET`);
  if (keyword === undefined) throw new ServiceError(`${side}FILE OR ${side}DATASET IS NEEDED`);
  const [{ word }, ...rest] = parameters.list(keyword) as Item[];
  if (keyword.endsWith('DATASET')) {
    const cluster = findCluster(clusterName(word), [catalogMode(session) ?? '*'], session);
    if (!cluster) throw new ServiceError(`ENTRY ${word} NOT FOUND`);
    return cluster;
  }
  const [ddname] = word.split('/');
  const definition = definitionOf(ddname, session);
  if (!definition) throw new ServiceError(`THERE IS NO DLBL OR FILEDEF FOR ${ddname}`);
  return definition.device === 'VSAM' ? labelledCluster(ddname, session) : withEnvironment(definition, rest);
}

/** The entries between the limits, which are keys or leading parts of keys, or else record numbers. */
function* clusterEntries(cluster: Cluster, parameters: Parameters): Generator<Entry, void> {
  cluster.open('read');
  try {
    const isIndexed = cluster.definition.organization === 'INDEXED';
    refuseLimits(parameters, isIndexed ? ['NUMBER'] : ['KEY']);
    const limit = (end: string): Key | undefined =>
      parameters.word(`${end}KEY`)?.replace(/\*$/, '') ?? parameters.numbers(`${end}NUMBER`, 1)?.[0];
    const [first, last] = [limit('FROM'), limit('TO')];
    const cursor = new ClusterCursor(cluster);
    if (first !== undefined) cursor.moveTo(first, true);
    for (let entry; (entry = cursor.next()) && (last === undefined || !isBeyond(entry.key, last));) yield entry;
  } finally {
    cluster.close();
  }
}

const isBeyond = (key: Key, last: Key): boolean =>
  typeof last === 'number' ? Number(key) > last : compareEbcdic(String(key).slice(0, last.length), last) > 0;

function refuseLimits(parameters: Parameters, kinds: readonly string[]): void {
  const misfit = kinds.flatMap((kind) => [`FROM${kind}`, `TO${kind}`]).find((keyword) => parameters.has(keyword));
  if (misfit) throw new ServiceError(`${misfit} DOES NOT SUIT THE INPUT`);
}

function* fileEntries(file: FileDefinition, parameters: Parameters, session: Session): Generator<Entry, void> {
  refuseLimits(parameters, ['KEY', 'NUMBER']);
  let key = 0;
  for (const record of recordsOf(openDefinedReader(file, session))) yield { key: ++key, record };
}

function* selected(input: Cluster | FileDefinition, parameters: Parameters, session: Session): Generator<Entry, void> {
  const [skipped] = parameters.numbers('SKIP', 1) ?? [0];
  const [count] = parameters.numbers('COUNT', 1) ?? [Infinity];
  const all = input instanceof Cluster ? clusterEntries(input, parameters) : fileEntries(input, parameters, session);
  let seen = 0;
  for (const entry of all) {
    session.attention.check();
    if (++seen > skipped + count) return;
    if (seen > skipped) yield entry;
  }
}

/** Stores a record, or says why not. */
function store(cluster: Cluster, entry: Entry, keepsNumber: boolean, mayReplace: boolean): string | undefined {
  const { organization, keyOffset, keyLength, averageLength, maximumLength } = cluster.definition;
  const length = characterCount(entry.record);
  if (length > maximumLength && characterCount(trimBlanks(entry.record)) > maximumLength) {
    return `IS LONGER THAN ${maximumLength}`;
  }
  // An editor drops trailing blanks, so a line may be short of its key or of a fixed size.
  const shortest =
    averageLength === maximumLength && organization === 'NUMBERED' ? maximumLength : keyOffset + keyLength;
  const record = fitCharacters(entry.record, Math.min(Math.max(length, shortest), maximumLength));
  const key =
    organization === 'INDEXED' ? (cluster.keyOf(record) as Key) : keepsNumber ? entry.key : cluster.lastNumber() + 1;
  const isStored = cluster.insert(key, record) || (mayReplace && cluster.replace(key, record));
  return isStored ? undefined : `DUPLICATES THE KEY ${key}`;
}

function load(output: Cluster, input: Cluster | FileDefinition, parameters: Parameters, job: Job): number {
  const entries = selected(input, parameters, job.session);
  const mayReplace = parameters.choice('REPLACE', 'NOREPLACE') === 'REPLACE';
  const mayEmpty = parameters.choice('REUSE', 'NOREUSE') === 'REUSE';
  if (mayEmpty && !output.mayBeEmptied()) {
    throw new ServiceError('THE OUTPUT WAS DEFINED WITHOUT REUSE');
  }
  const isNumbered = (one: unknown): boolean => one instanceof Cluster && one.definition.organization === 'NUMBERED';
  let [seen, rejected] = [0, 0];
  for (const entry of entries) {
    // Not before the input has been opened, or a mistake in its name would cost the old records.
    if (seen++ === 0 && mayEmpty) output.clear();
    const fault = store(output, entry, isNumbered(input) && isNumbered(output), mayReplace);
    if (fault === undefined) continue;
    job.complain(new ServiceError(`RECORD ${seen} ${fault}`, 8));
    if (++rejected === MOST_REJECTIONS) throw new ServiceError(`TOO MANY ERRORS; ${seen - rejected} RECORDS COPIED`);
  }
  if (seen === 0 && mayEmpty) output.clear();
  return seen - rejected;
}

export const repro: Service = ([, ...items], job) => {
  const { session } = job;
  const keywords = `${SELECTION} OUTFILE|OFILE OUTDATASET|ODS REPLACE|REP NOREPLACE|NREP REUSE|RUS NOREUSE|NRUS`;
  const parameters = new Parameters(items, keywords);
  const [input, output] = [dataSet('IN', parameters, session), dataSet('OUT', parameters, session)];
  if (input === output) throw new ServiceError('THE INPUT AND THE OUTPUT ARE ONE CLUSTER');
  let count = 0;
  if (output instanceof Cluster) count = output.using('write', () => load(output, input, parameters, job));
  else {
    writing(openDefinedWriter(output, session), (writer) => {
      for (const { record } of selected(input, parameters, session)) {
        writer.write(record);
        count++;
      }
    });
  }
  job.print(`IDC0005I NUMBER OF RECORDS PROCESSED WAS ${count}`);
};

const hexadecimalOf = (text: string): string =>
  Array.from(toEbcdicCodes(text), (code) => (code.codePointAt(0) as number).toString(16).padStart(2, '0'))
    .join('')
    .toUpperCase();
const visible = (text: string): string => text.replace(/[\0-\x1f\x7f-\x9f]/g, '.');

const LAYOUTS = {
  CHARACTER: { width: 120, show: visible },
  HEX: { width: 60, show: hexadecimalOf },
  DUMP: { width: 32, show: (text: string) => `${hexadecimalOf(text).padEnd(64)}  *${visible(text)}*` },
};

export const printRecords: Service = ([, ...items], { session, print }) => {
  const parameters = new Parameters(items, `${SELECTION} CHARACTER|CHAR HEX DUMP`);
  const { width, show } = LAYOUTS[parameters.choice('CHARACTER', 'HEX', 'DUMP') ?? 'DUMP'];
  let count = 0;
  for (const { key, record } of selected(dataSet('IN', parameters, session), parameters, session)) {
    print(typeof key === 'string' ? `KEY OF RECORD - ${visible(key)}` : `RECORD SEQUENCE NUMBER - ${key}`);
    const length = characterCount(record);
    for (let start = 0; start < length; start += width) print(show(sliceCharacters(record, start, start + width)));
    count++;
  }
  print(`IDC0005I NUMBER OF RECORDS PROCESSED WAS ${count}`);
};
