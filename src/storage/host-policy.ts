import type { EncodingName } from './encoding-names.js';

/** How a session settles what host files leave open. */
export interface HostPolicy {
  /** `--encoding`: for the files that are not UTF-8 and have no byte order mark. */
  encoding?: EncodingName;
  /** `--case`: which of two host files whose names differ only in case is the CMS file. */
  letterCase?: 'lower' | 'upper';
  /** Tells the user of a guess or a conversion. `subject` is the file. */
  warn?(subject: string, reason: string): void;
  /** Hears how far a file has been read, so that a long command can show its progress. */
  onRead?(subject: string, position: number, size: number): void;
}
