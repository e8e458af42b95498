// Where the session's thread starts.
import { writeFileSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import type { WorkerSetup } from './protocol.js';
import { loadSessionBundle } from './session-bundle.js';

const { serve, script } = loadSessionBundle(import.meta.dirname, require);
// The build runs a typical job this way, so that the cache has the functions that such a job compiles.
serve(
  workerData as WorkerSetup,
  () => process.env.CMS_BUILD_CACHE && writeFileSync(process.env.CMS_BUILD_CACHE, script.createCachedData()),
);
