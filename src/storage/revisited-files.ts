// Old scripts read by line number and close the file each time. Starting from the top on every visit would make such
// a loop quadratic, so the records of a few files outlive their handles.
import type { FileHome, RecordFile } from './record-file.js';

const LARGEST_BYTES = 1 << 24;
const MOST_FILES = 4;
/** File times are coarse, so a file this young could change again and keep its fingerprint. */
const SETTLING_MS = 25;

const visits = new WeakMap<FileHome, Map<string, { version: string; records?: string[] }>>();

/** All the file's records, from the second time that they are asked for while it is unchanged. */
export function revisitedRecords(file: RecordFile): string[] | undefined {
  const status = file.status();
  if (!status || status.size > LARGEST_BYTES || Date.now() - status.modified.getTime() < SETTLING_MS) return undefined;
  const { recfm, lrecl } = file.attributes();
  const version = `${status.fingerprint} ${recfm} ${lrecl}`;
  const files = visits.get(file.home) ?? new Map<string, { version: string; records?: string[] }>();
  visits.set(file.home, files);
  const visit = files.get(file.hostName);
  if (visit?.version === version) return (visit.records ??= file.readAll());
  if (!visit && files.size === MOST_FILES) files.clear();
  files.set(file.hostName, { version });
  return undefined;
}
