// Stages that match detail records on the primary input with master records on the secondary.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import type { FullName } from '../../kernel/syntax/keywords.js';
import { Collation } from '../codes.js';
import { Outbox, serve } from '../runtime/filter-driver.js';
import type { RoutineStage } from '../runtime/routine-stage.js';
import { countField, defineStage, example, type Filter, type Outputs, type Routine } from '../stage.js';
import type { Operands } from '../syntax/operands.js';
import { tryRange, wholeRecord, type Range } from '../syntax/ranges.js';

type Part = 'DETAIL' | 'MASTER' | 'ALLMASTER';

interface Matching {
  readonly collation: Collation;
  readonly detailKey: Range;
  readonly masterKey: Range;
  /** What is written for a match. */
  readonly parts: readonly Part[];
}

const FLAGS = ['COUNT', 'INCREMENT', 'SETCOUNT', 'TRACKCOUnt', 'AUTOADD', 'KEYONLY', 'STRICT'] as const;

interface LookupRules extends Matching {
  readonly options: Readonly<Partial<Record<FullName<(typeof FLAGS)[number]> | 'BEFORE', boolean>>>;
  readonly maxCount: number;
  readonly isPairwise: boolean;
}

const Input = { details: 0, masters: 1, additions: 2, deletions: 3 };
const Output = { matched: 0, unmatched: 1, unused: 2, deleted: 3, duplicates: 4, undeleted: 5 };
const COUNT_COLUMNS = 10;

function keyRanges(operands: Operands): Pick<Matching, 'detailKey' | 'masterKey'> {
  const detailKey = tryRange(operands) ?? wholeRecord();
  return { detailKey, masterKey: tryRange(operands) ?? detailKey };
}

function writtenParts(operands: Operands, defaultParts: Part[]): Part[] {
  const parts: Part[] = [];
  for (let word; parts.length < 2 && (word = operands.tryKeyword('DETAILs', 'MASTERs', 'ALLMASTERs'));) {
    const part = word.slice(0, -1) as Part;
    if (parts.length > 0 && (parts[0] === 'DETAIL') === (part === 'DETAIL')) throw pipeMessages.badOperand(part);
    parts.push(part);
  }
  return parts.length > 0 ? parts : defaultParts;
}

function lookupRules(operands: Operands): LookupRules {
  const options: Record<string, boolean> = {};
  let [maxCount, anyCase, pad]: [number, boolean, string | undefined] = [Infinity, false, undefined];
  function readOptions(): void {
    for (;;) {
      const flag = operands.tryKeyword(...FLAGS) ?? (options.AUTOADD ? operands.tryKeyword('BEFORE') : undefined);
      if (flag) options[flag] = true;
      else if (operands.has('MAXcount')) maxCount = operands.number(1);
      else if (operands.has('PAD')) pad = operands.character();
      else if (operands.has('NOPAD')) pad = undefined;
      else if (operands.anyCase()) anyCase = true;
      else return;
    }
  }
  readOptions();
  const keys = keyRanges(operands);
  readOptions();
  const parts = writtenParts(operands, ['DETAIL', 'MASTER']);
  const isPairwise = parts.length === 2 && parts.includes('ALLMASTER') && operands.has('PAIRWISE');
  if (operands.streams < 2 && !options.AUTOADD) throw pipeMessages.needsSecondary();
  return { ...keys, parts, collation: new Collation(operands.codes, anyCase, pad), options, maxCount, isPairwise };
}

interface Entry {
  readonly masters: string[];
  count: number;
  isUsed: boolean;
}

/** The master records, by key. */
class Reference implements Filter {
  private readonly entries = new Map<string, Entry>();
  private readonly has: LookupRules['options'];

  constructor(
    private readonly rules: LookupRules,
    private readonly out: Outputs,
    private readonly streams: number,
  ) {
    this.has = rules.options;
  }

  record(record: string, stream: number): void {
    if (stream === Input.details) this.find(record);
    else if (stream === Input.additions) this.addMaster(record);
    else if (stream === Input.deletions) this.deleteMaster(record);
    else throw pipeMessages.unusedInput(stream);
  }

  addMaster(record: string): void {
    const count = this.has.SETCOUNT ? countIn(record) : 0;
    const master = this.has.SETCOUNT ? record.slice(COUNT_COLUMNS) : record;
    this.add(this.rules.masterKey.of(master), master, count);
  }

  private deleteMaster(record: string): void {
    const identity = this.rules.collation.identity(this.rules.masterKey.of(record));
    if (this.entries.has(identity)) this.delete(identity);
    else this.write(record, Output.undeleted);
  }

  private find(record: string): void {
    const { collation, detailKey, maxCount } = this.rules;
    const detail = this.has.INCREMENT ? record.slice(COUNT_COLUMNS) : record;
    const key = detailKey.of(detail);
    const identity = collation.identity(key);
    if (this.has.BEFORE && !this.entries.has(identity)) this.add(key, detail, 0);
    const entry = this.entries.get(identity);
    if (!entry) {
      if (this.has.AUTOADD) this.add(key, detail, 0);
      return this.write(detail, Output.unmatched);
    }
    entry.isUsed = true;
    entry.count += this.has.INCREMENT ? countIn(record) : 1;
    this.writeMatch(detail, entry);
    if (entry.count >= maxCount) this.delete(identity);
  }

  /** The masters that were never matched, or under COUNT all of them, in the order of their keys. */
  writeRemainder(): void {
    if (this.streams <= Output.unused) return;
    const remaining = [...this.entries].filter(([, { isUsed }]) => this.has.COUNT || !isUsed);
    remaining.sort(([a], [b]) => this.rules.collation.compare(a, b));
    for (const [, entry] of remaining) this.writeMasters(entry, Output.unused);
  }

  private add(key: string, record: string, count: number): void {
    const identity = this.rules.collation.identity(key);
    const master = this.has.KEYONLY ? key : record;
    const entry = this.entries.get(identity);
    if (!entry) this.entries.set(identity, { masters: [master], count, isUsed: false });
    else if (this.rules.parts.includes('ALLMASTER')) entry.masters.push(master);
    else this.write(record, Output.duplicates);
  }

  private delete(identity: string): void {
    this.writeMasters(this.entries.get(identity) as Entry, Output.deleted);
    this.entries.delete(identity);
  }

  private writeMatch(detail: string, { masters, count }: Entry): void {
    if (!this.rules.isPairwise) return this.writeParts(detail, masters, count);
    for (const master of masters) this.writeParts(detail, [master], count);
  }

  private writeParts(detail: string, masters: readonly string[], count: number): void {
    for (const part of this.rules.parts) {
      if (part === 'DETAIL') this.out.write(detail);
      else for (const master of masters) this.out.write(this.has.TRACKCOUNT ? countField(count) + master : master);
    }
  }

  private writeMasters({ masters, count }: Entry, stream: number): void {
    for (const master of masters) this.write(this.has.COUNT ? countField(count) + master : master, stream);
  }

  private write(record: string, stream: number): void {
    if (stream < this.streams) this.out.write(record, stream);
  }
}

function countIn(record: string): number {
  const field = record.slice(0, COUNT_COLUMNS);
  if (!/^ *\d+ *$/.test(field)) throw pipeMessages.badNumber(field);
  return Number(field);
}

function* lookup(stage: RoutineStage, rules: LookupRules): Routine {
  const outbox = new Outbox(stage);
  const streams = stage.inputs.length;
  const reference = new Reference(rules, outbox, streams);
  if (streams > Input.masters) {
    for (let record; (record = yield* stage.peek(Input.masters)) !== undefined; stage.consume(Input.masters)) {
      reference.addMaster(record);
      while (!outbox.isDelivered()) yield outbox.wait();
    }
  }
  // Changes to the masters go before a detail that is waiting with them.
  const nextInput = (): number => stage.inputs.findLastIndex((input) => input.record !== undefined);
  yield* serve(stage, outbox, reference, nextInput, () => stage.inputs[Input.details].isOpen);
  outbox.sever(Output.matched);
  outbox.sever(Output.unmatched);
  reference.writeRemainder();
  yield* outbox.deliver();
}

function* collate(stage: RoutineStage, { collation, detailKey, masterKey, parts }: Matching): Routine {
  let detail = yield* stage.peek(1);
  const orderTo = (master: string | undefined): number => {
    if (detail === undefined) return 1;
    return master === undefined ? -1 : collation.compare(masterKey.of(detail), detailKey.of(master));
  };
  function* passDetail(stream: number, isWritten: boolean): Routine {
    if (isWritten && stream < stage.outputs.length) yield* stage.write(detail as string, stream);
    stage.consume(1);
    detail = yield* stage.peek(1);
  }
  for (;;) {
    const master = yield* stage.peek();
    while (orderTo(master) < 0) yield* passDetail(2, true);
    if (master === undefined) return;
    const isMatched = orderTo(master) === 0;
    if (!isMatched || parts[0] !== 'DETAIL') yield* stage.write(master, isMatched ? 0 : 1);
    while (orderTo(master) === 0) yield* passDetail(0, parts.includes('DETAIL'));
    if (isMatched && parts[0] === 'DETAIL' && parts.length > 1) yield* stage.write(master);
    stage.consume();
  }
}

export const lookupStages = [
  defineStage({
    name: 'LOOKUP',
    operands:
      '[COUNT] [MAXcount n] [INCREMENT] [SETCOUNT] [TRACKCOUnt] [NOPAD | PAD xorc] [ANYcase] [AUTOADD [BEFORE]] [KEYONLY] [STRICT] [range [range]] [DETAILs] [MASTER | ALLMASTER] [PAIRWISE]',
    summary: 'Find each record of the primary input among those of the secondary.',
    notes: [
      'All the master records are read from the secondary input first. The first range is the key of a detail record, and the second that of a master. A match writes the detail and then the master, or the parts named, in the order named. ALLMASTER keeps masters with the same key.',
      'Output 1 gets the details without a master, and output 2 the masters never matched, or with COUNT every master after its count. Input 2 adds masters and input 3 deletes them, always before a waiting detail, as STRICT asks. Outputs 3, 4 and 5 get deleted masters, duplicate masters and failed deletions.',
      'AUTOADD makes an unmatched detail a master. MAXCOUNT deletes a master after that many matches. SETCOUNT and INCREMENT take counts from the first ten columns of masters and details, and TRACKCOUNT shows the count at each match.',
    ],
    streams: 6,
    examples: [
      example('Translate codes', '(end ?) literal b| l: lookup w1 master | cons ? literal a ant,b bee| split , | l:', [
        'b bee',
      ]),
    ],
    parse(operands) {
      const rules = lookupRules(operands);
      return { routine: (stage) => lookup(stage, rules) };
    },
  }),
  defineStage({
    name: 'COLLATE',
    operands: '[NOPAD | PAD xorc] [ANYcase] [range [range]] [MASTER] [DETAILs]',
    summary: 'Match ordered master records on the primary input with ordered details on the secondary.',
    notes: ['Output 1 gets the masters without details, and output 2 the details without a master.'],
    streams: 3,
    examples: [
      example('One master', '(end ?) literal b bee| c: collate w1 | cons ? literal a 1,b 2| split , | c:', [
        'b bee',
        'b 2',
      ]),
    ],
    parse(operands) {
      if (operands.streams < 2) throw pipeMessages.needsSecondary();
      const collation = operands.collation();
      const match = { collation, ...keyRanges(operands), parts: writtenParts(operands, ['MASTER', 'DETAIL']) };
      return { routine: (stage) => collate(stage, match) };
    },
  }),
];
