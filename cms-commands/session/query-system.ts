// QUERY forms for facts that SET does not change, and the forms that have no meaning here.
import { defineCommand, origins, type Command } from '../../src/kernel/command.js';
import { describeDefinitions } from '../../src/kernel/file-definitions.js';
import { PRODUCT_NAME, PRODUCT_VERSION } from '../../src/kernel/product.js';
import { NO_DOS, NO_WINDOWS, notProvided } from './not-provided.js';
import { captured, defineQuery, settingLine } from './query-form.js';

/** Scripts take the third word as the release, and the last as a number. */
const SERVICE_LEVEL = PRODUCT_VERSION.split('.', 3).reduce((level, part) => level * 100 + parseInt(part), 0);

function fixedAnswer(subject: string, summary: string, line: string): Command {
  const examples = [{ about: 'The answer is always the same', enter: [`QUERY ${subject}`], shows: [line] }];
  return defineQuery({ subject, summary, examples, answer: () => [line] });
}

/** Many a PROFILE EXEC turns these off, or puts back what QUERY said. They are always off, so that much can be done. */
export const alwaysOffSettings: readonly Command[] = ['APL', 'BLIP', 'DOS', 'FULLSCREEN', 'REDTYPE', 'TEXT'].map(
  (name) =>
    defineCommand({
      name: `SET ${name} OFF`,
      module: 'SET',
      summary: `Leave ${name} off, as it always is here.`,
      examples: [{ about: 'It has no response', enter: [`SET ${name} OFF`], shows: [] }],
      run: () => 0,
    }),
);

const NO_FILEDEFS = 'No user defined FILEDEFs in effect';

const queryFiledef = defineQuery({
  subject: 'FILEDEF',
  summary: 'Show the file definitions in effect, as FILEDEF alone does.',
  examples: [{ about: 'With none', enter: ['QUERY FILEDEF'], shows: [NO_FILEDEFS] }],
  answer(_values, { session }) {
    const lines = describeDefinitions(session);
    return lines.length > 0 ? lines : [NO_FILEDEFS];
  },
});

const queryDlbl = defineQuery({
  subject: 'DLBL',
  summary: 'Show the data set definitions in effect, as DLBL alone does.',
  examples: [{ about: 'With none', enter: ['QUERY DLBL'], shows: ['No user defined DLBLs in effect'] }],
  answer(_values, { session }) {
    const { lines } = captured(session, () => session.execute('DLBL', origins.command), ['output', 'message']);
    const definitions = lines.filter((line) => !line.endsWith('DLBLs in effect'));
    return definitions.length > 0 ? definitions : ['No user defined DLBLs in effect'];
  },
});

const NO_STORAGE = 'there is no System/370 storage to manage';

const refusals = (command: 'SET' | 'Query', why: string, subjects: string): Command[] =>
  subjects.split(' ').map((subject) => notProvided(`${command} ${subject}`, why, command === 'SET' ? 'SET' : 'QRY'));

export const systemQueries: readonly Command[] = [
  fixedAnswer(
    'CMSLEVEL',
    'Show the release of CMS that is followed, and the version of this product as a service level.',
    `${PRODUCT_NAME} Release 5, Service Level ${SERVICE_LEVEL}`,
  ),
  queryFiledef,
  queryDlbl,
  fixedAnswer('LABELDEF', 'Show that there are no tape label definitions.', 'No user defined LABELDEFs in effect'),
  ...['BLIP', 'DOS', 'REDTYPE'].map((name) => fixedAnswer(name, `Show that ${name} is off.`, settingLine(name, 'OFF'))),
  ...['APL', 'FULLSCREEN', 'TEXT'].map((name) => fixedAnswer(name, `Show that ${name} is off.`, `${name} OFF`)),
];

const WINDOW_SETTINGS =
  'BORDER CHARMODE CMSPF FULLREAD LINEND LOCATION LOGFILE NONDISP REMOTE RESERVED VSCREEN WINDOW WMPF';

export const unprovidedForms: readonly Command[] = [
  ...refusals('SET', NO_WINDOWS, `${WINDOW_SETTINGS} APL FULLSCREEN TEXT`),
  ...refusals('SET', NO_DOS, 'DOS DOSLNCNT DOSPART UPSI'),
  ...refusals('SET', NO_STORAGE, 'LDRTBLS NONSHARE PROTECT RELPAGE SYSNAME'),
  ...refusals('SET', 'it is for typewriter terminals', 'BLIP REDTYPE'),
  ...refusals('Query', NO_WINDOWS, `${WINDOW_SETTINGS} CURSOR DISPLAY HIDE KEY ROUTE SHOW`),
  ...refusals('Query', NO_DOS, 'DOSLNCNT DOSPART OPTION UPSI'),
  ...refusals('Query', NO_STORAGE, 'LDRTBLS PROTECT RELPAGE SYSNAMES'),
];
