import type { Command } from './command.js';
import type { Token } from './command-line.js';
import type { CommandFamily } from './contracts.js';
import { messages } from './messages/common.js';
import { fullName, isKeyword, isWholeKeyword } from './syntax/keywords.js';

/** Kept, because each SET or QUERY looks at the name of every form. */
const splitNames = new Map<string, readonly string[]>();

function wordsOf({ name }: Command): readonly string[] {
  let words = splitNames.get(name);
  if (!words) splitNames.set(name, (words = name.split(' ')));
  return words;
}

/** Commands by their first word. Families are loaded one at a time, as far as a search needs. */
export class CommandTable {
  private readonly added: Command[] = [];
  private readonly found = new Map<string, { forms: readonly Command[]; isWhole: boolean }>();

  constructor(private readonly families: readonly CommandFamily[]) {}

  /** Adds a command that hides any built-in one of the same name. */
  add(command: Command): void {
    const namesake = this.added.findIndex(({ name }) => fullName(name) === fullName(command.name));
    if (namesake >= 0) this.added.splice(namesake, 1);
    this.added.push(command);
    this.found.clear();
  }

  all(): Command[] {
    return [...this.added, ...this.families.flatMap((family) => family())];
  }

  /** Every form of the command that an upper-case word names; none when there is no such command. */
  formsOf(word: string, allowAbbreviation = true): readonly Command[] {
    let known = this.found.get(word);
    if (!known) {
      const forms = this.search(word);
      known = { forms, isWhole: forms.some((form) => isWholeKeyword(word, wordsOf(form)[0])) };
      if (forms.length > 0) this.found.set(word, known);
    }
    return allowAbbreviation || known.isWhole ? known.forms : [];
  }

  /** Whether the word has already been found to name a command. This loads no family. */
  hasFound(word: string): boolean {
    return this.found.has(word);
  }

  private search(word: string): readonly Command[] {
    for (const family of [(() => this.added) as CommandFamily, ...this.families]) {
      const commands = family(word);
      const firstWord = (command: Command): string => wordsOf(command)[0];
      const match =
        commands.find((command) => isWholeKeyword(word, firstWord(command))) ??
        commands.find((command) => isKeyword(word, firstWord(command)));
      if (match) return commands.filter((command) => fullName(firstWord(command)) === fullName(firstWord(match)));
    }
    return [];
  }
}

/** The form whose further words come next on the line: the longest, and then the one that is least abbreviated. */
export function bestForm(forms: readonly Command[], tokens: readonly Token[]): Command | undefined {
  if (forms.length === 1 && !forms[0].name.includes(' ')) return forms[0];
  let best: { form: Command; score: number } | undefined;
  for (const form of forms) {
    const modifiers = wordsOf(form).slice(1);
    const all = (test: typeof isKeyword): boolean =>
      modifiers.every((modifier, index) => test(tokens.at(index + 1)?.text ?? '', modifier));
    if (!all(isKeyword)) continue;
    const score = modifiers.length * 2 + Number(all(isWholeKeyword));
    if (!best || score > best.score) best = { form, score };
  }
  return best?.form;
}

/** Like `bestForm`, with a message when no form fits. */
export function chooseForm(forms: readonly Command[], tokens: readonly Token[]): Command {
  const form = bestForm(forms, tokens);
  if (form) return form;
  const complaint = tokens.length > 1 ? messages.invalidFunction(tokens[1].text) : messages.noFunction();
  throw complaint.with({ module: forms[0].module });
}
