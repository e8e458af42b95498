// The session's thread.
import { parentPort, workerData } from 'node:worker_threads';
import { installation } from '../installation.js';
import { Session } from '../kernel/session.js';
import { runJob } from './job.js';
import { LineTerminal } from './line-terminal.js';
import type { FromWorker, WorkerSetup } from './protocol.js';

const setup = workerData as WorkerSetup;
const { job, signalWord } = setup;
const { ebcdic, restricted, encoding, letterCase } = job;
const session = new Session(installation, {
  terminal: new LineTerminal(setup),
  signalWord,
  ebcdic,
  restricted,
  encoding,
  letterCase,
});
session.onDisconnect = (stopFile) => parentPort?.postMessage({ type: 'disconnected', stopFile } satisfies FromWorker);
parentPort?.postMessage({ type: 'exit', returnCode: runJob(job, session) } satisfies FromWorker);
