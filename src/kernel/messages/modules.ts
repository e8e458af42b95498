import { message } from './message.js';

export const moduleMessages = {
  inputNotFound: message('002W', 4, (name: string) => `File ${name} TEXT not found`),
  memberNotFound: message('013E', 32, (name: string, library: string) => `Member ${name} not found in file ${library}`),
  noLoadMap: message('018E', 40, () => 'No load map available'),
  entryNotFound: message('021E', 40, (name: string) => `Entry point ${name} not found`),
  invalidFiletype: message('032E', 24, (type: string) => `Invalid filetype ${type}`),
  nothingLoaded: message('040E', 40, () => 'No files loaded'),
  noLibraryName: message('046E', 24, () => 'No library name specified'),
  noEntryPoint: message('055E', 40, () => 'No entry point defined'),
  badRange: message('084E', 24, () => 'Invalid use of FROM and TO options'),
  undefinedNames: message('201W', 4, (names: string) => `The following names are undefined: ${names}`),
  duplicateName: message('202W', 4, (name: string) => `Duplicate identifier ${name}`),
  emptyLibrary: message('213W', 4, (library: string) => `Library ${library} not created, or erased if empty`),
  executionBegins: message('740I', 0, () => 'Execution begins ...'),
  noProcessor: message('999E', 28, (type: string) => `No ${type} module found`),
};
