// Where the session's thread starts.
import { workerData } from 'node:worker_threads';
import { Chunks } from './chunks.js';
import type { WorkerSetup } from './protocol.js';
import type * as session from './serve.js';

const chunks = new Chunks(import.meta.dirname, require);
const { serve } = chunks.load('./serve.js') as typeof session;
// The build runs a typical job this way, so that the cache has the functions that such a job compiles.
serve(workerData as WorkerSetup, () => process.env.CMS_SAVE_BYTECODE && chunks.saveBytecode());
