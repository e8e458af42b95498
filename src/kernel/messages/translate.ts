import { StorageError } from '../../storage/errors.js';
import { messages } from './common.js';
import { CmsMessage } from './message.js';

/** The message for a failure that a user can cause; undefined for any other, which the caller should throw on. */
export function messageFor(error: unknown): CmsMessage | undefined {
  if (error instanceof CmsMessage) return error;
  if (isOutOfRoom(error)) return messages.storageExceeded();
  if (!(error instanceof StorageError)) return undefined;
  const { subject, reason } = error;
  switch (error.fault) {
    case 'read':
      return messages.readError(subject, reason);
    case 'write':
      return messages.writeError(subject, reason);
    case 'diskFull':
      return messages.diskFull(subject);
    case 'readOnly':
      return messages.readOnlyDisk(subject);
    case 'notAccessed':
      return messages.diskNotAccessed(subject);
    case 'ambiguous':
      return messages.ambiguousFile(subject, reason);
    case 'badName':
      return messages.invalidFileName(subject);
  }
}

/** Whether JavaScript ran out of call stack, or refused a string, array, map or number for its size. */
export function isOutOfRoom(error: unknown): boolean {
  return (
    error instanceof RangeError &&
    /call stack|length|too big|maximum (BigInt )?size|allocation|count/i.test(error.message)
  );
}
