// DEFINE, DELETE and LISTCAT.
import { catalogMode, clusterIn, dataLabels, findCluster } from '../../src/kernel/data-labels.js';
import type { Session } from '../../src/kernel/session.js';
import {
  LONGEST_RECORD,
  ORGANIZATIONS,
  type Cluster,
  type ClusterDefinition,
} from '../../src/storage/keyed/cluster.js';
import { CLUSTER_TYPE, filenameOf, isClusterName, nameOf } from '../../src/storage/keyed/names.js';
import { Parameters, ServiceError, type Item } from './statements.js';

export interface Job {
  readonly session: Session;
  /** Adds a line to the listing. */
  print(line: string): void;
  /** Reports a failure that does not end the statement. */
  complain(error: ServiceError): void;
}

/** Takes the statement's items, of which the first is its verb. */
export type Service = (items: readonly Item[], job: Job) => void;

/** These place and tune data on real disks, and have nothing to act on here. The listing says so. */
const PHYSICAL = `VOLUMES|VOLUME|VOL TRACKS|TRACK|TRK CYLINDERS|CYLINDER|CYL RECORDS|REC BLOCKS|BLOCK|BLK FILE
  FREESPACE|FSPC CONTROLINTERVALSIZE|CISZ|CNVSZ BUFFERSPACE|BUFSP|BUFSPC SHAREOPTIONS|SHR UNIQUE|UNQ SUBALLOCATION|SUBAL
  SPEED RECOVERY|RCVY IMBED|IMBD NOIMBED|NIMBD REPLICATE|REPL NOREPLICATE|NREPL SPANNED|SPND NONSPANNED|NSPND
  ORDERED|ORD UNORDERED|UNORD WRITECHECK|WCK NOWRITECHECK|NWCK NOERASE|NERAS OWNER NOALLOCATION|NAL`;
const LAYOUT = 'NAME KEYS RECORDSIZE|RECSZ';
const ATTRIBUTES = 'INDEXED|IXD NONINDEXED|NIXD NUMBERED|NUMD REUSE|RUS NOREUSE|NRUS';
const LONGEST_KEY = 255;

/** The disk of the CATALOG that is named, or else the usual one. */
function catalogDisk(parameters: Parameters, session: Session): string {
  const name = parameters.word('CATALOG')?.split('/')[0];
  const label = name === undefined ? undefined : [...dataLabels(session).values()].find((one) => one.dataSet === name);
  return catalogMode(session, label?.ddname) ?? session.disks.firstWritable()?.letter ?? 'A';
}

/** A name may carry a password after a slash. */
export function clusterName(word: string | undefined): string {
  if (word === undefined) throw new ServiceError('A NAME IS NEEDED');
  const [name] = word.split('/');
  if (!isClusterName(name)) throw new ServiceError(`'${name}' IS NOT A VALID NAME`);
  return name;
}

/** The system services manual writes RECORDSIZE as two words. */
function joinRecordSize(items: readonly Item[]): Item[] {
  return items.flatMap((item, index) => {
    if (item.word === 'RECORD' && items.at(index + 1)?.word === 'SIZE') return [];
    return item.word === 'SIZE' && items[index - 1]?.word === 'RECORD' ? { ...item, word: 'RECORDSIZE' } : item;
  });
}

function definitionOf(cluster: Parameters, data: Parameters): ClusterDefinition {
  const pair = (name: string): number[] | undefined => data.numbers(name, 2) ?? cluster.numbers(name, 2);
  const organization = cluster.choice(...ORGANIZATIONS) ?? 'INDEXED';
  const isIndexed = organization === 'INDEXED';
  if (!isIndexed && pair('KEYS')) throw new ServiceError(`A ${organization} CLUSTER HAS NO KEYS`);
  const [keyLength, keyOffset] = isIndexed ? (pair('KEYS') ?? [64, 0]) : [0, 0];
  const [averageLength, maximumLength] = pair('RECORDSIZE') ?? [4089, 4089];
  if (averageLength < 1 || averageLength > maximumLength || maximumLength > LONGEST_RECORD) {
    throw new ServiceError(`RECORDSIZE NEEDS AN AVERAGE AND A MAXIMUM, IN THAT ORDER, FROM 1 TO ${LONGEST_RECORD}`);
  }
  if (isIndexed && (keyLength < 1 || keyLength > LONGEST_KEY || keyOffset + keyLength > maximumLength)) {
    throw new ServiceError(`A KEY MUST HAVE 1 TO ${LONGEST_KEY} CHARACTERS AND LIE WITHIN THE RECORD`);
  }
  if (organization === 'NUMBERED' && averageLength !== maximumLength) {
    throw new ServiceError('THE RECORDS OF A NUMBERED CLUSTER ALL HAVE ONE SIZE');
  }
  const [name, isReusable] = [clusterName(cluster.word('NAME')), cluster.choice('REUSE', 'NOREUSE') === 'REUSE'];
  return { name, organization, keyLength, keyOffset, averageLength, maximumLength, isReusable };
}

export const define: Service = ([, ...items], { session, print }) => {
  const containers = 'MASTERCATALOG|MCAT USERCATALOG|UCAT SPACE|SPC';
  const statement = new Parameters(items, `CLUSTER|CL DATA INDEX|IX CATALOG|CAT ${containers}`);
  const kind = statement.choice('CLUSTER', 'MASTERCATALOG', 'USERCATALOG', 'SPACE');
  if (kind === undefined) throw new ServiceError('DEFINE NEEDS CLUSTER');
  if (kind !== 'CLUSTER') return print(`NOTHING TO DO FOR ${kind}: EVERY DISK IS A CATALOG WITH ITS OWN SPACE`);

  const part = (name: string, keywords: string): Parameters =>
    new Parameters(joinRecordSize(statement.list(name) ?? []), `${keywords} ${PHYSICAL}`);
  const parts = [part('CLUSTER', `${LAYOUT} ${ATTRIBUTES}`), part('DATA', LAYOUT), part('INDEX', 'NAME')];
  const definition = definitionOf(parts[0], parts[1]);
  const id = { name: filenameOf(definition.name), type: CLUSTER_TYPE, mode: catalogDisk(statement, session) };
  const file = session.disks.output(id);
  if (!clusterIn(file, session).define(definition)) {
    throw new ServiceError(`DUPLICATE DATA SET NAME ${definition.name}`);
  }
  const physical = PHYSICAL.split(/\s+/).map((keyword) => keyword.split('|')[0]);
  const needless = physical.filter((keyword) => parts.some((one) => one.has(keyword)));
  if (needless.length > 0) print(`NOT NEEDED HERE: ${needless.join(' ')}`);
  print(`CLUSTER ${definition.name} IS THE FILE ${file.label}`);
};

function clustersOn(mode: string, session: Session): Cluster[] {
  const files = session.disks.require(mode).match('*', CLUSTER_TYPE);
  return files.map((file) => clusterIn(file, session));
}

/** The clusters that a name stands for, with their names. A qualifier of * matches any. */
function matching(word: string, mode: string, session: Session): [string, Cluster][] {
  if (!word.includes('*')) {
    const name = clusterName(word);
    const cluster = findCluster(name, [mode], session);
    return cluster ? [[name, cluster]] : [];
  }
  const qualifierCount = word.split('.').length;
  return atLevel(word, mode, session).filter(([name]) => name.split('.').length === qualifierCount);
}

/** The clusters whose names start with these qualifiers, in order of name. */
function atLevel(level: string, mode: string, session: Session): [string, Cluster][] {
  const wanted = level.split('.');
  return clustersOn(mode, session)
    .map((cluster): [string, Cluster] => [cluster.using('read', () => nameOf(cluster)), cluster])
    .filter(([name]) => wanted.every((qualifier, index) => qualifier === '*' || qualifier === name.split('.')[index]))
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

export const deleteEntries: Service = ([verb, ...items], { session, print, complain }) => {
  const names = verb.list ?? items.splice(0, 1);
  if (names.length === 0) throw new ServiceError('A NAME IS NEEDED');
  // No cluster has an expiry date, so PURGE and NOPURGE come to the same.
  const parameters = new Parameters(items, 'CLUSTER|CL PURGE|PRG NOPURGE|NPRG NOERASE|NERAS FILE CATALOG|CAT');
  for (const { word } of names) {
    const found = matching(word, catalogDisk(parameters, session), session);
    if (found.length === 0) complain(new ServiceError(`ENTRY ${word} NOT FOUND`, 8));
    for (const [name, cluster] of found) {
      if (cluster.isOpen) throw new ServiceError(`ENTRY ${name} IS OPEN`, 8);
      cluster.erase();
      print(`IDC0550I ENTRY (C) ${name} DELETED`);
    }
  }
};

function describe(cluster: Cluster): string[] {
  const field = (name: string, value: number): string => name + String(value).padStart(20 - name.length, '-');
  const records = cluster.using('read', () => cluster.count());
  const { keyLength, keyOffset, averageLength, maximumLength, organization, isReusable } = cluster.definition;
  return [
    `FILE --- ${cluster.file.label}`,
    `${field('KEYLEN', keyLength)}    ${field('AVGLRECL', averageLength)}`,
    `${field('RKP', keyOffset)}    ${field('MAXLRECL', maximumLength)}`,
    `${field('REC-TOTAL', records)}    ${organization} ${isReusable ? 'REUSE' : 'NOREUSE'}`,
  ];
}

export const listCatalog: Service = ([, ...items], { session, print, complain }) => {
  const parameters = new Parameters(items, 'ENTRIES|ENTRY|ENT LEVEL|LVL CLUSTER|CL NAME ALL CATALOG|CAT');
  const mode = catalogDisk(parameters, session);
  const isFull = parameters.choice('NAME', 'ALL') === 'ALL';
  const named = (word: string): [string, Cluster][] => {
    const found = matching(word, mode, session);
    if (found.length === 0) complain(new ServiceError(`ENTRY ${word} NOT FOUND`, 4));
    return found;
  };
  const entries =
    parameters.choice('ENTRIES', 'LEVEL') === 'ENTRIES'
      ? (parameters.list('ENTRIES') ?? []).flatMap(({ word }) => named(word))
      : atLevel(parameters.word('LEVEL') ?? '*', mode, session);
  for (const [name, cluster] of entries) {
    print(`CLUSTER ------- ${name}`);
    if (isFull) for (const line of describe(cluster)) print(`     ${line}`);
  }
  print(`THE NUMBER OF ENTRIES PROCESSED WAS ${entries.length}`);
};
