export type StorageFault = 'read' | 'write' | 'diskFull' | 'readOnly' | 'notAccessed' | 'ambiguous' | 'badName';

/** A failure below the kernel, which words it as a CMS message. `subject` is a file, or a disk letter. */
export class StorageError extends Error {
  /** Set when records that were held back, and so seemed to their writer to be written, have gone. */
  losesAcceptedRecords = false;

  constructor(
    readonly fault: StorageFault,
    readonly subject: string,
    readonly reason = '',
  ) {
    super(`${subject}: ${reason || fault}`);
  }
}

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Runs host I/O, so that a failure names the file and gives the system's reason without its call and path. */
export function guarded<T>(fault: 'read' | 'write', subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined || !(error instanceof Error)) throw error;
    const reason = /^\w+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
    throw new StorageError(code === 'ENOSPC' || code === 'EDQUOT' ? 'diskFull' : fault, subject, reason);
  }
}

/** Has a failure name `subject`, in place of a working file whose name would mean nothing to a user. */
export function blaming<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof StorageError ? new StorageError(error.fault, subject, error.reason) : error;
  }
}
