import { formatFileId, type FileId } from '../../storage/file-id.js';
import { message } from './message.js';

export const sessionMessages = {
  libraryNotFound: message('002W', 28, (id: FileId) => `File ${formatFileId(id)} not found`),
  noWritableDisk: message('006E', 36, () => 'No read/write disk accessed'),
  invalidFiletype: message('032E', 24, (type: string) => `Invalid filetype ${type}`),
  nothingSpecified: message('042E', 24, (what: 'execid' | 'fileid') => `No ${what} specified`),
  incompleteExecId: message('054E', 24, () => 'Incomplete execid specified'),
  invalidRecords: message('056E', 32, (id: FileId) => `File ${formatFileId(id)} contains invalid record formats`),
  noTranslation: message('061E', 24, () => 'No translation character specified'),
  execNotFound: message('072E', 801, (name: string) => `Error in EXEC file ${name}, line 0: FILE NOT FOUND`),
  tooManyLibraries: message('108S', 88, (limit: number) => `More than ${limit} libraries specified`),
  recordNotFound: message(
    '156E',
    32,
    (record: number, id: FileId, count: number) =>
      `Record ${record} not found--the file ${formatFileId(id)} has only ${count} records`,
  ),
  synonymsNeedTranslations: message(
    '258E',
    28,
    (table: string, application: string) =>
      `${table} translation synonyms can not be set ON unless ${table} translations are also set ON, application id: ${application}`,
  ),
  translationsHaveSynonyms: message(
    '258E',
    28,
    (table: string, application: string) =>
      `${table} translations can not be set OFF unless ${table} translation synonyms are also set OFF, application id: ${application}`,
  ),
  noImmediateName: message('261E', 24, () => 'No immediate command name was specified'),
  immediateNotFound: message('262E', 44, (name: string) => `Immediate command ${name} not found`),
  immediateIsBuiltIn: message(
    '263E',
    48,
    () => 'Specified immediate command is a nucleus extension and cannot be cleared',
  ),
  invalidLanguage: message('276E', 24, (id: string) => `Invalid language id ${id}`),
  languageUnavailable: message(
    '278E',
    104,
    (id: string, forced: string) => `The requested language ${id} is not available; ${forced} forced`,
  ),
  noSystemLanguageFiles: message('279E', 28, (id: string) => `Application ${id} not found in the language DCSS`),
  applicationNotActive: message('280E', 28, (id: string) => `Application ${id} not active`),
  cannotDeleteCms: message('281E', 24, () => 'Application DMS cannot be deleted'),
  noUserAdditions: message('332E', 28, () => 'No user additions were loaded'),
  noLanguageFiles: message(
    '334E',
    28,
    (id: string) => `No system information or user additions were found for application ${id}`,
  ),
  cannotLoad: message('346E', 32, (id: FileId, why: string) => `Error loading ${formatFileId(id)} from disk: ${why}`),
  alreadyResident: message('414E', 1, (id: string) => `Execid ${id} already in storage`),
  invalidExecId: message(
    '415E',
    20,
    (character: string, id: string) => `Invalid character ${character} in execid ${id}`,
  ),
  noneResident: message(
    '416W',
    28,
    (id: string, kinds: string) => `There are no ${id} ${kinds} EXECs storage resident`,
  ),
  cannotBeResident: message('417E', 4, () => 'Only EXEC-2 and REXX EXECs are supported as storage resident EXECs'),
  dropPending: message('418W', 4, (id: string) => `Drop pending for ${id}`),
  badParameterList: message('621E', 24, (why: string) => `Bad plist: ${why}`),
  invalidGlobalFunction: message('628E', 4, (name: string) => `Invalid GLOBALV function ${name}`),
  needsScript: message('631E', 4, (name: string) => `${name} can only be executed from an EXEC-2 or REXX EXEC`),
  needsWholeLine: message(
    '631E',
    4,
    (name: string) => `${name} can only be executed from an EXEC-2 or REXX EXEC or as a CMS command`,
  ),
  tooManyTags: message('633E', 88, () => 'Too many tags were encountered--maximum is 64 per line'),
  valuesTruncated: message('633W', 88, () => 'Returned values were truncated'),
  noSearchValue: message('634E', 24, () => 'No value to search for was specified'),
  noEntries: message('635I', 32, () => 'No entries were found that matched your search criteria'),
  missingOptionValue: message('637E', 24, (option: string) => `Missing value for the ${option} option`),
  noOptions: message('641E', 24, () => 'No options specified'),
  extraneousParameter: message('649E', 24, (parameter: string) => `Extraneous parameter ${parameter}`),
  noSystemSynonyms: message('711I', 0, () => 'No system synonyms in effect'),
  invalidApplication: message('770E', 24, (id: string) => `Invalid application id ${id}`),
};

/** GENMSG and XMITMSG. */
export const repositoryMessages = {
  invalidLineNumber: message('049E', 8, (line: string) => `Invalid line number ${line}`),
  invalidNumber: message('080E', 24, (kind: string) => `Invalid ${kind} number`),
  outOfSequence: message('147E', 8, () => 'Message not in ascending sequence'),
  noMessageNumber: message('405E', 24, () => 'Invalid or missing message number'),
  tooManySubstitutions: message('408E', 24, () => 'Number of substitutions exceeds 20'),
  unmatchedShift: message('580E', 5, () => 'Invalid string : unmatched shift-out (SO) and shift-in (SI)'),
  needsScript: message('631E', 24, () => 'XMITMSG must be invoked from an EXEC 2 or REXX EXEC or as a CMS command'),
  invalidMarker: message('768W', 4, (marker: string) => `Invalid substitution character value ${marker}`),
  invalidDigits: message('769W', 4, (value: string) => `Invalid number of message characters value ${value}`),
  invalidMessageNumber: message('771E', 8, () => 'Invalid message number'),
  invalidFormatNumber: message('772E', 8, () => 'Invalid format number'),
  duplicateMessage: message('773E', 4, (id: string) => `Duplicate message ID ${id}`),
  linesNotConsecutive: message('774E', 8, () => 'Line numbers for messages are not consecutive'),
  textTooLong: message('775W', 4, () => 'Text too long - 240 characters is the maximum allowed'),
  notInRepository: message(
    '813E',
    12,
    (application: string, id: string) => `Message ${id} was not found in the ${application} repository`,
  ),
  noRepository: message('813E', 16, (application: string) => `${application} repository not found`),
};

export const helpMessages = {
  noRelated: message('243I', 0, () => 'RELATED information is not available.'),
  sectionUnavailable: message(
    '244W',
    0,
    (option: string) => `Requested HELP subset information is not available; the ${option} option has been assumed.`,
  ),
  notFound: message(
    '254E',
    28,
    () =>
      'HELP cannot find the information you requested. If not misspelled, please enter HELP for menu assistance or HELP HELP for the HELP command.',
  ),
  noPreviousHelp: message(
    '353E',
    4,
    () =>
      'No previous HELP command has been entered. Please enter HELP MOREHELP for information on the MOREHELP command.',
  ),
  noRelatedForLast: message(
    '354E',
    32,
    () => 'RELATED information is not available for the last HELP command entered.',
  ),
  moreDetail: message('356I', 0, () => 'For more detail on this subject, enter MOREHELP.'),
};
