// A cluster of any organization as a plain series of records.
import { characterCount } from '../characters.js';
import { StorageError } from '../errors.js';
import type { RecordReader, RecordWriter } from '../records.js';
import type { Cluster } from './cluster.js';
import { ClusterCursor } from './cursor.js';

export function clusterReader(cluster: Cluster): RecordReader {
  cluster.open('read');
  const cursor = new ClusterCursor(cluster);
  let isOpen = true;
  const close = (): void => {
    if (isOpen) cluster.close();
    isOpen = false;
  };
  return { read: () => cursor.next()?.record, close };
}

/** Adds records, to what is there unless `replace`. Nothing changes unless the writer is closed. */
export function clusterWriter(cluster: Cluster, replace: boolean): RecordWriter {
  cluster.open('write');
  const { organization, maximumLength } = cluster.definition;
  const refusal = (reason: string): StorageError => new StorageError('write', cluster.file.label, reason);
  const settle = cluster.hold();
  if (replace) cluster.clear();
  const write = (record: string): void => {
    if (characterCount(record) > maximumLength) throw refusal(`a record is longer than ${maximumLength}`);
    const key = organization === 'INDEXED' ? cluster.keyOf(record) : cluster.lastNumber() + 1;
    if (key === undefined) throw refusal('a record ends before its key does');
    if (!cluster.insert(key, record)) throw refusal(`there is already a record with the key ${key}`);
  };
  let isOpen = true;
  const finish = (keep: boolean): void => {
    if (!isOpen) return;
    isOpen = false;
    settle(keep);
    cluster.close();
  };
  return { write, close: () => finish(true), abort: () => finish(false) };
}
