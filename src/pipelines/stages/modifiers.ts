// Stages that take another stage as their operand.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { upperCase } from '../../storage/characters.js';
import { unchanged } from '../codes.js';
import { makePlan, type PlanNode } from '../plan.js';
import { passThrough, runSubroutine } from '../runtime/connectors.js';
import { defineStage, example, mapping, statefulSelection, type Program, type Selector } from '../stage.js';
import type { Edge } from '../syntax/network.js';
import type { Operands } from '../syntax/operands.js';
import { range } from '../syntax/ranges.js';
import { reversed } from './editing.js';
import { fanOut, predselect } from './junctions.js';
import { fromTarget, inverse, toTarget } from './partitions.js';

const TWO_STREAMS = ['', ''];

const operandStage = (operands: Operands): Program => operands.setting.parseStage(operands.rest(), TWO_STREAMS);

/**
 * For a stage that has no selector, such as one in REXX: runs it on a copy of each record, and gives `decide` the
 * record itself on input 0, followed by what the stage selects on input 1 or rejects on input 2.
 */
function probing(tested: Program, view: (record: string) => string, decide: Program): Program {
  return {
    verify: tested.verify,
    routine(stage) {
      const { place } = stage.node;
      const nodes: PlanNode[] = [];
      const add = (program: Program, streams: number, connector?: PlanNode['connector']): number =>
        nodes.push({ place, program, connector, streamIds: Array<string>(streams).fill('') }) - 1;
      const edges: Edge[] = [];
      const join = (from: number, output: number, to: number, input: number): void =>
        void edges.push({ from: { node: from, stream: output }, to: { node: to, stream: input } });

      const [copier, viewer, tester, decider] = [
        add(fanOut(1), 2),
        add(mapping(view), 1),
        add(tested, 2),
        add(decide, 3),
      ];
      join(add(passThrough, 1, { side: 'input', isFirst: true }), 0, copier, 0);
      join(copier, 0, decider, 0);
      join(copier, 1, viewer, 0);
      join(viewer, 0, tester, 0);
      join(tester, 0, decider, 1);
      join(tester, 1, decider, 2);
      stage.node.streamIds.forEach((_, stream) => {
        join(decider, stream, add(passThrough, 1, { side: 'output', isFirst: false, stream: String(stream) }), 0);
      });
      return runSubroutine(makePlan(nodes, edges), stage);
    },
  };
}

/** The operand stage decides on a view of each record, and the record itself is selected or not. */
function parseView(operands: Operands, keyword: 'ZONE' | 'CASEI'): Program {
  const zone = keyword === 'ZONE' || operands.has('ZONE') ? range(operands) : undefined;
  const fold = keyword === 'CASEI' || operands.has('CASEI') ? upperCase : unchanged;
  const turn = operands.has('REVERSE') ? reversed : unchanged;
  const view = (record: string): string => turn(fold(zone ? zone.of(record) : record));
  const tested = operandStage(operands.withText(fold(operands.rest())));
  const create = tested.selector;
  if (!create) return probing(tested, view, predselect);
  return statefulSelection(() => {
    const selector = create();
    return {
      test: (record) => selector.test(view(record)),
      get spent() {
        return selector.spent;
      },
    };
  });
}

function parseTarget(operands: Operands, partition: typeof toTarget): Program {
  const tested = operandStage(operands);
  const create = tested.selector;
  if (create) {
    return statefulSelection(() => {
      const selector = create();
      return partition((record) => selector.test(record));
    });
  }
  const [early, late] = partition === toTarget ? [0, 1] : [1, 0];
  return probing(tested, unchanged, {
    readsAnyInput: true,
    filter(out) {
      let [held, isPast]: [string | undefined, boolean] = [undefined, false];
      return {
        record(record, stream) {
          if (stream === 0) return void (isPast ? out.write(record, late) : (held = record));
          if (held === undefined) return;
          isPast = stream === 1;
          if (isPast) out.sever(early);
          out.write(held, isPast ? late : early);
          held = undefined;
        },
      };
    },
  });
}

const WORDS = 'literal ant Bee cat| split';

/** Its streams are rearranged when the specification is compiled. */
export const ifStage = defineStage({
  name: 'IF',
  operands: 'stage',
  summary: 'Send the records that a selection stage picks through some stages, and rejoin the rest.',
  notes: [
    'IF has a label, which is used once or twice more. With one use, the stages up to it get the selected records. With two, the stages between the uses get the others.',
  ],
  streams: 3,
  examples: [
    example('Change some', `${WORDS} | i: if locate /a/ | xlate upper | i: | console`, ['ANT', 'Bee', 'CAT']),
    example('With an else', `${WORDS} | i: if take 1 | reverse | i: | chop 1 | i: | console`, ['tna', 'B', 'c']),
  ],
  parse(operands) {
    if (operands.streams < 2) throw pipeMessages.needsSecondary();
    return operandStage(operands);
  },
});

export const modifierStages = [
  ifStage,
  defineStage({
    name: 'NOT',
    operands: 'stage',
    summary: 'Run a stage with its primary and secondary outputs exchanged.',
    streams: 2,
    examples: [example('Keep what CHOP cuts off', 'literal abcdef| not chop 2 | console', ['cdef'])],
    parse(operands) {
      const program = operandStage(operands);
      const create = program.selector;
      if (create) return statefulSelection((): Selector => inverse(create()));
      return { ...program, isInverted: !program.isInverted };
    },
  }),
  defineStage({
    name: 'ZONE',
    operands: 'range [CASEI] [REVERSE] stage',
    summary: 'Run a selection stage on a part of each record.',
    streams: 2,
    examples: [example('Find from column 2', `${WORDS} | zone 2-* find a| console`, ['cat'])],
    parse: (operands) => parseView(operands, 'ZONE'),
  }),
  defineStage({
    name: 'CASEI',
    operands: '[ZONE range] [REVERSE] stage',
    summary: 'Run a selection stage without regard to letter case.',
    streams: 2,
    examples: [example('Find in either case', `${WORDS} | casei find b| console`, ['Bee'])],
    parse: (operands) => parseView(operands, 'CASEI'),
  }),
  defineStage({
    name: 'TOTARGET',
    operands: 'stage',
    summary: 'Select the records before the first that a selection stage picks.',
    streams: 2,
    examples: [example('Up to a match', `${WORDS} | totarget locate /ee/ | console`, ['ant'])],
    parse: (operands) => parseTarget(operands, toTarget),
  }),
  defineStage({
    name: 'FRTARGET|FROMTARGet',
    operands: 'stage',
    summary: 'Select records from the first that a selection stage picks.',
    streams: 2,
    examples: [example('From a match', `${WORDS} | frtarget locate /ee/ | console`, ['Bee', 'cat'])],
    parse: (operands) => parseTarget(operands, fromTarget),
  }),
];
