// Spool, tape and batch.
import { formatFileId, type FileId } from '../../storage/file-id.js';
import { message } from './message.js';

export const spoolMessages = {
  noWritableDisk: message('006E', 36, () => 'No read/write disk accessed'),
  memberNotFound: message(
    '013E',
    32,
    (member: string, library: string) => `Member ${member} not found in library ${library}`,
  ),
  recordTooLong: message('044E', 32, () => 'Record exceeds allowable maximum'),
  endCardMissing: message('077E', 32, () => 'End card missing from input deck'),
  invalidCard: message('078E', 32, () => 'Invalid card in input deck'),
  deviceNotAttached: message('113S', 100, (address: string) => `Device ${address} not attached`),
  readerEmpty: message('205W', 8, () => 'Reader empty or not ready'),
  formatPrompt: message(
    '603R',
    0,
    (disk: string) => `FORMAT will erase all files on disk ${disk}. Do you wish to continue? Enter 1 (YES) or 0 (NO).`,
  ),
  labelPrompt: message('605R', 0, () => 'Enter disk label:'),
  missingNode: message('637E', 24, () => 'Missing nodeid for the AT operand'),
  noFilesOfClass: message('643E', 28, (spoolClass: string) => `No class ${spoolClass} files in your reader`),
  allFilesHeld: message(
    '644E',
    28,
    (spoolClass: string) => `All reader files are in HOLD status or not class ${spoolClass}`,
  ),
  nicknameWithoutUser: message(
    '647E',
    32,
    (nickname: string, user: string) => `Userid not specified for ${nickname} in ${user} NAMES file`,
  ),
  unknownUser: message('648E', 32, (name: string) => `Userid ${name} not found; nothing has been sent`),
  noSuchSpoolId: message('655E', 28, (id: string) => `Spoolid ${id} does not exist`),
  noAddressees: message('667E', 32, () => 'NOTE header does not contain the keyword To:'),
  namesWithNote: message(
    '673E',
    24,
    () => 'Addressees are in the note header cards; do not specify names with NOTE option',
  ),
  noNames: message('675E', 24, () => 'No names specified'),
  badFileList: message('680E', 20, () => 'Invalid fileid specified with FILELIST option'),
  unnamedFile: message('681E', 88, () => 'This is an unnamed file; specify filename and filetype'),
  nullFile: message('701I', 0, () => 'Null file'),
  badReadCard: message(
    '702E',
    32,
    (card: string) => `Missing, invalid, or incomplete fileid in following READ control card:\n${card}`,
  ),
  readCard: message('702I', 0, (card: string) => card),
  readCardAssumed: message('702I', 0, (card: string) => `READ control card missing. Following assumed:\n${card}`),
  diskUnchanged: message('705I', 0, () => 'Disk remains unchanged'),
  formatted: message('732I', 0, (size: number, unit: string, disk: string) => `${size} ${unit} formatted on ${disk}`),
  formatting: message('733I', 0, (letter: string) => `Formatting disk ${letter}`),
  receivePrompt: message(
    '1079R',
    0,
    (what: string) => `Receive ${what}?\nReply 0 (NO), 1 (YES), 2 (QUIT), or 3 (RENAME)`,
  ),
  renamePrompt: message('1080R', 0, (id: FileId) => `Enter the new name for ${formatFileId(id)}`),
  replacePrompt: message(
    '1081R',
    0,
    (id: FileId) => `Replace ${formatFileId(id)}?\nReply 0 (NO), 1 (YES), or 2 (QUIT)`,
  ),
  unknownResponse: message('1123E', 0, (text: string) => `Unknown response ${text} ignored`),
  leftInReader: message(
    '1124W',
    1,
    (id: string) => `Spool file ${id} has been left in your reader because one or more files were not received`,
  ),

  unreadableSpoolFile: message('4700W', 0, (file: string, why: string) => `File ${file} was passed over: ${why}`),
  noPrintedOutput: message('4701E', 28, () => 'There is no print or console file in your queues'),
  notTemporary: message('4702E', 88, (address: string) => `Device ${address} is not a temporary disk`),
  remoteNode: message('4703E', 32, (node: string) => `Node ${node} cannot be reached: there is no network`),
};

export const tapeMessages = {
  prematureEnd: message('010E', 40, (unit: string) => `Premature EOF on file on ${unit}`),
  protected: message('043E', 36, (unit: string) => `${unit} is file protected`),
  invalidFormat: message('057E', 32, (why: string) => `Invalid record format: ${why}`),
  endOfTape: message('058E', 40, () => 'End-of-file or end-of-tape'),
  readError: message('110S', 100, (unit: string, why: string) => `Error reading ${unit}: ${why}`),
  writeError: message('111S', 100, (unit: string, why: string) => `Error writing ${unit}: ${why}`),
  notAttached: message('113S', 100, (unit: string) => `${unit} not attached`),
  noLabel: message('431E', 32, (unit: string) => `${unit} VOL1 label missing`),
};

export const batchMessages = {
  noJobCard: message('105E', 24, () => 'No job card provided'),
  badJobCard: message('106E', 32, () => '/JOB card format invalid'),
  notAllowed: message('107E', 100, (command: string) => `CP/CMS command ${command} not allowed`),
  badSetCard: message('108E', 88, () => '/SET card format invalid'),
  limitExceeded: message('109E', 104, (resource: string) => `${resource} limit exceeded`),
  abandoned: message(
    '4710E',
    40,
    (id: string, attempts: number) =>
      `Deck ${id} is returned: the batch machine was killed ${attempts} times while running it`,
  ),
  flushed: message('4711W', 0, () => 'The rest of the job was not run'),
  outputLost: message(
    '4712S',
    100,
    (job: string) => `The output of job ${job} could not be spooled; it will be run again`,
  ),
};
