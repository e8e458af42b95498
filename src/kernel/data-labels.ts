// What DLBL has said about ddnames, and the clusters that they lead to.
import type { FileId } from '../storage/file-id.js';
import { Cluster } from '../storage/keyed/cluster.js';
import { CLUSTER_TYPE, filenameOf } from '../storage/keyed/names.js';
import { clusterReader, clusterWriter } from '../storage/keyed/sequential.js';
import type { CmsFile } from '../storage/minidisk.js';
import type { Device } from './contracts.js';
import { fileDefinitions, type FileDefinition } from './file-definitions.js';
import { vsamMessages } from './messages/vsam.js';
import type { Session } from './session.js';
import { sessionState } from './session-state.js';

export interface DataLabel {
  readonly ddname: string;
  /** A filemode, or DUMMY. */
  readonly mode: string;
  /** DSN: the name of a cluster. */
  readonly dataSet?: string;
  /** CMS: an ordinary file. */
  readonly file?: Omit<FileId, 'mode'>;
  readonly isVsam: boolean;
  readonly isPermanent: boolean;
  /** CAT: the ddname of the catalog. */
  readonly catalog?: string;
  readonly bufferSpace?: number;
}

export const [MASTER_CATALOG, JOB_CATALOG] = ['IJSYSCT', 'IJSYSUC'];

/** By ddname. HX clears them all. */
export const dataLabels = sessionState(() => new Map<string, DataLabel>(), {
  endCommand: (labels, halted) => void (halted && labels.clear()),
});

/** Only the first seven characters of a ddname count. */
export const labelNamed = (ddname: string, session: Session): DataLabel | undefined =>
  dataLabels(session).get(ddname.slice(0, 7));

const clusters = sessionState((): Cluster[] => [], {
  endSession(known) {
    for (const cluster of known) while (cluster.isOpen) cluster.close();
  },
});

/** Whoever in the session has the file open is using the same object, and so is not waited for. */
export function clusterIn(file: CmsFile, session: Session): Cluster {
  const known = clusters(session);
  const index = known.findIndex((cluster) => cluster.file.isSameFile(file));
  if (index >= 0 && (known[index].isOpen || known[index].file.disk === file.disk)) return known[index];
  const cluster = new Cluster(file, () => session.attention.check());
  known[index >= 0 ? index : known.length] = cluster;
  return cluster;
}

/** The filemode of the catalog that a ddname stands for, or else of the job or master catalog. */
export function catalogMode(session: Session, ddname?: string): string | undefined {
  const ddnames = ddname === undefined ? [JOB_CATALOG, MASTER_CATALOG] : [ddname];
  return ddnames.map((one) => labelNamed(one, session)?.mode).find((mode) => mode !== undefined && mode !== 'DUMMY');
}

/** The cluster of that name on the first of the disks that has it. */
export function findCluster(name: string, modes: readonly string[], session: Session): Cluster | undefined {
  for (const mode of modes) {
    const file = session.disks.find({ name: filenameOf(name), type: CLUSTER_TYPE, mode });
    if (file) return clusterIn(file, session);
  }
  return undefined;
}

const isClusterLabel = ({ mode, file, isVsam, dataSet }: DataLabel): boolean =>
  mode !== 'DUMMY' && file === undefined && (isVsam || dataSet !== undefined);

/** The cluster is looked for on the label's disk, and then on its catalog's. */
export function findLabelledCluster(
  { dataSet, ddname, mode, catalog }: DataLabel,
  session: Session,
): Cluster | undefined {
  return findCluster(dataSet ?? ddname, [mode, catalogMode(session, catalog) ?? mode], session);
}

export function labelledCluster(ddname: string, session: Session): Cluster {
  const label = labelNamed(ddname, session);
  const cluster = label && findLabelledCluster(label, session);
  if (!cluster) throw vsamMessages.clusterNotFound(label?.dataSet ?? ddname);
  return cluster;
}

/** What a ddname stands for in BASIC and AMSERV: its DLBL, or else its FILEDEF. */
export function definitionOf(ddname: string, session: Session): FileDefinition | undefined {
  const label = labelNamed(ddname, session);
  if (!label) return fileDefinitions(session).get(ddname);
  if (isClusterLabel(label)) return { ddname, device: 'VSAM' };
  const { mode, file = { name: 'FILE', type: ddname } } = label;
  return mode === 'DUMMY' ? { ddname, device: 'DUMMY' } : { ddname, device: 'DISK', file: { ...file, mode } };
}

export const clusterDevice: Device = {
  reader: ({ ddname }, session) => clusterReader(labelledCluster(ddname, session)),
  writer: ({ ddname, append }, session) => clusterWriter(labelledCluster(ddname, session), !append),
};
