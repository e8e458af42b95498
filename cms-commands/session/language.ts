// SET LANGUAGE: which applications have their messages loaded.
import { defineCommand, type Command } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { CmsMessage } from '../../src/kernel/messages/message.js';
import { sessionMessages } from '../../src/kernel/messages/session.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { parserErrors } from '../../src/kernel/syntax/cursor.js';
import { converted, keyword, optional, word, type Syntax } from '../../src/kernel/syntax/operands.js';
import { oneOf, valued } from '../../src/kernel/syntax/options.js';
import { isValidName } from '../../src/storage/file-id.js';
import { isApplicationId, readRepository, type Repository } from './message-repository.js';
import { defineQuery } from './query-form.js';

export const SYSTEM_LANGUAGE = 'AMENG';
export const SYSTEM_APPLICATION = 'DMS';

export interface Application {
  repository?: Repository;
  /** The tables that SET TRANSLATE has turned off, such as `USER SYNONYM`. */
  readonly tablesOff: Set<string>;
}

export const applications = sessionState(
  () => new Map<string, Application>([[SYSTEM_APPLICATION, { tablesOff: new Set() }]]),
);

export const languageId: Syntax<string> = converted(word('langid', 'A language, in up to five characters.'), (id) => {
  if (id.length > 5 || !isValidName(id)) throw sessionMessages.invalidLanguage(id);
  return id;
});

export const applicationId: Syntax<string> = converted(word('applid'), (id) => {
  if (!isApplicationId(id)) throw sessionMessages.invalidApplication(id);
  return id;
});

type Files = 'SYSTEM' | 'USER' | 'ALL';

function addApplication(id: string, files: Files, session: Session): void {
  const isSystem = id === SYSTEM_APPLICATION;
  if (files === 'SYSTEM') {
    if (isSystem) return;
    throw sessionMessages.noSystemLanguageFiles(id);
  }
  const file = session.disks.find({ name: `${id}UME`, type: `TXT${SYSTEM_LANGUAGE}`, mode: '*' });
  if (!file) {
    if (files === 'USER') throw sessionMessages.noUserAdditions();
    if (isSystem) return;
    throw sessionMessages.noLanguageFiles(id);
  }
  const repository = readRepository(file);
  if (repository.isForCp) throw sessionMessages.cannotLoad(file.id, 'it is for CP');
  if (repository.application !== id) throw sessionMessages.cannotLoad(file.id, `it is for ${repository.application}`);
  applications(session).set(id, { repository, tablesOff: new Set() });
}

function deleteApplication(id: string, files: Files, session: Session): void {
  const application = applications(session).get(id);
  if (id === SYSTEM_APPLICATION && files !== 'USER') throw sessionMessages.cannotDeleteCms();
  // Only DMS has system files to delete.
  if (!application || files === 'SYSTEM') throw sessionMessages.applicationNotActive(id);
  if (id === SYSTEM_APPLICATION) application.repository = undefined;
  else applications(session).delete(id);
}

function filesOf(id: string, { repository }: Application): Files {
  if (id !== SYSTEM_APPLICATION) return 'USER';
  return repository ? 'ALL' : 'SYSTEM';
}

export const languageCommands: readonly Command[] = [
  defineCommand({
    name: 'SET LANGuage',
    module: 'SLG',
    summary: 'Load or remove the messages of an application, for XMITMSG.',
    operands: { language: optional(languageId, SYSTEM_LANGUAGE) },
    options: {
      added: valued('ADD', applicationId, 'Load the files of that application.'),
      deleted: valued('DELETE', applicationId, 'Remove them.'),
      files: oneOf(
        {
          USER: 'Your repository, applidUME TXTAMENG.',
          SYSTEM: 'The built-in files, which only DMS has.',
          ALL: 'Both.',
        },
        'SYSTEM',
      ),
      typing: oneOf({ TYPE: 'Show messages.', NOTYPE: 'Show only those about syntax.' }, 'TYPE'),
    },
    conflicts: { ADD: ['DELETE'] },
    errors: { ...parserErrors, missingOptionValue: () => messages.missingValue('application id') },
    notes: ['AMENG is the only language.'],
    returnCodes: {
      28: 'The application has no such files.',
      32: 'The repository cannot be loaded.',
      104: 'The language is not available.',
    },
    examples: [
      {
        about: 'Before GENMSG has made a repository',
        enter: ['SET LANGUAGE (ADD PAY USER'],
        shows: ['DMSSLG332E No user additions were loaded'],
        returnCode: 28,
      },
    ],
    run({ language, added, deleted, files, typing }, { session }) {
      try {
        if (language !== SYSTEM_LANGUAGE) throw sessionMessages.languageUnavailable(language, SYSTEM_LANGUAGE);
        if (added) addApplication(added, files, session);
        if (deleted) deleteApplication(deleted, files, session);
        return 0;
      } catch (error) {
        if (typing === 'NOTYPE' && error instanceof CmsMessage) return error.returnCode;
        throw error;
      }
    },
  }),
  defineQuery({
    subject: 'LANGuage',
    summary: 'Show the language of messages.',
    operands: { all: optional(keyword({ ALL: 'Also show each active application, and which files it has.' })) },
    examples: [{ about: 'At the start', enter: ['QUERY LANGUAGE ALL'], shows: ['AMENG', 'DMS', 'SYSTEM'] }],
    answer: ({ all }, { session }) => [
      SYSTEM_LANGUAGE,
      ...(all ? [...applications(session)].flatMap(([id, application]) => [id, filesOf(id, application)]) : []),
    ],
  }),
  defineQuery({
    subject: 'LANGLIST',
    summary: 'Show the languages that can be set.',
    examples: [{ about: 'There is one', enter: ['QUERY LANGLIST'], shows: ['AMENG'] }],
    answer: () => [SYSTEM_LANGUAGE],
  }),
];
