// The spool's small records: a line of JSON that names its format and version.
import { StorageError } from '../errors.js';

export type Check = (value: unknown) => boolean;

export interface JsonFormat {
  readonly name: string;
  readonly version: number;
  readonly isValid: Check;
}

export const isText: Check = (value) => typeof value === 'string';
export const isFlag: Check = (value) => typeof value === 'boolean';
export const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
export const isTime: Check = (value) => typeof value === 'number' && !Number.isNaN(new Date(value).getTime());

export function among(...choices: unknown[]): Check {
  return (value) => choices.includes(value);
}

export function absentOr(check: Check): Check {
  return (value) => value === undefined || check(value);
}

export function shaped(fields: Record<string, Check>): Check {
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([key, check]) => check((value as Record<string, unknown>)[key]));
}

export function encodeJson({ name, version }: JsonFormat, fields: object): Buffer {
  return Buffer.from(`${JSON.stringify({ format: name, version, ...fields })}\n`);
}

/** The members besides `format` and `version`. `subject` names the record in a refusal. */
export function decodeJson(expected: JsonFormat, bytes: Buffer, subject: string): unknown {
  const refusal = (reason: string): StorageError => new StorageError('read', subject, reason);
  let stored;
  try {
    stored = { ...JSON.parse(bytes.toString()) };
  } catch {
    throw refusal('its description is damaged');
  }
  const { format, version, ...fields } = stored;
  if (format !== expected.name) throw refusal(`it is not a ${expected.name} file`);
  if (typeof version === 'number' && version > expected.version)
    throw refusal('it is from a newer release of cms-host');
  if (version !== expected.version || !expected.isValid(fields)) throw refusal('its description is damaged');
  return fields;
}
