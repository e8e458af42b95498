import type { ScriptFrame, VariablePool } from '../../kernel/contracts.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { sliceCharacters, upperCase } from '../../storage/characters.js';
import { readerOf } from '../../storage/records.js';
import type { RunningStage } from '../runtime/running-stage.js';
import { defineStage, scriptExample, sink, source, type Program } from '../stage.js';
import type { Operands } from '../syntax/operands.js';

const NO_VARIABLES = 233;
const POOL = '[MAIN | PRODUCER] [n] [NOMSG233] [SYMBOLIC | DIRECT]';
const POOL_NOTE =
  'The variables are those of the script that issued the pipeline. MAIN starts from the one that issued PIPE, PRODUCER from the REXX stage that feeds the caller, and a number goes back that many callers. A SYMBOLIC name has its tail substituted as REXX would; a DIRECT one is taken as it is.';

/** Which script's variables a stage uses, and how it names them. */
interface PoolChoice {
  readonly base?: 'MAIN' | 'PRODUCER';
  readonly back: number;
  readonly isQuiet: boolean;
  readonly isSymbolic: boolean;
}

function poolChoice(operands: Operands, isSymbolic: boolean): PoolChoice {
  const base = operands.tryKeyword('MAIN', 'PRODUCER');
  const back = operands.tryNumber() ?? 0;
  const isQuiet = operands.has('NOMSG233');
  const naming = operands.tryKeyword('SYMBOLIC', 'DIRECT');
  return { base, back, isQuiet, isSymbolic: naming ? naming === 'SYMBOLIC' : isSymbolic };
}

class Variables {
  readonly frame: ScriptFrame;
  readonly pool: VariablePool;

  constructor(
    private readonly choice: PoolChoice,
    { pipeline }: RunningStage,
  ) {
    const { frames, producer } = pipeline.scope;
    const { mainFrames } = pipeline.dispatcher;
    const chains = { MAIN: mainFrames, PRODUCER: producer ? [...mainFrames, producer] : [] };
    const frame = (choice.base ? chains[choice.base] : frames).filter((one) => one.variables).at(-1 - choice.back);
    if (!frame?.variables) throw pipeMessages.noVariables();
    this.frame = frame;
    this.pool = frame.variables;
  }

  /** The name that the pool knows a variable by. */
  name(symbol: string): string {
    const name = this.choice.isSymbolic ? this.pool.resolve(upperCase(symbol)) : symbol.replace(/^[^.]*/, upperCase);
    if (!this.pool.isValidName(name)) throw pipeMessages.badVariable(symbol);
    return name;
  }

  /** As in REXX, a variable without a value stands for its name. */
  value(name: string): string {
    return this.pool.get(name) ?? (this.frame.language === 'rexx' ? name : '');
  }

  /** Names the elements of an array. */
  elements(stem: string): (index: number) => string {
    const prefix = this.name(`${stem}0`).slice(0, -1);
    const isSubstituted = this.choice.isSymbolic && /\..*[^.]$/.test(stem);
    return isSubstituted ? (index) => this.name(stem + index) : (index) => prefix + index;
  }

  count(name: string): number {
    const text = this.value(name);
    if (!/^ *\+?\d+(\.0*)? *$/.test(text)) throw pipeMessages.badNumber(text);
    return Number(text);
  }
}

/** Under NOMSG233, a stage with no variables to use ends with that return code and no message. */
function withVariables(choice: PoolChoice, build: (open: (stage: RunningStage) => Variables) => Program): Program {
  const program = build((stage) => new Variables(choice, stage));
  if (!choice.isQuiet) return program;
  const isMissing = (stage: RunningStage): boolean => {
    try {
      return !new Variables(choice, stage);
    } catch {
      stage.setReturnCode(NO_VARIABLES);
      return true;
    }
  };
  return 'filter' in program
    ? { ...program, filter: (out, stage) => (isMissing(stage) ? { record() {} } : program.filter(out, stage)) }
    : { ...program, routine: (stage) => (isMissing(stage) ? stage.writeAll(readerOf([])) : program.routine(stage)) };
}

function parseVar(operands: Operands): Program {
  const symbol = operands.word('a variable');
  const choice = poolChoice(operands, true);
  const isTracking = operands.has('TRACKING');
  return withVariables(choice, (open) => {
    if (operands.setting.isFirst) {
      return source((stage) => {
        const variables = open(stage);
        const name = variables.name(symbol);
        let reads = 0;
        return { read: () => (isTracking || reads++ === 0 ? variables.value(name) : undefined), close() {} };
      });
    }
    return sink((stage) => {
      const variables = open(stage);
      const name = variables.name(symbol);
      let isSet = false;
      return {
        record(record) {
          if (isTracking || !isSet) variables.pool.set(name, record);
          isSet = true;
        },
        end: () => void (isSet || isTracking || variables.pool.drop(name)),
      };
    });
  });
}

function parseStem(operands: Operands): Program {
  const stem = operands.word('a stem');
  const choice = poolChoice(operands, true);
  const { isFirst } = operands.setting;
  const isAppending = !isFirst && operands.has('APPEND');
  const from = !isAppending && operands.has('FROM') ? operands.number(1) : 1;
  return withVariables(choice, (open) => {
    if (isFirst) {
      return source((stage) => {
        const variables = open(stage);
        const element = variables.elements(stem);
        const count = variables.count(element(0));
        let next = from;
        return { read: () => (next <= count ? variables.value(element(next++)) : undefined), close() {} };
      });
    }
    return sink((stage) => {
      const variables = open(stage);
      const element = variables.elements(stem);
      let count = isAppending ? variables.count(element(0)) : from - 1;
      return {
        record: (record) => variables.pool.set(element(++count), record),
        end: () => variables.pool.set(element(0), String(count)),
      };
    });
  });
}

function parseLoad(operands: Operands): Program {
  const choice = poolChoice(operands, false);
  const rule = operands.tryKeyword('NOCOMMENTS', 'COMMENTS');
  const comments = rule === 'NOCOMMENTS' ? '' : rule ? operands.string() : '* ';
  return withVariables(choice, (open) =>
    sink((stage) => {
      const variables = open(stage);
      return {
        record(record) {
          const [delimiter] = record;
          if (record === '' || comments.includes(delimiter)) return;
          const end = record.indexOf(delimiter, delimiter.length);
          if (end < 0) throw pipeMessages.unclosedString(record.slice(delimiter.length));
          const name = variables.name(record.slice(delimiter.length, end));
          variables.pool.set(name, record.slice(end + delimiter.length));
        },
      };
    }),
  );
}

/** `=NAME=value`, with another delimiter if the name has an equal sign in it. */
function loadable(name: string, value: string): string {
  const delimiter = [...'=/,;:~\0\x01'].find((character) => !name.includes(character)) ?? '\uffff';
  return `${delimiter}${name}${delimiter}${value}`;
}

export const variableStages = [
  defineStage({
    name: 'VAR',
    operands: `name ${POOL} [TRACKING]`,
    summary: 'Read a variable when first in a pipeline; elsewhere, set it to the first record.',
    notes: [
      'If no record arrives, the variable is dropped. With TRACKING it is set to each record in turn, or read again and again.',
      POOL_NOTE,
    ],
    examples: [scriptExample('Count words', ["s = 'a b c'", "'PIPE var s | count words | var n'", 'say n'], ['3'])],
    parse: parseVar,
  }),
  defineStage({
    name: 'STEM',
    operands: `stem ${POOL} [APPEND | FROM n]`,
    summary: 'Read an array when first in a pipeline; elsewhere, fill it.',
    notes: ['Element 0 holds the count. APPEND adds to the array, and FROM starts at another element.', POOL_NOTE],
    examples: [scriptExample('Fill an array', ["'PIPE literal b a | split | sort | stem w.'", 'say w.0 w.1'], ['2 a'])],
    parse: parseStem,
  }),
  defineStage({
    name: 'VARLOAD|VARSET',
    operands: `${POOL} [NOCOMMENTS | COMMENTS /characters/]`,
    summary: 'Set variables from records of the form /name/value.',
    notes: ['The first character is the delimiter. A record that starts with * or a blank is a comment.', POOL_NOTE],
    position: 'notFirst',
    examples: [scriptExample('Set two', ["'PIPE literal /A/1 =B.X=2| split | varload'", 'say a b.x'], ['1 2'])],
    parse: parseLoad,
  }),
  defineStage({
    name: 'VARFETCH',
    operands: `${POOL} [TOLOAD]`,
    summary: 'Write the value of the variable that each record names.',
    notes: ['TOLOAD writes records for VARLOAD. Names without a value go to the secondary output, if there is one.'],
    streams: 2,
    position: 'notFirst',
    examples: [scriptExample('Look a name up', ['n = 5', "'PIPE literal N| varfetch | console'"], ['5'])],
    parse(operands) {
      const choice = poolChoice(operands, false);
      const isToLoad = operands.has('TOLOAD');
      return withVariables(choice, (open) => ({
        filter(out, stage) {
          const variables = open(stage);
          return {
            record(record) {
              const name = variables.name(record.trim());
              if (operands.streams > 1 && variables.pool.get(name) === undefined) return out.write(record, 1);
              out.write(isToLoad ? loadable(name, variables.value(name)) : variables.value(name));
            },
          };
        },
      }));
    },
  }),
  defineStage({
    name: 'VARDROP',
    operands: POOL,
    summary: 'Drop the variable that each record names.',
    position: 'notFirst',
    examples: [scriptExample('Drop one', ['n = 5', "'PIPE literal N| vardrop'", 'say n'], ['N'])],
    parse: (operands) =>
      withVariables(poolChoice(operands, false), (open) =>
        sink((stage) => {
          const variables = open(stage);
          return { record: (record) => variables.pool.drop(variables.name(record.trim())) };
        }),
      ),
  }),
  defineStage({
    name: 'REXXVARS',
    operands: '[MAIN | PRODUCER] [n] [NOMSG233] [TOLOAD] [WIDTH n]',
    summary: "Write the names and values of all a script's variables.",
    notes: [
      'The first record is "s" and the source string. Each variable then has a record "n NAME" and a record "v value". TOLOAD writes records for VARLOAD instead. WIDTH cuts long values.',
    ],
    position: 'first',
    examples: [scriptExample('List them', ['n = 5', "'PIPE rexxvars toload | locate /N=/ | console'"], ['=N=5'])],
    parse(operands) {
      const choice = poolChoice(operands, false);
      const isToLoad = operands.has('TOLOAD');
      const width = operands.has('WIDTH') ? operands.number(1) : Infinity;
      return withVariables(choice, (open) =>
        source((stage) => {
          const { frame, pool } = open(stage);
          // A stem's default comes first, since loading it would wipe out the elements.
          const isStem = (name: string): number => Number(name.indexOf('.') === name.length - 1);
          const entries = [...pool.entries()]
            .map(([name, value]) => [name, sliceCharacters(value, 0, width)])
            .sort(([a], [b]) => isStem(b) - isStem(a));
          if (isToLoad) return readerOf(entries.map(([name, value]) => loadable(name, value)));
          const { name, type, mode } = frame.source;
          const { kind, calledAs, environment } = frame.call;
          const heading = `s CMS ${kind} ${name} ${type} ${mode} ${calledAs} ${environment}`;
          return readerOf([heading, ...entries.flatMap(([variable, value]) => [`n ${variable}`, `v ${value}`])]);
        }),
      );
    },
  }),
];
