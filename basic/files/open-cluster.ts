// OPEN of a ddname that DLBL has connected to a VSAM cluster.
import { findLabelledCluster, labelNamed, type DataLabel } from '../../src/kernel/data-labels.js';
import type { Cluster } from '../../src/storage/keyed/cluster.js';
import { InUseError } from '../../src/storage/keyed/sharing.js';
import { MAX_RECORD_LENGTH } from '../options.js';
import type { Machine } from '../runtime/machine.js';
import { EntryStore, failInVsam, KeyedStore, NumberedStore } from './cluster-stores.js';
import type { OpenRequest, RecordStore } from './record-store.js';

const KINDS = {
  KEYED: { organization: 'INDEXED', Store: KeyedStore },
  RELATIVE: { organization: 'NUMBERED', Store: NumberedStore },
  SEQUENTIAL: { organization: 'NONINDEXED', Store: EntryStore },
  STREAM: { organization: 'NONINDEXED', Store: EntryStore },
};

/** A stated length must hold every record that may be read, and allow none that cannot be written. */
function recordLengthFor(m: Machine, { definition }: Cluster, request: OpenRequest): number {
  const { maximumLength } = definition;
  const { length = MAX_RECORD_LENGTH, access, organization } = request;
  if (length === MAX_RECORD_LENGTH) return maximumLength;
  const mustMatch = organization === 'RELATIVE' || access === 'OUTIN';
  const agrees = length === maximumLength || (!mustMatch && length > maximumLength === (access === 'INPUT'));
  return agrees ? length : m.fail(-7339, `THE CLUSTER HAS RECORDS OF UP TO ${maximumLength}`);
}

function storeFor(m: Machine, cluster: Cluster, request: OpenRequest): RecordStore {
  const { organization, Store } = KINDS[request.organization];
  const actual = cluster.definition.organization;
  if (actual !== organization) m.fail(-7323, `THE CLUSTER IS ${actual}`);
  const store = new Store(m, cluster, request, recordLengthFor(m, cluster, request));
  if (request.access === 'OUTPUT' && request.pointer === 'BEGIN') store.scratch();
  else if (store instanceof EntryStore) store.reset({ by: request.pointer });
  return store;
}

export function openCluster(m: Machine, request: OpenRequest, ddname: string): RecordStore {
  const label = labelNamed(ddname, m.session) as DataLabel;
  const name = `CLUSTER ${label.dataSet ?? label.ddname}`;
  const cluster = findLabelledCluster(label, m.session) ?? failInVsam(m, 'noCluster', -7320, name);
  if (request.access !== 'INPUT' && cluster.file.disk.readOnly) m.fail(-7318, name);
  try {
    cluster.open(request.access === 'INPUT' ? 'read' : 'write');
  } catch (error) {
    if (error instanceof InUseError) failInVsam(m, 'inUse', -11011, error.message);
    throw error;
  }
  try {
    return storeFor(m, cluster, request);
  } catch (error) {
    cluster.close();
    throw error;
  }
}
