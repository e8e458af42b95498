// Everything that generated code calls by name.
export { lowerCase } from '../../src/storage/characters.js';
export { isIdentical, text } from '../numbers/values.js';
export { finishCommand, isForDriver, sendCommand } from './commands.js';
export { compare, compareStrictly, equalsWord, isEqual, isTrue } from './comparison.js';
export { debug } from './debug.js';
export { callExternal } from './external.js';
export { noResult, overflow, raise } from './faults.js';
export { attend, callRoutine, callTraps, finishFragment, heed, proceed, proceedInNewScope } from './flow.js';
export { columnCount, isNegative, parseSource, pullLine, repeatCount } from './operands.js';
export { findCaseless, findPattern, skipBlanks, skipWord, toUpper } from './scanning.js';
export { destinationOf, setNumeric } from './settings.js';
export { Stem } from './stem.js';
export { complete, FINISHED, ProgramExit, Transfer } from './transfer.js';
export { stemIn } from './variables.js';
