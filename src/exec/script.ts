import type { Line } from './words.js';

/** A script's lines, numbered from 1. Each is parsed once, when it is first reached. */
export class Script {
  private readonly parsed: (Line | undefined)[];
  private labels?: Map<string, number[]>;

  constructor(
    readonly texts: readonly string[],
    readonly parse: (text: string) => Line,
  ) {
    this.parsed = new Array<Line | undefined>(texts.length).fill(undefined);
  }

  get length(): number {
    return this.texts.length;
  }

  line(number: number): Line {
    return (this.parsed[number - 1] ??= this.parse(this.texts[number - 1]));
  }

  /** The first line below `from` that has the label. */
  labelBelow(label: string, from: number): number | undefined {
    const lines = this.linesLabelled(label);
    for (const number of lines) if (number > from) return number;
    return undefined;
  }

  /** Like `labelBelow`, going on from the top of the file. */
  findLabel(label: string, from: number): number | undefined {
    return this.labelBelow(label, from) ?? this.linesLabelled(label).at(0);
  }

  private linesLabelled(label: string): readonly number[] {
    this.labels ??= this.indexLabels();
    return this.labels.get(label) ?? [];
  }

  private indexLabels(): Map<string, number[]> {
    const labels = new Map<string, number[]>();
    for (let number = 1; number <= this.length; number++) {
      const label = this.texts[number - 1].includes('-') ? this.line(number).label : undefined;
      if (label === undefined) continue;
      const lines = labels.get(label) ?? [];
      lines.push(number);
      labels.set(label, lines);
    }
    return labels;
  }
}
