import fs from 'node:fs';
import { guarded } from './errors.js';

/** File systems stamp times coarsely, so a change this soon after the last one may leave the stamp as it was. */
const STAMP_RESOLUTION_MS = 25;
/** While the stamp is in doubt, scanning takes at most one part in this many of the time. */
const RESCAN_SPACING = 20;
const SMALL_DIRECTORY = 32;
/** Less than it takes to run another program, so a script always sees what its own host commands have made. */
const JUST_NOW_MS = 1;

/** Finds a name in any letter case without reading the directory each time, yet notices other programs' changes. */
export class DirectoryIndex {
  private names = new Map<string, string[]>();
  private stamp = NaN;
  /** Whether an unchanged stamp proves that the index is whole. */
  private certain = false;
  private nextScan = 0;
  private isChanging = false;
  private lastLook = -Infinity;

  constructor(private readonly directory: string) {}

  list(): string[] {
    if (!this.certain || this.currentStamp() !== this.stamp) this.scan();
    return [...this.names.values()].flat();
  }

  spellings(name: string): readonly string[] {
    const scanIsAffordable = (): boolean => this.names.size < SMALL_DIRECTORY || Date.now() >= this.nextScan;
    const isInDoubt = !this.certain && !this.names.has(name);
    if (this.currentStamp() !== this.stamp || (isInDoubt && scanIsAffordable())) this.scan();
    this.lastLook = process.uptime() * 1000;
    const known = this.names.get(name);
    if (known || this.certain || this.names.size < SMALL_DIRECTORY) return known ?? [];
    return [name, name.toUpperCase()].filter((usual) => fs.existsSync(`${this.directory}/${usual}`)).slice(0, 1);
  }

  lackedJustNow(name: string): boolean {
    return this.lookedJustNow && !this.names.has(name);
  }

  /** Makes a change of our own and records it, so that it costs no scan. Changes within it count as part of it. */
  change<T>(action: () => T, { added, removed }: { added?: string; removed?: string } = {}): T {
    const isOutermost = !this.isChanging;
    // What another program did just now may be missed, as may what it does meanwhile; so the index is left in doubt.
    const wasCurrent = isOutermost && (this.lookedJustNow || this.currentStamp() === this.stamp);
    this.isChanging = true;
    try {
      const result = action();
      if (removed !== undefined) this.forget(removed);
      if (added !== undefined) this.remember(added);
      if (wasCurrent) this.stamp = this.currentStamp();
      return result;
    } finally {
      this.isChanging = !isOutermost;
      this.certain = false;
    }
  }

  private get lookedJustNow(): boolean {
    return process.uptime() * 1000 - this.lastLook < JUST_NOW_MS;
  }

  private currentStamp(): number {
    return guarded('read', this.directory, () => fs.statSync(this.directory, { throwIfNoEntry: false }))?.mtimeMs ?? 0;
  }

  private scan(): void {
    const started = Date.now();
    this.stamp = this.currentStamp();
    this.names = new Map();
    for (const name of this.stamp === 0 ? [] : fs.readdirSync(this.directory)) this.remember(name);
    this.certain = Math.abs(started - this.stamp) > STAMP_RESOLUTION_MS;
    this.nextScan = started + (Date.now() - started + 1) * RESCAN_SPACING;
  }

  private remember(name: string): void {
    const key = name.toLowerCase();
    const spellings = this.names.get(key);
    if (!spellings) this.names.set(key, [name]);
    else if (!spellings.includes(name)) spellings.push(name);
  }

  private forget(name: string): void {
    const key = name.toLowerCase();
    const others = this.names.get(key)?.filter((spelling) => spelling !== name) ?? [];
    if (others.length > 0) this.names.set(key, others);
    else this.names.delete(key);
  }
}
