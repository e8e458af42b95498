// PARSE templates become straight code. `subject` is the string; the last pattern matched from `matched` up to `rest`;
// and the variables before the next pattern share the part from `start` up to `end`.
import type { Expression, Parse, Pattern, Target, Template } from '../syntax/tree.js';
import { argumentAt } from './calls.js';
import { asValue, stringLiteral, type Code } from './code.js';
import type { Emitter } from './emitter.js';
import { evaluate, expression, literal } from './expressions.js';
import { assign, readVariable } from './variables.js';

const isPattern = (item: Target | Pattern): item is Pattern => item.kind === 'search' || item.kind === 'position';

function give(emitter: Emitter, target: Target, value: string): string {
  const shown = (tag: string): string => (emitter.variant.isTraced ? `run.tracer.assigned("${tag}", ${value})` : value);
  if (target.kind !== 'placeholder') return assign(emitter, target, shown('>'));
  return emitter.variant.isTraced ? `${shown('.')};` : '';
}

/** Each target but the last takes a word. The last takes what is left, less the blank that ended the word before. */
function shareWords(emitter: Emitter, targets: readonly Target[]): string {
  return targets
    .map((target, index) => {
      if (index === targets.length - 1) return give(emitter, target, 'subject.slice(start, end)');
      const word = `start = ${emitter.helper('skipBlanks')}(subject, start, end); stop = ${emitter.helper('skipWord')}(subject, start, end);`;
      return `${word} ${give(emitter, target, 'subject.slice(start, stop)')} start = stop + 1;`;
    })
    .join('\n');
}

const patternValue = (emitter: Emitter, node: Expression): Code =>
  node.kind === 'literal' ? literal(emitter, node.value) : expression(emitter, node);

function match(emitter: Emitter, pattern: Pattern, isCaseless: boolean): string {
  if (pattern.kind === 'search') {
    const sought = emitter.temporary();
    const search = `${emitter.helper(isCaseless ? 'findCaseless' : 'findPattern')}(subject, ${sought}, rest)`;
    return `${sought} = ${emitter.asText(patternValue(emitter, pattern.text))};
      start = rest; matched = end = ${search}; rest = end < subject.length ? end + ${sought}.length : end;`;
  }
  const column = patternValue(emitter, pattern.column);
  const count = column.type === 'count' ? column.js : `${emitter.helper('columnCount')}(run, ${asValue(column)})`;
  const moves = { '=': `0, ${count} - 1`, '+': `matched, ${count}`, '-': `matched, 0 - ${count}` };
  return `start = ${pattern.direction === '=' ? 'rest' : 'matched'};
    matched = rest = run.characters.move(subject, ${moves[pattern.direction]}); end = rest > start ? rest : subject.length;`;
}

function takeApart(emitter: Emitter, template: Template, subject: string, isCaseless: boolean): string {
  const steps = [`subject = ${subject}; matched = rest = 0;`];
  let targets: Target[] = [];
  for (const item of template) {
    if (!isPattern(item)) {
      targets.push(item);
      continue;
    }
    steps.push(match(emitter, item, isCaseless), shareWords(emitter, targets));
    targets = [];
  }
  if (targets.length > 0) steps.push('start = rest; end = subject.length;', shareWords(emitter, targets));
  return steps.join('\n');
}

const isRestart = (item: Target | Pattern): boolean =>
  item.kind === 'position' && item.direction === '=' && item.column.kind === 'literal' && item.column.value === '1';

/** The runs of targets in a template that has no patterns, except for going back to column 1. */
function wordLists(template: Template): Target[][] | undefined {
  const lists: Target[][] = [[]];
  for (const item of template) {
    if (isRestart(item)) lists.push([]);
    else if (isPattern(item)) return undefined;
    else lists[lists.length - 1].push(item);
  }
  return lists;
}

/** A number is one word that has no letters to fold, so it can be handed on without being turned into text. */
function parseOne(emitter: Emitter, { fold, isCaseless }: Parse, template: Template, source: Code): string {
  const folded = (code: Code): string =>
    fold === null
      ? emitter.asText(code)
      : `${emitter.helper(fold === 'UPPER' ? 'toUpper' : 'lowerCase')}(${emitter.asText(code)})`;
  const lists = source.type === 'string' ? undefined : wordLists(template);
  if (lists === undefined) return takeApart(emitter, template, folded(source), isCaseless);

  const held: Code = { js: emitter.temporary(), type: 'any' };
  const whole = lists
    .flatMap((list) => list.map((target, index) => give(emitter, target, index === 0 ? held.js : '""')))
    .join(' ');
  const setup = `${held.js} = ${asValue(source)};`;
  if (fold === null && lists.every((list) => list.length <= 1)) return `${setup} ${whole}`;
  const test = fold !== 'LOWER' ? `typeof ${held.js} !== "string"` : `typeof ${held.js} === "number"`;
  return `${setup} if (${test}) { ${whole} } else { ${takeApart(emitter, template, folded(held), isCaseless)} }`;
}

function blankSeparatedTerms(node: Expression): Expression[] {
  return node.kind === 'binary' && node.operator === ' ' ? [...blankSeparatedTerms(node.left), node.right] : [node];
}

/** `PARSE VALUE a b WITH b a` assigns several variables at once. While the values are numbers, no string is needed. */
function parseInParallel(emitter: Emitter, node: Parse, source: Expression): string | undefined {
  const terms = blankSeparatedTerms(source);
  const [template] = node.templates;
  const isSuitable = emitter.inlines && node.fold === null && node.templates.length === 1 && terms.length > 1;
  if (!isSuitable || template.length < terms.length || template.some(isPattern)) return undefined;
  const held = terms.map(() => emitter.temporary());
  const setup = terms.map((term, index) => `${held[index]} = ${asValue(expression(emitter, term))};`).join(' ');
  const direct = template.map((target, index) => give(emitter, target as Target, held[index] ?? '""')).join(' ');
  const joined = held.map((js) => emitter.asText({ js, type: 'any' })).join(' + " " + ');
  const test = held.map((js) => `typeof ${js} !== "string"`).join(' && ');
  return `${setup} if (${test}) { ${direct} } else { ${takeApart(emitter, template, joined, false)} }`;
}

function firstSource(emitter: Emitter, { source }: Parse): Code {
  if (source === 'PULL') return { js: `${emitter.helper('pullLine')}(run)`, type: 'string' };
  if (typeof source === 'string') {
    return { js: `${emitter.helper('parseSource')}(run, ${stringLiteral(source)})`, type: 'string' };
  }
  const isVariable = source.kind === 'simple' || source.kind === 'stem' || source.kind === 'compound';
  return isVariable ? readVariable(emitter, source) : evaluate(emitter, source);
}

export function parse(emitter: Emitter, node: Parse): string {
  const { source, templates } = node;
  if (source === 'LINEIN') emitter.effects.add('stream');
  const parallel = typeof source === 'string' ? undefined : parseInParallel(emitter, node, source);
  if (parallel !== undefined) return parallel;
  const sourceAt = (index: number): Code => {
    if (source === 'ARG') return { js: argumentAt(index), type: 'any' };
    return index === 0 ? firstSource(emitter, node) : literal(emitter, '');
  };
  return templates.map((template, index) => parseOne(emitter, node, template, sourceAt(index))).join('\n');
}
