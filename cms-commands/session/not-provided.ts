import { defineCommand, type Command } from '../../src/kernel/command.js';
import { messages } from '../../src/kernel/messages/common.js';
import { fullName } from '../../src/kernel/syntax/keywords.js';
import { restOfLine } from '../../src/kernel/syntax/operands.js';

/** A command, or a form of one, that only says why it is not here. */
export function notProvided(name: string, why: string, module = 'INT'): Command {
  return defineCommand({
    name,
    module,
    summary: `Not provided: ${why}.`,
    notProvided: why,
    operands: { rest: restOfLine('') },
    examples: [],
    run() {
      throw messages.notProvided(name.split(' ').map(fullName).join(' '), why).with({ module });
    },
  });
}

export const NO_WINDOWS = 'there is no full-screen CMS with windows and virtual screens';
export const NO_DOS = 'there is no CMS/DOS environment';
