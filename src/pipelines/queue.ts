/** Records waiting their turn. Unlike `Array.shift`, taking one costs the same however many there are. */
export class Queue {
  private records: string[] = [];
  private next = 0;

  get size(): number {
    return this.records.length - this.next;
  }

  get first(): string {
    return this.records[this.next];
  }

  add(record: string): void {
    this.records.push(record);
  }

  take(): string {
    const record = this.records[this.next++];
    if (this.next >= 1024 && this.next * 2 >= this.records.length) {
      this.records = this.records.slice(this.next);
      this.next = 0;
    }
    return record;
  }
}
