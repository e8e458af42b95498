import { textFrom, type CommandLine, type Token } from '../command-line.js';
import { messages } from '../messages/common.js';
import type { CmsMessage } from '../messages/message.js';
import { isKeyword } from './keywords.js';

/** What a faulty command line is told. `kind` is a word for what was wanted, such as `integer`. */
export interface SyntaxErrors {
  missingOperand(label: string): CmsMessage;
  invalidOperand(word: string, kind: string): CmsMessage;
  extraOperand(word: string): CmsMessage;
  incompleteFileId(wordsGiven: number): CmsMessage;
  invalidCharacter(character: string, id: string): CmsMessage;
  invalidMode(mode: string): CmsMessage;
  invalidOption(word: string): CmsMessage;
  missingOptionValue(option: string, kind: string): CmsMessage;
  invalidOptionValue(word: string, option: string, kind: string): CmsMessage;
}

/** The wording of the older commands, which is the default. */
export const classicErrors: SyntaxErrors = {
  missingOperand: (label) => messages.missingValue(label),
  invalidOperand: (word) => messages.invalidParameter(word),
  extraOperand: messages.invalidParameter,
  incompleteFileId: () => messages.incompleteFileId(),
  invalidCharacter: messages.invalidCharacter,
  invalidMode: messages.invalidMode,
  invalidOption: messages.invalidOption,
  missingOptionValue: (option) => messages.missingValue(`${option} value`),
  invalidOptionValue: (word, option) => messages.invalidOptionValue(word, option),
};

const fromParser = (message: CmsMessage): CmsMessage => message.with({ module: 'PCL' });

/** The DMSPCL wording, for the commands whose manual entry refers to "page 24". */
export const parserErrors: SyntaxErrors = {
  missingOperand: () => fromParser(messages.missingOperand()),
  invalidOperand: (word, kind) => fromParser(messages.invalidOperand(kind, word)),
  extraOperand: (word) => fromParser(messages.unexpectedOperand(word)),
  incompleteFileId: () => fromParser(messages.missingOperand()),
  invalidCharacter: (_character, id) => fromParser(messages.invalidOperand('filename', id)),
  invalidMode: (mode) => fromParser(messages.invalidOperand('filemode', mode)),
  invalidOption: (word) => fromParser(messages.unknownOption(word)),
  missingOptionValue: (option, kind) => fromParser(messages.missingOptionValue(kind, option)),
  invalidOptionValue: (word, option, kind) => fromParser(messages.badOptionValue(kind, word, option)),
};

/** A place in a command line. Its reading methods stop at the end of the operands, or of the options. */
export class Cursor {
  /** The option whose value is being read, if any. */
  option?: string;

  constructor(
    readonly line: CommandLine,
    public index: number,
    readonly errors: SyntaxErrors,
  ) {}

  /** The next token, unless it is a parenthesis. */
  peek(): Token | undefined {
    const token = this.line.tokens.at(this.index);
    return token?.text === '(' || token?.text === ')' ? undefined : token;
  }

  next(): Token | undefined {
    const token = this.peek();
    if (token) this.index++;
    return token;
  }

  require(label: string, kind = 'value'): Token {
    const token = this.next();
    if (token) return token;
    throw this.option ? this.errors.missingOptionValue(this.option, kind) : this.errors.missingOperand(label);
  }

  /** Passes the keyword or parenthesis if it comes next. */
  accept(keyword: string): boolean {
    const token = this.line.tokens.at(this.index);
    if (!token || !isKeyword(token.text, keyword)) return false;
    this.index++;
    return true;
  }

  /** Takes the untouched remainder of the line, parentheses and all. */
  rest(): string {
    const text = textFrom(this.line, this.index);
    this.index = this.line.tokens.length;
    return text;
  }

  /** The complaint about a word that does not fit here. */
  invalid(word: string, kind = 'operand'): CmsMessage {
    return this.option
      ? this.errors.invalidOptionValue(word, this.option, kind)
      : this.errors.invalidOperand(word, kind);
  }
}
