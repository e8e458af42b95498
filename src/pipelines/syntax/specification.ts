// Cuts a specification into pipelines and stages. What a stage's own text means is left to the stage.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import type { Codes } from '../codes.js';
import { isBlank, Operands, type Setting } from './operands.js';

/** The options that a stage can have for itself, or get from the specification. */
export interface StageOptions {
  /** LISTERR and LISTRC: which return codes are shown as stages end. */
  readonly listed?: 'errors' | 'all';
  /** LISTCMD: whether the pipeline commands of a stage in REXX are shown. */
  readonly listsCommands?: boolean;
  /** Bit 1 follows a message with the stage's text, and bit 4 with its place. */
  readonly messageLevel: number;
}

export interface Specification {
  readonly name?: string;
  readonly options: StageOptions;
  /** The text of each stage of each pipeline, with escapes removed. */
  readonly pipelines: readonly (readonly string[])[];
}

interface Punctuation {
  separator?: string;
  end?: string;
  escape?: string;
  name?: string;
}

const DEFAULT_OPTIONS: StageOptions = { messageLevel: 15 };
/** What a bar becomes in a script that has passed through a PC. */
const STRAY_BARS = ['¦', '³'];

/** A reader for text that is no stage's operands, and so can hold no stage. */
export function plainOperands(text: string, codes: Codes, streamIds: readonly string[] = ['']): Operands {
  const refuse = (): never => {
    throw pipeMessages.badOperand(text);
  };
  const setting: Setting = { codes, isFirst: false, streamIds, parseStage: refuse, parseSubroutine: refuse };
  return new Operands(text, setting);
}

/** Takes options in parentheses off the front of the text. Only a whole specification has `punctuation`. */
export function takeOptions(
  text: string,
  codes: Codes,
  inherited: StageOptions,
  punctuation?: Punctuation,
): { options: StageOptions; rest: string } {
  const match = /^[ \t]*\(([^)]*)(\)?)/.exec(text);
  if (!match) return { options: inherited, rest: text };
  if (match[2] === '') throw pipeMessages.badOption(`list "(${match[1]}"`);
  const operands = plainOperands(match[1], codes);
  let { listed, listsCommands, messageLevel } = inherited;
  while (!operands.atEnd) {
    const word = operands.peek();
    const valued = (): Operands => {
      if (operands.atEnd) throw pipeMessages.missingOptionValue(word);
      return operands;
    };
    if (operands.has('LISTERR')) listed ??= 'errors';
    else if (operands.has('LISTRC')) listed = 'all';
    else if (operands.has('LISTCMD')) listsCommands = true;
    else if (operands.has('NOLISTERR|NOLISTRC')) listed = undefined;
    else if (operands.has('MSGLevel')) messageLevel |= valued().number();
    else if (operands.has('NOMSGLevel|NOMSG')) messageLevel &= ~valued().number();
    else if (!punctuation) throw pipeMessages.badOption(word);
    else if (operands.has('STAGESEP|SEParator')) punctuation.separator = valued().character();
    else if (operands.has('ENDchar')) punctuation.end = valued().character();
    else if (operands.has('ESCape')) punctuation.escape = valued().character();
    else if (operands.has('NAME')) punctuation.name = valued().word('a name');
    else throw pipeMessages.badOption(word);
  }
  return { options: { listed, listsCommands, messageLevel }, rest: text.slice(match[0].length) };
}

export function scanSpecification(text: string, codes: Codes): Specification {
  const punctuation: Punctuation = {};
  const { options, rest } = takeOptions(text, codes, DEFAULT_OPTIONS, punctuation);
  const { end, escape, name } = punctuation;
  const separator = punctuation.separator ?? ['|', ...STRAY_BARS].find((bar) => rest.includes(bar)) ?? '|';
  const special = [separator, end, escape].filter((character) => character !== undefined);
  const clash = special.find((one, index) => isBlank(one) || '():*'.includes(one) || special.indexOf(one) < index);
  if (clash !== undefined) throw pipeMessages.badOption(`character "${clash}"`);

  const pipelines = cut(rest, separator, end, escape).filter((stages) => stages.length > 1 || stages[0].trim());
  // A separator may come before a pipeline's first stage, so that each line of a long one can start alike.
  for (const stages of pipelines) if (stages[0].trim() === '') stages.shift();
  if (pipelines.length === 0) throw pipeMessages.nullPipeline();
  return { name, options, pipelines };
}

/** A separator or end character that is doubled stands for itself, as does any character after the escape. */
function cut(text: string, separator: string, end?: string, escape?: string): string[][] {
  const pipelines: string[][] = [[]];
  let [stage, start] = ['', 0];
  const marks = [separator, end, escape];
  const codes = marks.map((mark) => mark?.codePointAt(0));
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index);
    if (code !== codes[0] && code !== codes[1] && code !== codes[2]) continue;
    const mark = marks[codes.indexOf(code)] as string;
    stage += text.slice(start, index);
    start = index + mark.length;
    if (mark === escape || text.startsWith(mark, start)) {
      if (start === text.length) throw pipeMessages.danglingEscape();
      index = start;
    } else {
      pipelines[pipelines.length - 1].push(stage);
      stage = '';
      if (mark === end) pipelines.push([]);
    }
  }
  pipelines[pipelines.length - 1].push(stage + text.slice(start));
  return pipelines;
}
