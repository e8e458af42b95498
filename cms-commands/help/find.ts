// From the operands of HELP to a page.
import type { Session } from '../../src/kernel/session.js';
import { isKeyword } from '../../src/kernel/syntax/keywords.js';
import { upperCase } from '../../src/storage/characters.js';
import { helpFilePage } from './help-files.js';
import { choiceMenu, componentMenu, FORM_COMPONENTS, mainMenu, searchMenu, taskMenu } from './menus.js';
import type { HelpPage } from './page.js';
import { subjectPage } from './subject-page.js';
import {
  allSubjects,
  byTitle,
  hasWordCount,
  subjectsNamed,
  subjectWithForm,
  titleOf,
  type Subject,
} from './subjects.js';

/** `DMSERS002E` and `DMS0002E` are both `DMS002E`. */
function shortMessageId(word: string): string {
  const parts = /^([A-Z]{3})(?:[A-Z]{3})?0*(\d{3,4}[A-Z])$/.exec(word);
  return parts ? parts[1] + parts[2] : word;
}

class Finder {
  private readonly subjects: readonly Subject[];

  constructor(private readonly session: Session) {
    this.subjects = allSubjects(session.commands.all(), session.installation);
  }

  find(words: readonly string[], extend: boolean): HelpPage | undefined {
    const [first, ...rest] = words;
    if (words.length === 0) return this.file('MENU', 'HELP') ?? mainMenu(this.subjects);
    if (rest.length === 0) return this.inSearchOrder(words);
    if (first === 'SEARCH') return searchMenu(rest, this.subjects);
    if (rest.length === 1 && rest[0] === 'MENU') return this.menu(first);
    if (rest.length === 1 && isKeyword(rest[0], 'TASKs')) return this.task(first);
    if (first === 'MESSAGE' || first === 'MSG') return this.inComponent('MESSAGE', [shortMessageId(rest[0])]);
    // SET and QUERY are both CMS commands and the components for XEDIT's subcommands.
    const page = first === 'SET' || first === 'QUERY' ? this.inComponent('CMS', words) : undefined;
    return (
      page ??
      this.inComponent(first, rest) ??
      this.inSearchOrder(words) ??
      (extend ? this.inSearchOrder(rest) : undefined)
    );
  }

  private inSearchOrder(words: readonly string[]): HelpPage | undefined {
    const [first, ...rest] = words;
    const command = this.session.synonymOf?.(first) ?? first;
    const page = this.inComponent('CMS', [command, ...rest]) ?? this.inComponent('CP', words);
    if (page || rest.length > 0) return page ?? this.anywhere(words);
    return (
      this.inComponent(first, words) ??
      this.menu(first) ??
      this.task(first) ??
      this.inComponent('MESSAGE', [shortMessageId(first)]) ??
      this.anywhere(words)
    );
  }

  /** A user's file comes before the built-in page, under the name as typed or in full. */
  private inComponent(name: string, words: readonly string[]): HelpPage | undefined {
    const own = words.length === 1 ? this.file(name, words[0]) : undefined;
    if (own) return own;
    const [component, ...prefix] = FORM_COMPONENTS[name] ?? [name];
    const fullWords = [...prefix, ...words];
    const members = this.subjects.filter((subject) => subject.component === component);
    const named = subjectsNamed(fullWords, members);
    const subject = named.find((one) => hasWordCount(one, fullWords.length)) ?? subjectWithForm(fullWords, members);
    if (subject) return this.file(component, titleOf(subject)) ?? subjectPage(subject, this.subjects);
    return named.length > 0 ? choiceMenu(fullWords.join(' '), byTitle(named)) : undefined;
  }

  /** A topic of any language, or a menu when several have the name. */
  private anywhere(words: readonly string[]): HelpPage | undefined {
    const named = subjectsNamed(words, this.subjects);
    if (named.length === 1) return subjectPage(named[0], this.subjects);
    return named.length > 0 ? choiceMenu(words.join(' '), named) : undefined;
  }

  private menu(name: string): HelpPage | undefined {
    if (name === 'MENU' || name === 'MENUS') return mainMenu(this.subjects);
    const component = { COMMANDS: 'CMS', MSG: 'MESSAGE' }[name] ?? name;
    return this.file('MENU', name) ?? componentMenu(component, this.subjects, this.session.disks);
  }

  private task(name: string): HelpPage | undefined {
    return (
      this.file('TASK', name) ?? (isKeyword(name, 'TASKs') ? mainMenu(this.subjects) : taskMenu(name, this.subjects))
    );
  }

  private file(component: string, name: string): HelpPage | undefined {
    return helpFilePage(component, name, this.session.disks);
  }
}

/** With `extend`, a name that its component lacks is looked for everywhere. */
export function findHelp(session: Session, words: readonly string[], extend = false): HelpPage | undefined {
  return new Finder(session).find(words.map(upperCase), extend);
}
