// A disk is its own catalog: the cluster KEY15 is the file KEY15 CLUSTER.
import type { Cluster } from './cluster.js';

export const CLUSTER_TYPE = 'CLUSTER';

const QUALIFIER = /^[A-Z@#$][A-Z0-9@#$-]{0,7}$/;

export const isClusterName = (name: string): boolean =>
  name.length <= 44 && name.split('.').every((qualifier) => QUALIFIER.test(qualifier));

/** A name with several qualifiers is too long for a filename, so it gives two characters and a hash (FNV-1a). */
export function filenameOf(name: string): string {
  if (QUALIFIER.test(name)) return name;
  let hash = 0x811c9dc5;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  const digits = (hash >>> 1).toString(36).toUpperCase().padStart(6, '0');
  return name.replace(/[^A-Z0-9]/g, '').slice(0, 2) + digits;
}

/** The name of a cluster that has been opened. One whose file was renamed or copied goes by its filename. */
export const nameOf = ({ definition, file }: Cluster): string =>
  filenameOf(definition.name) === file.name ? definition.name : file.name;
