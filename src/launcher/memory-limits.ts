import { readFileSync } from 'node:fs';
import type { ResourceLimits } from 'node:worker_threads';

const MEGABYTE = 2 ** 20;
/** Enough for 100,000 levels of REXX. It is only reserved, not used, until a script goes that deep. */
const DEEP_STACK_MB = 256;
/**
 * New objects stay in the processor's cache and need no fresh pages, which speeds most jobs by about a tenth. The price is
 * more collections, each of which walks the stack: recursion 90,000 deep takes twice as long.
 */
const YOUNG_MB = 6;
const TIGHT = { stackSizeMb: 64, codeRangeSizeMb: 32, maxYoungGenerationSizeMb: YOUNG_MB };
/** What the C library reserves for threads that have yet to allocate anything. */
const ARENAS_MB = 400;

/** The address space that `ulimit -v` leaves us, where there is such a limit. */
function addressSpaceLeftMb(): number | undefined {
  if (process.platform !== 'linux') return undefined;
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1];
    if (limit === undefined) return undefined;
    const usedKb = /^VmSize:\s+(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1] ?? 0;
    return Number(limit) / MEGABYTE - Number(usedKb) / 1024;
  } catch {
    return undefined;
  }
}

/** V8 sizes its heap by the machine and the container but not by `ulimit -v`, and aborts when it runs into that. */
export function workerLimits(): ResourceLimits {
  const left = addressSpaceLeftMb();
  if (left === undefined || left > 8192) return { stackSizeMb: DEEP_STACK_MB, maxYoungGenerationSizeMb: YOUNG_MB };
  const reserved = Object.values(TIGHT).reduce((sum, size) => sum + size, ARENAS_MB);
  return { ...TIGHT, maxOldGenerationSizeMb: Math.max(48, Math.floor((left - reserved) * 0.6)) };
}
