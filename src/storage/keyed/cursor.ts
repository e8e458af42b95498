import type { Cluster, Entry, Key } from './cluster.js';

const MOST_READ_AHEAD = 256;

/** A place in a cluster. It is remembered as a key, so it survives any change to the records. */
export class ClusterCursor {
  private key: Key = '';
  private inclusive = true;
  /** The records that come next, last first. */
  private ahead: Entry[] = [];
  private batch = 1;
  private changes = 0;

  constructor(private readonly cluster: Cluster) {
    this.rewind();
  }

  rewind(): void {
    this.moveTo(this.cluster.definition.organization === 'INDEXED' ? '' : 0, true);
  }

  /** To just before the key if `inclusive`, and otherwise to just after it. */
  moveTo(key: Key, inclusive: boolean): void {
    this.key = key;
    this.inclusive = inclusive;
    this.forgetAhead();
  }

  next(): Entry | undefined {
    if (this.changes !== this.cluster.changes) this.forgetAhead();
    if (this.ahead.length === 0) {
      this.ahead = this.cluster.from(this.key, this.inclusive, this.batch).reverse();
      // Growing by degrees wastes little on a program that soon moves, or changes a record.
      this.batch = Math.min(this.batch * 2, MOST_READ_AHEAD);
    }
    const entry = this.ahead.pop();
    if (entry) {
      this.key = entry.key;
      this.inclusive = false;
    }
    return entry;
  }

  private forgetAhead(): void {
    this.ahead.length = 0;
    this.batch = 1;
    this.changes = this.cluster.changes;
  }
}
