// Compiles a segment to a function. The function's constants (cells, routines, helpers) are the parameters of an outer
// one, so the same code serves every run, and the optimiser can treat each of them as known.
import { plainlyExposed, type Program } from '../analysis/program.js';
import type { Segment } from '../analysis/segment.js';
import type { Place } from '../analysis/storage.js';
import type { ExposeList } from '../runtime/variables.js';
import { Emitter, type Link, type Variant } from './emitter.js';
import { poll } from './instructions.js';
import { announce, block } from './statements.js';

export interface CompiledSegment {
  /** Takes the run, its arithmetic, its variables and the signal word, and then what each link supplies. */
  readonly instantiate: (...constants: unknown[]) => unknown;
  readonly links: readonly Link[];
}

const namesIn = ({ storage }: Emitter, ...places: Place[]): string[] =>
  [...storage.places].filter(([, place]) => places.includes(place)).map(([name]) => name);

function openScope(emitter: Emitter): string {
  const { procedure } = emitter.segment;
  if (!procedure || !emitter.storage.opensScope) return '';
  const exposed = plainlyExposed(procedure);
  return exposed
    ? `variables.open(${emitter.cells(exposed)});`
    : `variables.openExposing(${emitter.link(procedure, (): ExposeList => ({ items: procedure.exposed, known: undefined }))});`;
}

/** Makes the cells this scope's own, and loads the locals. */
function loadVariables(emitter: Emitter): string {
  const claimed = namesIn(emitter, 'cell', 'cached');
  const steps =
    claimed.length > 0
      ? [`if (claimedBy !== variables.scope) claimedBy = variables.claimAll(${emitter.cells(claimed)});`]
      : [];
  for (const [name, place] of emitter.storage.places) {
    if (name.endsWith('.')) {
      const stem =
        place === 'private' ? `new ${emitter.helper('Stem')}()` : `${emitter.helper('stemIn')}(${emitter.cell(name)})`;
      steps.push(`const ${emitter.local(name)} = ${stem};`);
    } else if (place !== 'cell') {
      steps.push(`let ${emitter.local(name)}${place === 'cached' ? ` = ${emitter.cell(name)}.value` : ''};`);
    }
  }
  return steps.join('\n');
}

/** With labels that its own SIGNALs name, the body is a switch in a loop. */
function statements(emitter: Emitter): string {
  const { statements: list, usage, role } = emitter.segment;
  if (!emitter.variant.isTraced && role !== 'fragment') {
    for (const { first } of list) if (usage.jumps.has(first)) emitter.localLabels.add(first);
  }
  if (emitter.localLabels.size === 0) return block(emitter, list);
  emitter.inlines = true;
  const cases = list.map(
    (one) => (emitter.localLabels.has(one.first) ? `case ${one.first}: ` : '') + block(emitter, [one]),
  );
  return `dispatch: for (let label = -1; ; ) { switch (label) { case -1: ${cases.join('\n')} } break; }`;
}

function body(emitter: Emitter): string {
  const { heading, statements: list, next, role, listing } = emitter.segment;
  const start = heading.at(-1) ?? list[0];
  emitter.inlines = role === 'routine' && !emitter.variant.isTraced;
  emitter.clause = start?.first ?? 0;
  // Recursion and SIGNAL can loop for ever too. A routine starts with a label, which is a place to resume after.
  const opening = start && role !== 'fragment' ? poll(emitter, role === 'routine') : '';
  const code = `${opening}\n${statements(emitter)}`;
  if (role === 'fragment') return `${code}\nresult = ${emitter.helper('FINISHED')};`;
  if (next === undefined) return code;
  if (next < listing.clauses.length) return `${code}\nnext = ${emitter.transferTo(next)};`;
  return `${code}\nif (depth > 0) throw new ${emitter.helper('ProgramExit')}(undefined);`;
}

/** What happens when control goes on elsewhere. A plain routine sees that through; the others leave it to their caller. */
function handOver(emitter: Emitter): string {
  const { role, procedure } = emitter.segment;
  if (role === 'fragment') return emitter.perform('finishFragment', 'next, args, depth, line, lifted');
  if (role === 'continuation' || emitter.variant.isTraced) return 'next';
  const proceed = emitter.perform('proceed', 'next, args, depth');
  if (!procedure) return proceed;
  const own = namesIn(emitter, 'private');
  const values = `${emitter.cells(own)}, [${own.map((name) => emitter.local(name)).join(', ')}]`;
  if (emitter.storage.opensScope) return `(variables.adopt(${values}), ${proceed})`;
  return emitter.perform(
    'proceedInNewScope',
    `${emitter.cells(plainlyExposed(procedure) ?? [])}, ${values}, next, args, depth`,
  );
}

/** A plain routine puts back its caller's scope and settings, if it can have changed them. */
function restoring(emitter: Emitter, code: string): string {
  const { role, usage } = emitter.segment;
  if (role !== 'routine' || emitter.variant.isTraced) return code;
  const pairs = [
    ...(emitter.storage.opensScope ? [['const level = variables.level;', 'variables.closeTo(level);']] : []),
    ...(usage.changesSettings ? [['const settings = run.settings;', 'run.adopt(settings);']] : []),
  ];
  if (pairs.length === 0) return code;
  return `${pairs.map(([save]) => save).join(' ')} try {\n${code}\n} finally { ${pairs.map(([, restore]) => restore).join(' ')} }`;
}

function generateSegment(
  program: Program,
  segment: Segment,
  variant: Variant,
): { source: string; links: Map<string, Link> } {
  const emitter = new Emitter(program, segment, variant);
  const { isTraced, yields } = variant;
  const { role, heading } = segment;
  const work = body(emitter);
  const loops = `{ ${emitter.loopVariables.join(', ')} }`;
  const self = emitter.constant(segment);
  const entry = isTraced
    ? `let seek = from.resumeAfter, ${loops} = from.loops;
      if (seek < 0) { ${heading.map(({ first }) => announce(emitter, first)).join(' ')} ${openScope(emitter)} }
      else if (seek <= ${heading.at(-1)?.first ?? -1}) seek = -1;`
    : openScope(emitter);
  const core = `${entry}
    ${loadVariables(emitter)}
    ${emitter.guarded(work)}
    ${namesIn(emitter, 'cached')
      .map((name) => `${emitter.cell(name)}.value = ${emitter.local(name)};`)
      .join(' ')}
    if (resumeAfter >= 0) next = Transfer.forResuming(${self}, resumeAfter, ${loops});
    return next === undefined ? result : ${handOver(emitter)};`;
  const parameters =
    role === 'fragment' ? 'args, depth, from, line, lifted' : isTraced ? 'args, depth, from' : 'args, depth';
  const source = `"use strict"; let claimedBy = -1; ${emitter.nests.join('\n')}
    return (function${yields ? '*' : ''} (${parameters}) {
      if (depth > ${DEPTH_LIMIT}) ${emitter.helper('overflow')}(depth);
      ${emitter.declarations(work, isTraced ? [] : emitter.loopVariables, (heading[0] ?? segment.statements[0])?.first ?? 0)}
      ${restoring(emitter, core)}
    });`;
  return { source, links: emitter.links };
}

/** How deep routines and INTERPRET may nest. */
const DEPTH_LIMIT = 100_000;
const CACHED_SOURCES = 500;

/** Interpreted strings that differ only in their names come to the same code. */
const fragmentsBySource = new Map<string, CompiledSegment['instantiate']>();

export function compileSegment(program: Program, segment: Segment, variant: Variant): CompiledSegment {
  const { source, links } = generateSegment(program, segment, variant);
  const isFragment = segment.role === 'fragment';
  let instantiate = isFragment ? fragmentsBySource.get(source) : undefined;
  if (instantiate === undefined) {
    instantiate = new Function(
      'run',
      'arithmetic',
      'variables',
      'signals',
      ...links.keys(),
      source,
    ) as CompiledSegment['instantiate'];
    if (fragmentsBySource.size >= CACHED_SOURCES) fragmentsBySource.clear();
    if (isFragment) fragmentsBySource.set(source, instantiate);
  }
  return { instantiate, links: [...links.values()] };
}
