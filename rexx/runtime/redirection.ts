// ADDRESS ... WITH: connects a command's input, output and errors to stems, streams and the stack.
import type { Redirection } from '../../src/kernel/contracts.js';
import type { Channel } from '../../src/kernel/terminal.js';
import { quoted, RexxError } from '../errors.js';
import { text, toSafeInteger } from '../numbers/values.js';
import { readAllLines, replaceStream, writeLine } from '../streams/operations.js';
import type { Run } from './run.js';
import type { NamedConnection } from './settings.js';
import type { Stem } from './stem.js';
import { stemIn } from './variables.js';

/** Output is held until the command has ended, so that it may replace the very thing that the command is reading. */
interface Collector {
  readonly connection: NamedConnection;
  readonly lines: string[];
}

function lineCount(stem: Stem, name: string): number {
  const count = toSafeInteger(stem.get(0) ?? '');
  if (count === undefined || count < 0) throw new RexxError(26, `${name}0 must hold a count of lines`);
  return count;
}

function checkQueueName({ type, name }: NamedConnection): void {
  if ((type === 'FIFO' || type === 'LIFO') && name !== '') {
    throw new RexxError(48, `There is no queue ${quoted(name)}; the program stack has the null name`);
  }
}

function inputLines(run: Run, { type, name }: NamedConnection): string[] {
  if (type === 'STREAM') return readAllLines(run, name);
  const { stack } = run.session;
  if (type !== 'STEM') return Array.from({ length: stack.size }, () => stack.pull() as string);
  const stem = stemIn(run.variables.claimed(name));
  return Array.from({ length: lineCount(stem, name) }, (_, index) =>
    text(stem.get(index + 1) ?? `${name}${index + 1}`),
  );
}

function deliver(run: Run, { connection: { type, name, appends }, lines }: Collector): void {
  if (type === 'STEM') {
    const stem = stemIn(run.variables.claimed(name));
    let count = appends ? lineCount(stem, name) : 0;
    for (const line of lines) stem.set(++count, run.admit(line));
    stem.set(0, count);
  } else if (type === 'STREAM') {
    if (!appends) replaceStream(run, name);
    for (const line of lines) writeLine(run, name, line, undefined);
  } else {
    for (const line of lines) run.session.stack.add(line, type === 'LIFO' ? 'LIFO' : 'FIFO');
  }
}

/** For an environment that uses the console: its input is stacked in a buffer of its own, and its output diverted. */
function sendThroughConsole(
  run: Run,
  environment: string,
  line: string,
  { input, output, error }: Redirection,
): number {
  const { session } = run;
  const buffer = input && session.stack.makeBuffer();
  for (const stacked of input ?? []) session.stack.queue(stacked);
  const channels: Channel[] = [...(output ? (['output'] as const) : []), ...(error ? (['message'] as const) : [])];
  const receive = (shown: string, channel: Channel): void => (channel === 'output' ? output : error)?.(shown);
  try {
    return session.console.divert(receive, () => session.address(environment, line), channels);
  } finally {
    if (buffer !== undefined) session.stack.dropBuffers(buffer);
  }
}

export function sendRedirected(
  run: Run,
  environment: string,
  line: string,
  connections: readonly NamedConnection[],
): number {
  connections.forEach(checkQueueName);
  const find = (channel: string): NamedConnection | undefined =>
    connections.find((connection) => connection.channel === channel && connection.type !== 'NORMAL');
  const collectors: Collector[] = [];
  const collect = (connection: NamedConnection | undefined): ((line: string) => void) | undefined => {
    if (connection === undefined) return undefined;
    const { type, name, appends } = connection;
    if (type === 'STEM' && appends) lineCount(stemIn(run.variables.claimed(name)), name);
    const shared = collectors.find((other) => other.connection.type === type && other.connection.name === name);
    const { lines } = shared ?? collectors[collectors.push({ connection, lines: [] }) - 1];
    return (shown) => void lines.push(shown);
  };
  const source = find('INPUT');
  const streams = {
    input: source && inputLines(run, source),
    output: collect(find('OUTPUT')),
    error: collect(find('ERROR')),
  };

  const { session } = run;
  const redirects = session.reporting(() => Number(session.environment(environment)?.redirects ?? false)) === 1;
  const returnCode = redirects
    ? session.address(environment, line, streams)
    : sendThroughConsole(run, environment, line, streams);
  for (const collector of collectors) deliver(run, collector);
  return returnCode;
}
