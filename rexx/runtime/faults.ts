// Turns whatever can go wrong into a REXX error, and reports one that ends a program.
import { isHeapLow } from '../../src/kernel/heap.js';
import { rexxErrorMessage } from '../../src/kernel/messages/rexx.js';
import { messages } from '../../src/kernel/messages/common.js';
import { isOutOfRoom, isStackOverflow, messageFor } from '../../src/kernel/messages/translate.js';
import { showControls } from '../../src/kernel/printable.js';
import { quoted, RexxError } from '../errors.js';
import type { Value } from '../numbers/values.js';
import type { Run } from './run.js';
import { traceLines } from './tracer.js';
import type { Fault } from './transfer.js';

const TRACEBACK_LIMIT = 20;
/** How many routines are abandoned after an overflow, so that the trap has room to run. */
const HEADROOM = 1000;

/** Compiled code keeps one error for each faulty clause, but each raising needs a traceback of its own. */
export function raise({ code, detail, offset }: RexxError): never {
  throw new RexxError(code, detail, offset);
}

export function noResult(code: number, name: string): never {
  throw new RexxError(code, `${quoted(name)} returned nothing`);
}

function stackOverflow(depth: number): RexxError {
  const error = new RexxError(11);
  error.trappableDepth = depth - Math.min(HEADROOM, Math.ceil(depth / 2));
  return error;
}

export function overflow(depth: number): never {
  throw stackOverflow(depth);
}

/** Anything that is not a failure of the program, such as EXIT or HX, comes back unchanged. */
export function asRexxError(run: Run, thrown: unknown, depth: number): unknown {
  if (!(thrown instanceof Error)) return thrown;
  if (isStackOverflow(thrown)) return stackOverflow(depth);
  if (isOutOfRoom(thrown)) return new RexxError(5);
  const message = messageFor(thrown);
  if (message === undefined) return thrown;
  if (message.fields.number === messages.nestedTooDeeply(0).fields.number) return new RexxError(11, message.message);
  run.session.report(message, 'REX');
  return new RexxError(48);
}

export function addToTraceback(
  thrown: unknown,
  { segment, clause }: Fault,
  line: number,
  lifted?: readonly Value[],
): unknown {
  if (
    thrown instanceof RexxError &&
    thrown.traceback.length < TRACEBACK_LIMIT &&
    clause < segment.listing.clauses.length
  ) {
    thrown.traceback.push({
      line,
      text: segment.listing.sourceOf(clause, lifted),
      isInterpreted: segment.role === 'fragment',
    });
  }
  return thrown;
}

/** The error's place, shown by a caret under the line of the clause that has it. */
function markPlace(lines: string[], text: string, offset: number): void {
  const before = text.slice(0, offset).split('\n');
  const column = (before.length > 1 ? (before.at(-1) ?? '').trimStart() : before[0]).length;
  lines.splice(before.length, 0, `       +++ ${' '.repeat(column)}^`);
}

/** Returns the return code. */
export function reportError(run: Run, { code, detail, offset, traceback }: RexxError): number {
  const { session } = run;
  session.console.typing = true;
  traceback.forEach(({ line, text, isInterpreted }, index) => {
    const lines = traceLines(isInterpreted ? undefined : line, '+++', 0, text);
    if (index === 0 && offset !== undefined) markPlace(lines, text, offset);
    if (index === 0 && detail !== '') lines.push(`       +++ ${showControls(detail)}`);
    for (const shown of lines) session.console.writeMessage(shown);
  });
  return session.report(rexxErrorMessage(code, run.frame.source.label, traceback[0]?.line ?? 0));
}

/** A program that is close to running out of heap is stopped while it can still trap that. */
export function checkMemory(): void {
  if (isHeapLow()) throw new RexxError(5);
}
