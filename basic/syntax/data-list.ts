// The comma-separated values of a DATA statement, an INPUT reply or a DISPLAY record.

export interface Datum {
  /** Empty and not quoted between two commas. */
  readonly text: string;
  readonly isQuoted: boolean;
  /** The `n` of `n*value`. */
  readonly count: number;
}

export interface DataList {
  readonly data: Datum[];
  /** The comma that asks for another line, or the slash that leaves the remaining items alone. */
  readonly ending?: ',' | '/';
}

const DATUM = /[ \t]*(?:(\d+)\*[ \t]*)?(?:"((?:[^"]|"")*)"|'((?:[^']|'')*)'|([^,"' \t][^,]*)?)[ \t]*(,|$)/y;
const FINAL_SLASH = /\/[ \t]*$/;

/** The values, or the code of the exception that says what is wrong with them. */
export function splitData(line: string, mayEndInSlash: boolean): DataList | number {
  const hasSlash = mayEndInSlash && FINAL_SLASH.test(line);
  const text = hasSlash ? line.replace(FINAL_SLASH, '') : line;
  const data: Datum[] = [];
  for (let position = 0; ; position = DATUM.lastIndex) {
    DATUM.lastIndex = position;
    const match = DATUM.exec(text);
    if (!match) return /^[^"']*(["']).*\1/.test(text.slice(position)) ? -8210 : -8211;
    const [, factor, doubled, single, bare, comma] = match as (string | undefined)[];
    const quoted = doubled?.replaceAll('""', '"') ?? single?.replaceAll("''", "'");
    const datum = { text: quoted ?? bare?.trimEnd() ?? '', isQuoted: quoted !== undefined, count: Number(factor ?? 1) };
    if (datum.count === 0) return -8206;
    if (datum.count > 2 ** 31) return -8209;
    if (bare !== undefined && datum.text.endsWith('"') && datum.text.indexOf('"') === datum.text.length - 1)
      return -8212;
    const isAbsent = comma === '' && !datum.isQuoted && datum.text === '' && (hasSlash || data.length > 0);
    if (!isAbsent) data.push(datum);
    if (comma === '') return { data, ending: hasSlash ? '/' : isAbsent ? ',' : undefined };
  }
}
