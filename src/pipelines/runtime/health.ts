/** How a pipeline has fared, from best to worst, which decides what becomes of the files that `>` has written. */
export const Health = {
  /** Any return code is only an answer, such as STATE's. */
  sound: 0,
  /** Its one command failed. An old file stays; a new one is still made, since it has the command's messages. */
  commandFailed: 1,
  failed: 2,
  /** It failed, and a message has said so. */
  failedAloud: 3,
} as const;

export type Health = (typeof Health)[keyof typeof Health];
