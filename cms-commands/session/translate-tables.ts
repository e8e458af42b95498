// The switches for national-language command names. With one language the tables are empty, but scripts set them.
import { defineCommand, type Command } from '../../src/kernel/command.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import type { Session } from '../../src/kernel/session.js';
import { parserErrors } from '../../src/kernel/syntax/cursor.js';
import { findKeyword } from '../../src/kernel/syntax/keywords.js';
import { custom, keyword, type Syntax } from '../../src/kernel/syntax/operands.js';
import { applicationId, applications, type Application } from './language.js';
import { defineQuery } from './query-form.js';

/** One of two keywords, or else both of them, which a third keyword also means. */
function eitherOrBoth(choices: Record<string, string>): Syntax<string[]> {
  const syntax = keyword(choices);
  const keywords = Object.keys(choices);
  const both = keywords.slice(0, 2).map((one) => one.toUpperCase());
  return {
    ...syntax,
    usage: `[${syntax.usage}]`,
    parse(cursor) {
      const chosen = findKeyword(cursor.peek()?.text ?? '', keywords) && syntax.parse(cursor);
      return chosen && both.includes(chosen) ? [chosen] : both;
    },
  };
}

const selection = {
  owners: eitherOrBoth({ USER: 'Your tables.', SYStem: 'The built-in tables.', ALL: 'Both, which is the default.' }),
  kinds: eitherOrBoth({ TRANslate: 'Translations.', SYNonym: 'Their synonyms.', BOTH: 'Both, which is the default.' }),
  id: custom('[APPLid applid|*]', 'One application; by default, all.', (cursor) =>
    cursor.accept('APPLid') && !cursor.accept('*') ? applicationId.parse(cursor) : undefined,
  ),
};

function chosenApplications(id: string | undefined, session: Session): [string, Application][] {
  const chosen = [...applications(session)].filter(([name]) => name === (id ?? name));
  if (id !== undefined && chosen.length === 0) throw sessionMessages.applicationNotActive(id);
  return chosen;
}

/** Synonyms may be on only while their translations are. */
function checkSwitch(isOn: boolean, owner: string, kind: string, [name, { tablesOff }]: [string, Application]): void {
  if (isOn && kind === 'SYNONYM' && tablesOff.has(`${owner} TRANSLATE`)) {
    throw sessionMessages.synonymsNeedTranslations(owner.toLowerCase(), name);
  }
  if (!isOn && kind === 'TRANSLATE' && !tablesOff.has(`${owner} SYNONYM`)) {
    throw sessionMessages.translationsHaveSynonyms(owner.toLowerCase(), name);
  }
}

function tableLines(owner: string, kind: string, [name, { tablesOff }]: [string, Application]): string[] {
  const title = `${owner === 'USER' ? 'User' : 'System'} ${kind === 'SYNONYM' ? 'translation synonyms' : 'translations'}`;
  if (tablesOff.has(`${owner} ${kind}`)) return [`${title} off, application id: ${name}`];
  return [`${title}, application id: ${name}`, 'No entries in table'];
}

const notes = ['Commands have only their English names, so the tables are empty. For other names, use SYNONYM.'];
const examples = [
  {
    about: 'Turn one table off',
    enter: ['SET TRANSLATE OFF USER SYN', 'QUERY TRANSLATE USER SYN'],
    shows: ['User translation synonyms off, application id: DMS'],
  },
];

export const translateCommands: readonly Command[] = [
  defineCommand({
    name: 'SET TRANslate',
    module: 'SET',
    summary: 'Turn the tables of national-language command names on or off.',
    operands: { state: keyword({ ON: '', OFF: '' }), ...selection },
    errors: parserErrors,
    notes,
    returnCodes: { 28: 'The application is not active, or synonyms would be on without their translations.' },
    examples,
    run({ state, owners, kinds, id }, { session }) {
      const chosen = chosenApplications(id, session);
      if (kinds.length === 1) {
        for (const one of chosen) for (const owner of owners) checkSwitch(state === 'ON', owner, kinds[0], one);
      }
      for (const table of owners.flatMap((owner) => kinds.map((kind) => `${owner} ${kind}`))) {
        for (const [, { tablesOff }] of chosen) tablesOff[state === 'ON' ? 'delete' : 'add'](table);
      }
    },
  }),
  defineQuery({
    subject: 'TRANslate',
    summary: 'Show the tables of national-language command names.',
    operands: selection,
    notes,
    examples,
    answer: ({ owners, kinds, id }, { session }) =>
      chosenApplications(id, session).flatMap((one) =>
        kinds.flatMap((kind) => owners.flatMap((owner) => tableLines(owner, kind, one))),
      ),
  }),
];
