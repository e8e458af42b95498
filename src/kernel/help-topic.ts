import type { Example } from './command.js';
import type { Explanation } from './syntax/operands.js';

/** A page of HELP about something other than a command: a language, a function, a stage, a subcommand. */
export interface HelpTopic {
  /** The word that picks its group, as in `HELP REXX PARSE`: REXX, EXEC2, EXEC, BASIC, PIPE, XEDIT, EDIT or CP. */
  readonly component: string;
  /** Spelt as a keyword. The topic that is named after its component is that component's overview. */
  readonly name: string;
  /** One sentence. */
  readonly summary: string;
  /** A line for each form. */
  readonly usage?: readonly string[];
  readonly explanations?: readonly Explanation[];
  /** Paragraphs. */
  readonly notes?: readonly string[];
  readonly examples?: readonly Example[];
}
