// Running out of heap ends the session, and only after a long struggle. So work that is getting close is stopped first.

const now = (): number => process.uptime() * 1000;

/** The part of the heap's limit that lasting data may be unable to use: Node's usual young generation, or a margin. */
const YOUNG_GENERATION_BYTES = 48 * 2 ** 20;
const CHECK_INTERVAL_MS = 40;

function seemsFull(share: number): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = process.getBuiltinModule('node:v8').getHeapStatistics();
  return used >= Math.max(limit - YOUNG_GENERATION_BYTES, limit / 2) * share;
}

function collectGarbage(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc');
  (process.getBuiltinModule('node:vm').runInNewContext('gc') as () => void)();
}

/** Makes a test of whether that share of the heap is in use. It is cheap to call often, and after a yes it rests. */
function heapWatch(share: number, restMs: number): () => boolean {
  // A short run never looks.
  let nextCheck = 10 * CHECK_INTERVAL_MS;
  return () => {
    const started = now();
    if (started < nextCheck) return false;
    nextCheck = started + CHECK_INTERVAL_MS;
    if (!seemsFull(share)) return false;
    // What was refused earlier may still be lying there.
    collectGarbage();
    const isFull = seemsFull(share);
    nextCheck = now() + (isFull ? restMs : CHECK_INTERVAL_MS);
    return isFull;
  };
}

/** For a language whose programs can trap the error, and then need time to drop what they can. */
export const isHeapLow = heapWatch(0.8, 1000);
export const isHeapFull = heapWatch(0.85, CHECK_INTERVAL_MS);
