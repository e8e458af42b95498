import test from 'ava';
import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpCommands } from '../../cms-commands/cp/commands.js';
import { splitWords } from '../../cms-commands/host/words.js';
import { runTyped } from '../../src/kernel/command-loop.js';
import { StorageError } from '../../src/storage/errors.js';
import { decodeRun } from '../../src/storage/spool/runs.js';
import { decodeSpoolFile } from '../../src/storage/spool/spool-file.js';
import { fuzzOptions } from '../support/fuzzing.js';
import { addFile, testSession } from '../support/sandbox.js';

const runs = (count) => fuzzOptions(7, count);
const fixture = (name) => readFileSync(`test/fixtures/formats/${name}`);

/** The bytes with a few changed, and perhaps cut short. */
const damaged = (bytes) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 30 }),
      fc.option(fc.nat(bytes.length)),
    )
    .map(([changes, length]) => {
      const copy = Buffer.from(bytes);
      for (const [position, value] of changes) copy[position] = value;
      return copy.subarray(0, length ?? undefined);
    });

function machine(t) {
  const { session, terminal, directory } = testSession(t, { restricted: true });
  t.teardown(() => session.close());
  const enter = (...lines) => {
    for (const line of lines) runTyped(line, session);
    const shown = terminal.take().all;
    if (shown.includes('Internal error')) throw new Error(shown);
  };
  return { session, directory, enter };
}

test('any arguments survive quoting', (t) => {
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
  const words = fc.array(fc.string({ unit: fc.constantFrom(...'"\' \t\\$;(a😀') }));
  fc.assert(
    fc.property(words, (args) => t.deepEqual(splitWords(args.map(quoted).join(' ')), args)),
    runs(300),
  );
});

test('no CP command line gives an internal error', (t) => {
  const { session, enter } = machine(t);
  addFile(session, 'MY DATA A1', ['x']);
  const names = cpCommands
    .map(({ name }) => name.replace(/\|\w+/g, ''))
    .filter((name) => !/^(SLeep|LOGoff)/.test(name));
  const words =
    '* ( ) " . 0 1 191 181 0-3 00C RDR PRT PUN CON ALL TO FROM AS CLASS NAME START CLOSE HOLD T3380 PF1 ON MORE é';
  const line = fc.tuple(fc.constantFrom(...names), fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 5 }));
  const property = fc.property(line, ([name, operands]) => enter(`CP ${name} ${operands.join(' ')}`));
  enter('PRINT MY DATA');
  t.notThrows(() => fc.assert(property, runs(1000)));
});

test('no tape image gives an internal error', (t) => {
  const { directory, enter } = machine(t);
  const property = fc.property(damaged(fixture('dump-1.aws')), fc.constantFrom('FB', 'VB', 'U'), (bytes, recfm) => {
    writeFileSync(`${directory}/t.aws`, bytes);
    enter('CP ATTACH t.aws 181', 'TAPE LOAD (EOT', 'TAPE BSR 3', 'TAPE BSF', 'TAPE DVOL1');
    enter(`FILEDEF INMOVE TAP1 (RECFM ${recfm} LRECL 5`, 'FILEDEF OUTMOVE DUMMY', 'MOVEFILE', 'TAPE RUN');
  });
  t.notThrows(() => fc.assert(property, runs(100)));
});

test('no deck gives an internal error, as a dump, as cards or as a job', (t) => {
  const { session, enter } = machine(t);
  const dump = damaged(fixture('spool-1/0003.data'));
  const card = fc.array(fc.constantFrom(...'/JOB /SET /* :READ TIME PRINT * 1 A ../x é'.split(' ')), { maxLength: 4 });
  const cards = fc
    .array(card, { maxLength: 5 })
    .map((deck) => Buffer.from(deck.map((words) => words.join(' ')).join('\n')));
  const property = fc.property(fc.oneof(dump, cards), (bytes) => {
    const description = fixture('spool-1/0003.info');
    enter('CP PURGE ALL');
    writeFileSync(`${session.home}/spool/0003.data`, bytes);
    writeFileSync(`${session.home}/spool/0003.info`, description);
    enter('CP SPOOL RDR HOLD', 'RDR', 'PRINTOUT 3', 'DISK LOAD', 'READCARD *', 'RECEIVE (NOPROMPT', 'CMSBATCH *');
  });
  t.notThrows(() => fc.assert(property, runs(40)));
});

test('a damaged description is read or refused by name', (t) => {
  for (const [decode, name] of [
    [decodeSpoolFile, 'spool-1/0002.info'],
    [decodeRun, 'run-1.json'],
  ]) {
    const inputs = fc.oneof(
      damaged(fixture(name)),
      fc.json().map((text) => Buffer.from(text)),
    );
    const property = fc.property(inputs, (bytes) => {
      try {
        return decode(4242, bytes) !== undefined;
      } catch (error) {
        return error instanceof StorageError;
      }
    });
    t.notThrows(() => fc.assert(property, runs(300)));
  }
});
