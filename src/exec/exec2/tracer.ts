import { fiveDigits } from '../../kernel/command-loop.js';
import { exec2Faults as faults } from '../../kernel/messages/exec.js';
import type { Session } from '../../kernel/session.js';
import { fail } from '../script-error.js';
import type { Line } from '../words.js';

export const TRACE_LEVELS = ['ON', 'ERR', 'ALL', 'OFF'] as const;
type TraceLevel = (typeof TRACE_LEVELS)[number];

/** What &TRACE shows, and where. */
export class Tracer {
  /** Takes each trace line in place of the console, and answers with a return code. */
  output?: (text: string) => number;
  private chosen: TraceLevel = 'OFF';
  private generation: number;

  constructor(private readonly session: Session) {
    this.generation = session.attention.traceGeneration;
  }

  /** TS outranks the script's own setting, since every script opens with &TRACE. TE ends both. */
  get level(): TraceLevel {
    const { attention } = this.session;
    if (attention.isTracing) return 'ALL';
    if (attention.traceGeneration !== this.generation) this.level = 'OFF';
    return this.chosen;
  }

  set level(level: TraceLevel) {
    this.chosen = level;
    this.generation = this.session.attention.traceGeneration;
  }

  statement(number: number, { text, words }: Line, index: number): void {
    if (this.level !== 'ALL' || index >= words.length) return;
    this.show(`${number}. ${text.slice(words[index].start).trimEnd()}`);
  }

  /** Runs a command, showing it and its return code as the level asks. */
  command(text: string, send: () => number): number {
    const { level } = this;
    if (level === 'ON' || level === 'ALL') this.show(text);
    const returnCode = send();
    if (returnCode !== 0 && level !== 'OFF') {
      if (level === 'ERR') this.show(text);
      this.show(`+++ E(${fiveDigits(returnCode)}) +++`);
    }
    return returnCode;
  }

  private show(text: string): void {
    if (!this.output) return this.session.console.writeMessage(text);
    const returnCode = this.output(text);
    if (returnCode !== 0) fail(faults.trace(returnCode));
  }
}
