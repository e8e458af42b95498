// Table-driven cases: some input records, some stages, and the records that must come out.
import test from 'ava';
import { runPipeline } from '../../src/pipelines/index.js';
import { testSession } from '../support/sandbox.js';

/** The output of `stages`, which may go on to further pipelines after a `?`. */
export function recordsFrom({ session, terminal }, input, stages) {
  const [first, ...more] = stages.split('?');
  for (const record of input) session.stack.queue(record);
  const returnCode = runPipeline([`(end ?) stack | ${first}| console`, ...more].join('?'), session);
  session.stack.dropBuffers(0);
  const records = terminal.take().all.split('\n').slice(0, -1);
  return returnCode === 0 ? records : [...records, returnCode];
}

/** Each case is run twice: as written, and with a coroutine after it, so that its filters are not called directly. */
export function cases(title, rows, options) {
  test(title, (t) => {
    const context = testSession(t, options);
    for (const [stages, input, expected] of rows) {
      t.deepEqual(recordsFrom(context, input, stages), expected, stages);
      t.deepEqual(recordsFrom(context, input, stages.replace(/\?|$/, '| fanin $&')), expected, `${stages} | fanin`);
    }
  });
}
