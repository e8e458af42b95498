import { cmsFunctions } from './cms.js';
import { conversionFunctions } from './conversions.js';
import { dateFunctions } from './dates.js';
import type { Builtin } from './definition.js';
import { numberFunctions } from './numbers.js';
import { programFunctions } from './program.js';
import { streamFunctions } from './streams.js';
import { stringFunctions } from './strings.js';
import { timeFunctions } from './times.js';
import { wordFunctions } from './words.js';

const families: readonly Readonly<Record<string, Builtin>>[] = [
  stringFunctions,
  wordFunctions,
  numberFunctions,
  programFunctions,
  conversionFunctions,
  dateFunctions,
  timeFunctions,
  streamFunctions,
  cmsFunctions,
];

const byName = new Map(families.flatMap((family) => Object.entries(family)));

export const findBuiltin = (name: string): Builtin | undefined => byName.get(name);

export const builtinNames = (): string[] => [...byName.keys()];
