import type { CommandContext } from '../../src/kernel/command.js';
import type { CmsMessage } from '../../src/kernel/messages/message.js';
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import { upperCase } from '../../src/storage/characters.js';

/** Undefined when the input has ended. */
export function ask(prompt: CmsMessage, { report, console, session }: CommandContext): string | undefined {
  report(prompt);
  const reply = console.readLine();
  session.attention.check();
  return reply;
}

/** Asks until the reply is one of the choices, by its number or its first letters. At the end of the input, QUIT. */
export function choose<Choice extends string>(
  prompt: CmsMessage,
  choices: readonly Choice[],
  context: CommandContext,
): Choice | 'QUIT' {
  for (let reply; (reply = ask(prompt, context)) !== undefined;) {
    const text = upperCase(reply).trim();
    const choice = choices.find((one, index) => text === String(index) || (text !== '' && one.startsWith(text)));
    if (choice) return choice;
    context.report(spoolMessages.unknownResponse(text));
  }
  return 'QUIT';
}
