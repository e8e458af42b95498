const { FUZZ_SCALE = 1, FUZZ_SEED } = process.env;

/** Options for fast-check. The usual run is short and always the same; the two variables lengthen and vary it. */
export const fuzzOptions = (seed, count) => ({ seed: Number(FUZZ_SEED ?? seed), numRuns: count * Number(FUZZ_SCALE) });
