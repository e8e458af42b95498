// A file with a record that cannot be a line starts with a header line, and escapes the awkward characters in
// every record. It is still UTF-8 with a record to a line, so it streams, appends and greps like any other.

export const FRAMING_PREFIX = '%CMS-RECORDS ';
export const FRAMING_HEADER = `${FRAMING_PREFIX}1`;

/** Whether the record, written as a plain line, would come back as something else. */
export function needsFraming(record: string, isFirst: boolean): boolean {
  if (record.includes('\n') || record.charCodeAt(record.length - 1) === 13) return true;
  // The start of a file is what its encoding and line ends are recognised by.
  return isFirst && (/^\ufeff|[\0\r\x85]/.test(record) || record.startsWith(FRAMING_PREFIX));
}

export const escapeRecord = (record: string): string =>
  record.replace(/[\0-\x08\n-\x1f\\\x7f-\x9f]/g, (found) => `\\${found.charCodeAt(0).toString(16).padStart(2, '0')}`);

export const unescapeRecord = (line: string): string =>
  line.replace(/\\([0-9a-f]{2})/g, (_escape, code: string) => String.fromCharCode(parseInt(code, 16)));
