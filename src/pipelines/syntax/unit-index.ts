/** More units than any record has. Unlike infinity it is a small integer, which keeps the arithmetic quick. */
export const NO_LIMIT = 2 ** 30 - 1;

/** Where the words or fields of the latest record lie. The ranges of a stage share one, so a record is scanned once. */
export class UnitIndex {
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** How many ranges use it. */
  users = 0;
  private record = '';
  private count = 0;
  /** Where the scan has got to. */
  private next = 0;

  constructor(
    private readonly separator: string,
    /** Two separators together have a null field between them, but no word. */
    private readonly keepsNull: boolean,
  ) {}

  /**
   * Finds at least the first `wanted` units if there are so many, and returns how many it has found.
   * `isFresh` starts again without comparing the records, which is slow for two of one length that are not the same.
   */
  scan(record: string, wanted: number, isFresh: boolean): number {
    if (isFresh || record !== this.record) {
      this.record = record;
      this.count = this.next = 0;
    }
    const { separator, starts, ends } = this;
    let { count, next } = this;
    while (count < wanted && next <= record.length) {
      let end = record.indexOf(separator, next);
      if (end < 0) end = record.length;
      if (end > next || this.keepsNull) {
        starts[count] = next;
        ends[count++] = end;
      }
      next = end + separator.length;
    }
    this.next = next;
    return (this.count = count);
  }
}
