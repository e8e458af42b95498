// HELP at the `*` prompt. CMS's HELP shows the pages; IBM's HELP mode survives as the actions that may follow one.
import { origins } from '../../../src/kernel/command.js';
import type { HelpTopic } from '../../../src/kernel/help-topic.js';
import type { Session } from '../../../src/kernel/session.js';
import { fullName, isKeyword } from '../../../src/kernel/syntax/keywords.js';
import { upperCase } from '../../../src/storage/characters.js';
import { writeListing } from '../../compiler/compile.js';
import type { BasicCommand } from '../command.js';
import { COMMAND_PROMPT } from '../dialogue.js';
import type { Environment } from '../environment.js';
import { resolveFile } from '../files.js';
import { allMessagePages, messagePage } from '../message-help.js';
import { notices, Refusal } from '../notices.js';

const OVERVIEW = 'ENVIRONMENT';

const topicsOf = ({ installation }: Session): HelpTopic[] =>
  installation.helpTopics.flatMap((load) => load()).filter(({ component }) => component === 'BASIC');

/** A command comes before the statement of the same name. */
function topicFor(request: string, session: Session): string {
  const isCommand = ({ name }: HelpTopic): boolean =>
    name.endsWith(' COMMAND') && isKeyword(request, name.split(' ')[0]);
  return topicsOf(session).some(isCommand) ? `${request} COMMAND` : request.replace(/ STATEMENT$/, '');
}

function showTopic(topic: string, session: Session, options = ''): void {
  const isFound =
    /^[^()]+$/.test(topic) && session.execute(`HELP BASIC ${topic} (NOTYPE ${options}`, origins.command) === 0;
  if (!isFound) throw new Refusal(notices.noHelp(topic));
}

function topicLines(topic: string, session: Session): string[] {
  const lines: string[] = [];
  session.console.divert(
    (line) => lines.push(line),
    () => showTopic(topic, session, 'NOSCREEN'),
  );
  return lines;
}

/** PRT, PRT MESSAGES and PRT ALL. */
function print({ session, dialogue }: Environment, request: string, scope: string | undefined): void {
  const titles = scope === 'ALL' ? topicsOf(session).map(({ name }) => name.split(' ').map(fullName).join(' ')) : [];
  const pages = scope
    ? [...titles.map((title) => topicLines(title, session)), ...allMessagePages()]
    : [messagePage(request) ?? topicLines(topicFor(request, session), session)];
  writeListing(resolveFile('BASHELP', 'LISTING', session), session, 'HELP', pages);
  dialogue.tell(notices.completed('PRT'));
}

/** Shows the last of the requests. The next line may be a HELP action; any other is obeyed as usual. */
function show(environment: Environment, requests: readonly string[]): void {
  const { session, dialogue } = environment;
  const request = requests.at(-1);
  if (request === undefined) return;
  const page = messagePage(request);
  dialogue.log.recording(false, () => (page ? dialogue.show(page) : showTopic(topicFor(request, session), session)));

  const take = (text: string): void => {
    const [, action, scope, next] =
      /^(?:(CAN|HLP|PRV|SCF|SCB|PRT)(?: +(ALL|MESSAGES))?|HE(?:LP?)? +(.+))$/.exec(upperCase(text.trim())) ?? [];
    if (next !== undefined || action === 'HLP') return show(environment, [...requests, next ?? 'HELP']);
    if (action === 'PRV') return show(environment, requests.slice(0, -1));
    if (action === undefined) return environment.obey(text);
    if (action !== 'CAN') environment.awaited = { text: COMMAND_PROMPT, take };
    if (action === 'PRT') print(environment, request, scope);
  };
  environment.awaited = { text: COMMAND_PROMPT, take };
}

export const help: BasicCommand = {
  name: 'HElp',
  summary: 'Explain a command, a statement, a function or a message.',
  usage: ['HElp [name|message-code|MENU]'],
  notes: [
    'With no operand, it explains the message that has just been shown, or else lists the commands. Where a command and a statement share a name, add the word STATEMENT for the statement.',
    'Straight after a page, PRT writes it to BASHELP LISTING, PRT MESSAGES writes every message, PRT ALL writes everything, PRV shows the page before, and CAN ends these actions.',
  ],
  run(operands, environment) {
    const request = upperCase(operands.rest().trim()).replace(/\s+/g, ' ');
    show(environment, [request || (environment.dialogue.diagnostic ?? OVERVIEW)]);
  },
};
