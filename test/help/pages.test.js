import test from 'ava';
import { allSubjects, titleOf } from '../../cms-commands/help/subjects.js';
import { findHelp } from '../../cms-commands/help/find.js';
import { pageLines } from '../../cms-commands/help/page-lines.js';
import { MANUAL_COMMANDS } from '../../cms-commands/help/manual-commands.js';
import { referencePages } from '../../cms-commands/help/reference.js';
import { installation } from '../../src/installation.js';
import { testSession } from '../support/sandbox.js';

test('each way of asking reaches its page', (t) => {
  const { session } = testSession(t);
  const titles = {
    'q disk': 'QUERY DISK',
    'cmsset impex': 'SET IMPEX',
    'cms gl': 'GLOBAL',
    'cp query time': 'CP QUERY',
    logoff: 'CP LOGOFF',
    exec: 'EXEC',
    'exec &loop': 'EXEC &LOOP',
    exec2: 'EXEC2',
    dmsers002e: 'MESSAGE DMS002E',
    'msg dms0002e': 'MESSAGE DMS002E',
    'commands menu': 'CMS MENU',
    'stack task': 'The program stack',
    tasks: 'HELP',
  };
  for (const [request, title] of Object.entries(titles))
    t.is(findHelp(session, request.split(' '))?.title, title, request);
});

test('every entry of the main menu and its menus leads to a page', (t) => {
  const { session } = testSession(t);
  const menus = findHelp(session, []).entries.map(({ request }) => findHelp(session, request));
  const requests = menus.flatMap(({ entries }) => entries.map(({ request }) => request));
  t.deepEqual(
    requests.filter((request) => !findHelp(session, request)?.sections.BRIEF),
    [],
  );
});

test('a search finds words in names, summaries and options', (t) => {
  const { session } = testSession(t);
  const found = (...words) => findHelp(session, ['search', ...words])?.entries.map(({ term }) => term);
  t.true(found('names', 'file').includes('NAMEFIND'));
  t.true(found('nostd').includes('SYNONYM'));
  t.is(found('xyzzyx'), undefined);
});

test('prose is wrapped to the width', (t) => {
  const { session } = testSession(t);
  const lines = pageLines(findHelp(session, ['globalv']), ['DESCRIPT', 'PARMS', 'ERRORS'], 50);
  t.true(lines.length > 30 && lines.every((line) => line.length <= 50));
});

test('a full screen gets the page unless NOSCREEN is given', (t) => {
  const { session, terminal } = testSession(t);
  const titles = [];
  const read = ({ fields, cursor }) => (titles.push(fields[0].text), { key: 'PF3', cursor, changed: {} });
  terminal.screen = { size: () => ({ rows: 24, columns: 80 }), read, close() {} };
  session.execute('HELP MAKEBUF');
  session.execute('HELP DESBUF (NOSCREEN');
  t.regex(titles.join('\n'), /^ HELP {2}MAKEBUF .*$/);
  t.regex(terminal.take().all, /^DESBUF\n/);
});

test('the reference has every provided subject, and a row for each of the 131 manual commands', (t) => {
  const { session } = testSession(t);
  const pages = referencePages(installation);
  t.is(new Set(MANUAL_COMMANDS).size, 131);
  t.is(pages.get('manual-commands.md').match(/\| (Provided|Not provided) \|/g).length, 131);
  const headings = (component) => pages.get(`${component.toLowerCase()}.md`).replace(/\\(.)/g, '$1');
  const missing = allSubjects(session.commands.all(), installation).filter(
    (subject) => !subject.notProvided && !headings(subject.component).includes(`## ${titleOf(subject)}\n`),
  );
  t.deepEqual(missing, []);
});
