// Turns a list of statements, labels and jumps into structured JavaScript.
//
// A backward jump makes a real loop, and a forward jump a labelled block, whether they came from FOR, IF or GOTO. What
// cannot be written that way is an *entry*: a label that is reached through `pc` and one `switch`. The points that
// RETURN, RETRY and exceptions come back to are entries, as is the middle of a loop that something jumps into. A loop
// or block that has an entry inside it goes through the switch too; all the others pay nothing for it.
import type { Code } from './module.js';

export type Label = number;

type Step = { readonly code: Code } | { readonly target: Label; readonly condition?: Code };

/** The steps from `start` up to, but not including, `end`. */
interface Span {
  start: number;
  end: number;
  readonly isLoop: boolean;
  /** The step that its jumps go to. */
  readonly goal: number;
}

/** Goes to the entry whose label is in `pc`. */
export const DISPATCH: Code = 'continue dispatch;';
/** The value of `pc` that stands for the first step. */
export const START: Label = -2;
/** Its value after the last step, when there are several parts. */
export const FINISH: Label = -3;

/** Consecutive steps, and the entries among them. */
export interface Part {
  readonly lines: Code[];
  readonly entries: Label[];
  hasLoop: boolean;
}

export class Flow {
  private readonly steps: Step[] = [];
  private readonly places = new Map<Label, number>();
  private readonly entries = new Set<Label>();

  /** `poll` gives what runs before each backward jump. */
  constructor(private readonly poll: (target: Label) => Code) {}

  code(...lines: Code[]): void {
    for (const code of lines) if (code !== '') this.steps.push({ code });
  }

  mark(label: Label): void {
    this.places.set(label, this.steps.length);
  }

  jump(target: Label, condition?: Code): void {
    this.steps.push({ target, condition });
  }

  addEntry(label: Label): void {
    this.entries.add(label);
  }

  /** The labels that are jumped to, and have not been marked. */
  unplacedTargets(): Set<Label> {
    return new Set(
      this.steps.flatMap((step) => ('target' in step && !this.places.has(step.target) ? step.target : [])),
    );
  }

  /**
   * A new part starts at each of `cuts`. `isDispatched` means that each part is the inside of a `switch (pc)`, in a loop
   * that is labelled `dispatch`.
   */
  render(needsDispatch: boolean, cuts: readonly Label[]): { parts: Part[]; isDispatched: boolean } {
    const starts = new Set(cuts.map((label) => this.placeOf(label)));
    const entered = new Set([...this.entries, ...cuts].map((label) => this.placeOf(label)));
    let spans = this.spansBetween(entered);
    while (!spans) spans = this.spansBetween(entered);

    const opening = new Map<number, Span[]>();
    for (const span of spans) opening.set(span.start, [...(opening.get(span.start) ?? []), span]);
    const cases = new Map<number, Label[]>();
    for (const [label, place] of this.places)
      if (entered.has(place)) cases.set(place, [...(cases.get(place) ?? []), label]);

    const isDispatched = needsDispatch || entered.size > 0;
    let part: Part = { lines: isDispatched ? [`case ${START}:`] : [], entries: [START], hasLoop: false };
    const parts = [part];
    const open: Span[] = [];
    for (let place = 0; place <= this.steps.length; place++) {
      while (open.at(-1)?.end === place) part.lines.push(open.pop()?.isLoop ? 'break; }' : '}');
      if (starts.has(place)) {
        part = { lines: [], entries: [], hasLoop: false };
        parts.push(part);
      }
      for (const label of cases.get(place) ?? []) {
        part.lines.push(`case ${label}:`);
        part.entries.push(label);
      }
      for (const span of opening.get(place) ?? []) {
        part.lines.push(span.isLoop ? `loop${span.goal}: for (;;) {` : `skip${span.goal}: {`);
        part.hasLoop ||= span.isLoop;
        open.push(span);
      }
      if (place < this.steps.length) part.lines.push(this.renderStep(place, open));
    }
    return { parts, isDispatched };
  }

  private placeOf(label: Label): number {
    return this.places.get(label) as number;
  }

  private renderStep(place: number, open: readonly Span[]): Code {
    const step = this.steps[place];
    if ('code' in step) return step.code;
    const goal = this.placeOf(step.target);
    const isBackward = goal <= place;
    const isDirect = open.some((span) => span.goal === goal && span.isLoop === isBackward);
    const direct = isBackward ? `continue loop${goal};` : `break skip${goal};`;
    const jump = `${isBackward ? this.poll(step.target) : ''}${isDirect ? direct : `pc = ${step.target}; ${DISPATCH}`}`;
    return step.condition === undefined ? jump : `if (${step.condition}) { ${jump} }`;
  }

  /** The loops and blocks, outermost first and properly nested. Undefined if more entries had to be added first. */
  private spansBetween(entered: Set<number>): Span[] | undefined {
    // The stretches between entries are numbered; only a jump within one can be direct.
    const stretch: number[] = [];
    for (let place = 0, count = 0; place <= this.steps.length; place++)
      stretch.push(entered.has(place) ? ++count : count);
    const known = entered.size;
    const loops = new Map<number, Span>();
    const blocks = new Map<number, Span>();
    this.steps.forEach((step, place) => {
      if ('code' in step) return;
      const goal = this.placeOf(step.target);
      if (stretch[place] !== stretch[goal <= place ? goal : goal - 1]) entered.add(goal);
      else if (goal <= place) loops.set(goal, { start: goal, end: place + 1, isLoop: true, goal });
      else if (!blocks.has(goal)) blocks.set(goal, { start: place, end: goal, isLoop: false, goal });
    });

    // Loops that overlap are nested by lengthening the one that starts first.
    const nested = [...loops.values()].sort((a, b) => b.start - a.start);
    nested.forEach((loop, index) => {
      for (let later = index - 1; later >= 0 && nested[later].start < loop.end; later--)
        loop.end = Math.max(loop.end, nested[later].end);
    });
    for (const block of blocks.values()) {
      if (nested.some((loop) => block.start < loop.start && loop.start < block.end && block.end < loop.end))
        entered.add(block.goal);
    }
    if (entered.size > known) return undefined;

    // A block starts early enough to hold whatever it would otherwise cut across.
    const settled: Span[] = [];
    for (const span of [...nested, ...blocks.values()].sort((a, b) => a.end - b.end || b.start - a.start)) {
      for (let index = settled.length - 1; index >= 0 && settled[index].end > span.start && !span.isLoop; index--) {
        span.start = Math.min(span.start, settled[index].start);
      }
      settled.push(span);
    }
    return settled.reverse().sort((a, b) => a.start - b.start || b.end - a.end);
  }
}
