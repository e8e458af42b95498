import { specs } from '../specs/specs.js';
import type { StageDefinition } from '../stage.js';
import { blockingStages } from './blocking.js';
import { clockStages } from './clock.js';
import { combine } from './combine.js';
import { commandStages } from './commands.js';
import { controlStages } from './control.js';
import { cuttingStages } from './cutting.js';
import { dateconvert } from './dates.js';
import { deviceStages } from './devices.js';
import { editingStages } from './editing.js';
import { editorStages } from './editor.js';
import { fileStages } from './files.js';
import { flowStages } from './flow.js';
import { joiningStages } from './joining.js';
import { junctionStages } from './junctions.js';
import { keyStages } from './keys.js';
import { lookupStages } from './lookup.js';
import { modifierStages } from './modifiers.js';
import { partitionStages } from './partitions.js';
import { pick } from './pick.js';
import { rexxStage } from './programs.js';
import { searchStages } from './searches.js';
import { spoolStages } from './spool.js';
import { stateStages } from './state.js';
import { variableStages } from './variables.js';
import { xlate } from './xlate.js';

/** The built-in stages by kind. It is a function because a stage in REXX leads back to this module. */
export const stageGroups = (): Readonly<Record<string, readonly StageDefinition[]>> => ({
  Devices: [
    ...fileStages,
    ...stateStages,
    ...variableStages,
    ...deviceStages,
    ...commandStages,
    ...clockStages,
    ...spoolStages,
    ...editorStages,
  ],
  Selection: [...searchStages, pick, ...partitionStages, ...modifierStages],
  Change: [specs, xlate, dateconvert, combine, ...editingStages, ...cuttingStages, ...joiningStages, ...blockingStages],
  Keys: [...keyStages, ...lookupStages],
  Junctions: [...junctionStages, ...flowStages],
  Programs: [rexxStage, ...controlStages],
});

export const allStages = (): StageDefinition[] => Object.values(stageGroups()).flat();

let byName: Map<string, StageDefinition> | undefined;

/** Every form of every name. The whole names are added last, so that one beats an abbreviation of another. */
function indexStages(): Map<string, StageDefinition> {
  const spellings = allStages().flatMap((stage) => stage.name.split('|').map((name) => ({ name, stage })));
  const index = new Map<string, StageDefinition>();
  for (const { name, stage } of spellings) {
    const shortest = Math.min(name.replace(/[a-z].*/, '').length, 8);
    for (let length = shortest; length < name.length; length++) index.set(name.slice(0, length).toUpperCase(), stage);
  }
  for (const { name, stage } of spellings) index.set(name.toUpperCase(), stage);
  return index;
}

/** The built-in stage that an upper-case word names. */
export const findStage = (word: string): StageDefinition | undefined => (byName ??= indexStages()).get(word);
