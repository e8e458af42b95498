import { message } from './message.js';

export const vsamMessages = {
  missingAfter: message('050E', 24, (word: string) => `Parameter missing after ${word}`),
  invalidDdname: message('086E', 24, (ddname: string) => `Invalid DDNAME ${ddname}`),
  enterName: message('220R', 0, () => 'Enter data set name:'),
  invalidName: message('221E', 24, () => 'Invalid data set name'),
  notFoundToClear: message('322I', 0, (ddname: string) => `DDNAME ${ddname} not found; no CLEAR executed`),
  catalogCleared: message('323I', 0, (which: string) => `${which} catalog DLBL cleared`),
  noneInEffect: message('324I', 0, (what: string) => `No user defined ${what}s in effect`),
  undefinedCatalog: message('307E', 24, (ddname: string) => `Catalog DDNAME ${ddname} not found`),
  clusterNotFound: message('4850E', 28, (name: string) => `Cluster ${name} not found`),
  serviceFailed: message('4851E', 0, (line: number, text: string) => `Statement at line ${line}: ${text}`),
};
