#!/usr/bin/env node
import { PRODUCT_NAME, PRODUCT_VERSION } from './kernel/product.js';
import { parseArguments, USAGE, UsageError } from './launcher/arguments.js';
import { connectDisplay } from './launcher/display.js';
import { attendInLineMode } from './launcher/line-mode.js';
import { SessionThread } from './launcher/session-thread.js';

const USAGE_STATUS = 24;

async function main(): Promise<void> {
  const request = parseArguments(process.argv.slice(2));
  if (request === 'help') return void process.stdout.write(USAGE);
  if (request === 'version') return void process.stdout.write(`${PRODUCT_NAME} ${PRODUCT_VERSION}\n`);
  const thread = new SessionThread(request);
  if (request.terminal !== 'prompt') attendInLineMode(thread, request);
  const returnCode = await connectDisplay(thread, request);
  process.exit(returnCode >= 0 && returnCode <= 255 ? returnCode : 255);
}

main().catch((error: Error) => {
  const isUsage = error instanceof UsageError;
  process.stderr.write(`cms: ${error.message}\n${isUsage ? 'Try cms --help.\n' : ''}`);
  process.exit(isUsage ? USAGE_STATUS : 255);
});
