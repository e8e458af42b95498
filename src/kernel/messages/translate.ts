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

/** For a `catch` that deals only with such failures. */
export function messageOrRethrow(error: unknown): CmsMessage {
  const message = messageFor(error);
  if (!message) throw error;
  return message;
}

/**
 * A regular expression that is first used near the end of the stack fails to compile, with a SyntaxError that has the
 * same words. For that reason this uses none.
 */
export const isStackOverflow = (error: unknown): boolean =>
  (error instanceof RangeError || error instanceof SyntaxError) &&
  (error.message.includes('call stack') || error.message.includes('Stack overflow'));

/** Whether JavaScript ran out of call stack, or refused a string, array, map or number for its size. */
export function isOutOfRoom(error: unknown): boolean {
  if (isStackOverflow(error)) return true;
  return error instanceof RangeError && /length|too big|maximum (BigInt )?size|allocation|count/i.test(error.message);
}
