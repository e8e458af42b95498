import type { Command } from '../../src/kernel/command.js';
import { attach, define, detach, link, rewind } from './devices.js';
import { generalQueries } from './query.js';
import { spoolQueries } from './query-spool.js';
import { change, order, purge, transfer } from './queues.js';
import { disconn, follow, force, queryRuns } from './runs.js';
import { logoff, message, messageWithoutHeading, sleep } from './session.js';
import { setForms, terminal } from './settings.js';
import { close, spool, tagForms } from './spooling.js';

export const cpCommands: readonly Command[] = [
  ...[spool, close, ...tagForms, purge, transfer, change, order],
  ...[...spoolQueries, queryRuns, ...generalQueries],
  ...[...setForms, terminal, message, messageWithoutHeading, sleep, logoff],
  ...[link, define, attach, detach, rewind, disconn, follow, force],
];
