// One REXX clause, as clauses.ts delivers it: comments are runs of U+FFFF, and continuations are blanks. tree.ts has
// the types. Once its first token has chosen a rule, that rule succeeds or raises a REXX error, so nothing is read twice.

{{
import { upperCase } from '../../src/storage/characters.js';
import { fromEbcdicCodes } from '../../src/storage/ebcdic.js';
import { quoted, RexxError } from '../errors.js';
import { applyPrecedence } from './precedence.js';
import { binaryDigits, binaryToHexadecimal, hexadecimalDigits, hexadecimalToCodes } from './radix-strings.js';
import { isConstant, SYMBOL_CHARACTERS, symbolTerm, variableNamed } from './symbols.js';

const NESTING_LIMIT = 200;
const DO_KEYWORDS = ['TO', 'BY', 'FOR', 'WHILE', 'UNTIL'];
const CALLABLE_CONDITIONS = ['ERROR', 'FAILURE', 'HALT', 'NOTREADY'];
const CONDITIONS = [...CALLABLE_CONDITIONS, 'NOVALUE', 'SYNTAX', 'LOSTDIGITS'];
const NEGATED = { '=': '\\=', '==': '\\==', '<': '>=', '>': '<=', '<<': '>>=', '>>': '<<=' };

const SYMBOL = new RegExp(`(?:\\d+\\.?\\d*|\\.\\d+)[Ee][-+]\\d+(?![${SYMBOL_CHARACTERS}])|[${SYMBOL_CHARACTERS}]+`, 'y');
const QUOTED = /'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*"/y;
const isBlank = (code) => code === 32 || code === 0xffff || (code >= 9 && code <= 13 && code !== 10);

/** For a character that may look like another, or like nothing. */
const codePointOf = (character) =>
  /[ -~\ud800-\udfff]/.test(character) ? '' : ` (U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')})`;

const literal = (value) => ({ kind: 'literal', value });
const NULL_STRING = literal('');

function invocation(name, isQuoted, args) {
  while (args.at(-1) === null) args.pop();
  return { kind: 'invocation', name, isQuoted, args };
}
}}

{
  /** The words that end an expression here, outside parentheses. */
  let terminators = [];
  let nesting = 0;
  let keyword;
  let dialect;

  // Setting up a Peggy parser costs several times more than parsing a clause, so it is done once and then given each
  // clause in turn. This reaches into the generated code, which is one reason why Peggy's version is pinned.
  function parseNext(text, firstWord, itsDialect) {
    input = text;
    keyword = firstWord;
    dialect = itsDialect;
    terminators = [];
    nesting = peg$currPos = 0;
    peg$silentFails = 1;
    return peg$parseClause();
  }

  /**
   * Matches a whole token at once, where the generated code would test each of its characters in turn. It leaves the last
   * one for a `.` to take, which shows Peggy that the rule consumes input.
   */
  function token(pattern) {
    pattern.lastIndex = peg$currPos;
    if (!pattern.test(input)) return false;
    peg$currPos = pattern.lastIndex - 1;
    return true;
  }

  function skipBlanks() {
    while (peg$currPos < input.length && isBlank(input.charCodeAt(peg$currPos))) peg$currPos++;
    return true;
  }

  function fail(code, detail = '', at = offset()) {
    throw new RexxError(code, detail, at);
  }

  function radixString(body, radix) {
    const digits = radix === 'X' ? hexadecimalDigits(body) : binaryDigits(body);
    if (digits === undefined) fail(15);
    const codes = hexadecimalToCodes(radix === 'X' ? digits : binaryToHexadecimal(digits));
    return dialect.ebcdic ? fromEbcdicCodes(codes) : codes;
  }

  function parseInstruction(source, templates, modifiers) {
    const fold = modifiers.find((modifier) => modifier !== 'CASELESS') ?? null;
    return { kind: 'parse', source, fold, isCaseless: modifiers.includes('CASELESS'), templates };
  }

  function checkDistinct(items, key, code) {
    const repeated = items.find((item, index) => items.findIndex((other) => other[key] === item[key]) < index);
    if (repeated) fail(code, `${repeated[key]} is given twice`);
    return items;
  }
}

Parser = '' { return parseNext; } / Clause

Clause = @(Assignment / Instruction / Command) End

End = _ (!. / Stray / [,)] { fail(37); } / ':' { fail(35); } / . { fail(21); })

// A character that can start no token.
Stray = ![-+*/%&|¦³=<>\\¬^ª~(),:'"] !SymbolCharacter . { fail(13, quoted(text()) + codePointOf(text())); }

Assignment
  = symbol:Symbol _ operator:(!'=' @AssignedOperator)? '=' _ value:Expression? {
      if (isConstant(symbol)) fail(31, quoted(symbol));
      const target = variableNamed(symbol);
      if (operator === null) return { kind: 'assignment', target, value: value ?? NULL_STRING };
      if (value === null) fail(35, '', input.length);
      return { kind: 'assignment', target, value: { kind: 'binary', operator, left: target, right: value } };
    }

AssignedOperator = '**' / '//' / '&&' / Bar Bar { return '||'; } / Bar { return '|'; } / [-+*/%&]

Command = value:Required { return { kind: 'command', value }; }

// The scanner has already found the first word.
Instruction
  = &{ return keyword !== ''; } Symbol _ @(
      &{ return keyword === 'IF' || keyword === 'WHEN'; } @Condition
    / &{ return keyword === 'DO'; } @Do
    / &{ return keyword === 'END'; } @EndInstruction
    / &{ return ['SAY', 'PUSH', 'QUEUE', 'INTERPRET', 'OPTIONS'].includes(keyword); } @WithString
    / &{ return keyword === 'RETURN' || keyword === 'EXIT'; } @WithResult
    / &{ return keyword === 'CALL'; } @Call
    / &{ return keyword === 'PARSE'; } @Parse
    / &{ return keyword === 'ARG' || keyword === 'PULL'; } @ShortParse
    / &{ return keyword === 'LEAVE' || keyword === 'ITERATE'; } @LoopExit
    / &{ return keyword === 'SELECT' || keyword === 'NOP'; } @Bare
    / &{ return keyword === 'PROCEDURE'; } @Procedure
    / &{ return keyword === 'SIGNAL'; } @Signal
    / &{ return keyword === 'ADDRESS'; } @Address
    / &{ return keyword === 'NUMERIC'; } @Numeric
    / &{ return keyword === 'DROP' || keyword === 'UPPER'; } @WithNames
    / &{ return keyword === 'TRACE'; } @Trace
  )

Condition = value:Required { return { kind: 'condition', value }; }

WithString = value:Expression? { return { kind: keyword.toLowerCase(), value: value ?? NULL_STRING }; }

WithResult = value:Expression? { return { kind: keyword.toLowerCase(), value }; }

Bare = '' { return { kind: keyword.toLowerCase() }; }

EndInstruction = symbol:LoopName { return { kind: 'end', symbol }; }

LoopExit = symbol:LoopName { return { kind: keyword.toLowerCase(), symbol }; }

LoopName = Symbol / !. { return null; } / NoSymbol

// DO

Do
  = !. { return { kind: 'do', control: null, limits: [], test: null, repeats: false }; }
  / &{ return (terminators = DO_KEYWORDS); } header:Repetitor test:(_ @LoopTest)? (_ DoKeyword { fail(27); })? {
      return { kind: 'do', ...header, test, repeats: true };
    }

Repetitor
  = &(Symbol _ '=' !'=') variable:Variable _ '=' _ start:Required limits:(_ @Limit)* {
      return { control: { variable, start }, limits: checkDistinct(limits, 'keyword', 27) };
    }
  / 'FOREVER'i Break _ (!. / &(('WHILE'i / 'UNTIL'i) Break) / . { fail(25, 'WHILE or UNTIL may follow FOREVER'); }) {
      return { control: null, limits: [] };
    }
  / &(('WHILE'i / 'UNTIL'i) Break) { return { control: null, limits: [] }; }
  / &{ return (terminators = ['WHILE', 'UNTIL']); } value:Required {
      return { control: null, limits: [{ keyword: 'FOR', value }] };
    }

Limit = word:('TO'i / 'BY'i / 'FOR'i) Break _ value:Required { return { keyword: upperCase(word), value }; }

LoopTest
  = word:('WHILE'i / 'UNTIL'i) Break _ &{ return (terminators = ['WHILE', 'UNTIL']); } condition:Required {
      return { keyword: upperCase(word), condition };
    }

DoKeyword = word:Symbol &{ return DO_KEYWORDS.includes(word); }

// CALL, SIGNAL and PROCEDURE

Call
  = Trap
  / name:String _ args:Arguments { return { kind: 'call', invocation: invocation(name, true, args) }; }
  / name:Symbol _ args:Arguments { return { kind: 'call', invocation: invocation(name, false, args) }; }
  / NoName

Signal = Trap / value:(ValueForm / Name / @Expression / NoName) { return { kind: 'signal', value }; }

Trap
  = 'ON'i Break _ condition:ConditionName label:(_ @TrapName)? {
      return { kind: 'trap', condition, trap: { method: keyword, label: label ?? condition } };
    }
  / 'OFF'i Break _ condition:ConditionName { return { kind: 'trap', condition, trap: null }; }

TrapName = 'NAME'i Break _ @(String / Symbol / NoName) / Symbol { fail(25, 'Only NAME may follow the condition'); }

ConditionName
  = name:Symbol? {
      const allowed = keyword === 'CALL' ? CALLABLE_CONDITIONS : CONDITIONS;
      return allowed.includes(name) ? name : fail(25, `The condition is one of ${allowed.join(', ')}`);
    }

Procedure
  = !. { return { kind: 'procedure', exposed: [] }; }
  / 'EXPOSE'i Break _ exposed:NameList { return { kind: 'procedure', exposed }; }
  / . { fail(25, 'Only EXPOSE may follow PROCEDURE'); }

WithNames
  = names:NameList {
      if (keyword === 'UPPER' && names.some(({ isIndirect }) => isIndirect)) fail(20);
      if (keyword === 'UPPER' && names.some(({ variable }) => variable.kind === 'stem')) fail(32);
      return { kind: keyword.toLowerCase(), names };
    }

NameList = @(@NameListItem _)+ !. / (NameListItem _)* NoSymbol

NameListItem
  = variable:Variable { return { variable, isIndirect: false }; }
  / variable:Reference { return { variable, isIndirect: true }; }

Reference = '(' _ @(Variable / NoSymbol) _ (')' / '' { fail(46); })

// ADDRESS, NUMERIC and TRACE

Address
  = !. { return { kind: 'address', environment: null, command: null, connections: null }; }
  / &{ return (terminators = ['WITH']); } destination:Destination connections:(_ 'WITH'i Break @Connections)? {
      return { kind: 'address', ...destination, connections };
    }

Destination
  = environment:ValueForm { return { environment, command: null }; }
  / environment:Name _ command:Expression? { return { environment, command }; }
  / environment:Required { return { environment, command: null }; }

Connections
  = list:(_ @Connection)* _ (!. / BadConnection) {
      return list.length > 0 ? checkDistinct(list, 'channel', 25) : fail(25, 'INPUT, OUTPUT or ERROR must follow WITH');
    }

Connection
  = 'INPUT'i Break _ resource:Resource { return { channel: 'INPUT', appends: false, ...resource }; }
  / channel:('OUTPUT'i / 'ERROR'i) Break _ mode:(@('APPEND'i / 'REPLACE'i) Break _)? resource:Resource {
      return { channel: upperCase(channel), appends: upperCase(mode ?? '') === 'APPEND', ...resource };
    }

Resource
  = 'NORMAL'i Break { return { type: 'NORMAL', name: NULL_STRING }; }
  / 'STEM'i Break _ stem:(Variable / NoSymbol) {
      return stem.kind === 'stem' ? { type: 'STEM', name: literal(stem.name) } : fail(32, 'A stem must follow STEM');
    }
  / type:('STREAM'i / 'FIFO'i / 'LIFO'i) Break _ name:(StringLiteral / SymbolTerm / Reference / NoName) {
      return { type: upperCase(type), name };
    }
  / BadConnection

BadConnection = '' { fail(25, 'A connection is INPUT, OUTPUT or ERROR, and then NORMAL, STEM, STREAM, FIFO or LIFO'); }

Numeric
  = setting:('DIGITS'i / 'FUZZ'i) Break _ value:Expression? {
      return { kind: 'numeric', setting: upperCase(setting), value };
    }
  / 'FORM'i Break _ value:Form? { return { kind: 'numeric', setting: 'FORM', value }; }
  / '' { fail(25, 'DIGITS, FORM or FUZZ must follow NUMERIC'); }

Form
  = ValueForm
  / name:Symbol {
      return name === 'SCIENTIFIC' || name === 'ENGINEERING' ? literal(name) : fail(25, 'The form is SCIENTIFIC or ENGINEERING');
    }
  / Expression

Trace = value:(ValueForm / Name / Expression)? { return { kind: 'trace', value: value ?? NULL_STRING }; }

ValueForm = 'VALUE'i Break _ @Expression

// A string or symbol that is taken as it stands.
Name = value:(String / Symbol) { return literal(value); }

// PARSE

Parse
  = modifiers:(@Modifier _)* source:Source _ templates:Templates { return parseInstruction(source, templates, modifiers); }

ShortParse = templates:Templates { return parseInstruction(keyword, templates, ['UPPER']); }

Modifier = word:('UPPER'i / 'LOWER'i / 'CASELESS'i) Break { return upperCase(word); }

Source
  = word:('ARG'i / 'PULL'i / 'EXTERNAL'i / 'LINEIN'i / 'NUMERIC'i / 'SOURCE'i / 'VERSION'i) Break { return upperCase(word); }
  / 'VAR'i Break _ @(Variable / NoSymbol)
  / 'VALUE'i Break _ &{ return (terminators = ['WITH']); } value:Expression? _ With { return value ?? NULL_STRING; }
  / '' { fail(25, 'ARG, EXTERNAL, LINEIN, NUMERIC, PULL, SOURCE, VALUE, VAR or VERSION must follow PARSE'); }

With = 'WITH'i Break / '' { fail(38, 'PARSE VALUE needs WITH'); }

Templates = @Template|1.., ',' _| (!. / Stray / . { fail(38); })

Template = (@TemplateItem _)*

TemplateItem
  = '.' Break { return { kind: 'placeholder' }; }
  / text:(StringLiteral / Reference) { return { kind: 'search', text }; }
  / direction:[-+=] _ column:(Column / Reference / '' { fail(38); }) { return { kind: 'position', direction, column }; }
  / column:Column { return { kind: 'position', direction: '=', column }; }
  / Variable

Column = &[0-9.] value:Symbol { return /^[\d.]+(E[+-]?\d+)?$/.test(value) ? literal(value) : fail(38); }

// Expressions

Required = Expression / NoTerm

Expression = first:Term rest:Operation* { return rest.length === 0 ? first : applyPrecedence(first, rest); }

Operation
  = gap:$_ &[^,)] operation:(&[-+%*=<>/|¦³&\\¬^ª~] @Operator _ @(Term / NoTerm) / Term) {
      if (Array.isArray(operation)) return operation;
      return [/[^\uffff]/.test(gap) ? ' ' : '||', operation];
    }

// Blanks and comments may come between the characters of an operator.
Operator
  = [-+%]
  / '*' second:(_ '*')? { return second ? '**' : '*'; }
  / Comparison
  / '/' _ equality:Equality { return NEGATED[equality]; }
  / '/' second:(_ '/')? { return second ? '//' : '/'; }
  / Bar second:(_ Bar)? { return second ? '||' : '|'; }
  / '&' second:(_ '&')? { return second ? '&&' : '&'; }
  / Not _ relation:(Equality / Ordering) { return NEGATED[relation]; }

Comparison
  = Equality
  / ('<' _ '>' / '>' _ '<') { return '\\='; }
  / ordering:Ordering equals:(_ '=')? { return equals ? `${ordering}=` : ordering; }

Equality = '=' second:(_ '=')? { return second ? '==' : '='; }

Ordering = '<' second:(_ '<')? { return second ? '<<' : '<'; } / '>' second:(_ '>')? { return second ? '>>' : '>'; }

Term
  = Primary
  / prefixes:(@([-+] / Not { return '\\'; }) _)+ operand:(Primary / NoTerm) {
      if (prefixes.length > NESTING_LIMIT) fail(39);
      return prefixes.reduceRight((inner, operator) => ({ kind: 'prefix', operator, operand: inner }), operand);
    }

Primary
  = name:UnreservedSymbol args:ArgumentList? { return args ? invocation(name, false, args) : symbolTerm(name); }
  / name:String args:ArgumentList? { return args ? invocation(name, true, args) : literal(name); }
  / Open @Required _ (',' { fail(37); })? Close
  / Lifted index:$[0-9]+ Lifted { return { kind: 'lifted', index: Number(index) }; }

UnreservedSymbol = @name:Symbol !{ return nesting === 0 && terminators.includes(name); }

ArgumentList = '\uffff'* Open @Arguments Close

Arguments = (@Expression? _)|1.., ',' _|

Open = '(' _ { if (++nesting > NESTING_LIMIT) fail(39, `Parentheses are nested more than ${NESTING_LIMIT} deep`); }

Close = ')' { nesting--; } / !. { fail(36); } / Stray / . { fail(35); }

// Tokens

Variable = name:Symbol { return isConstant(name) ? fail(31, quoted(name)) : variableNamed(name); }

SymbolTerm = name:Symbol { return symbolTerm(name); }

StringLiteral = value:String { return literal(value); }

Symbol = &{ return token(SYMBOL); } . { return text().toUpperCase(); }

String = body:Quoted radix:(@[XxBb] Break)? { return radix ? radixString(body, upperCase(radix)) : body; }

// A string that runs over lines does not include their ends.
Quoted
  = &{ return token(QUOTED); } . {
      const quote = input[offset()];
      const body = input.slice(offset() + 1, peg$currPos - 1);
      return body.includes(quote) || body.includes('\n') ? body.replaceAll(quote + quote, quote).replaceAll('\n', '') : body;
    }

// INTERPRET leaves a number between two of these in place of a literal that it has lifted out.
Lifted = '\ufffe' &{ return dialect.hasLiftedLiterals; }

SymbolCharacter = [A-Za-z0-9.!?_@#$¢]

Break = !SymbolCharacter

// U+00AA and U+00B3 are what the not sign and the bar became in files that passed through a PC.
Not = [\\¬^ª~]

Bar = [|¦³]

_ = &{ return skipBlanks(); }

NoTerm = Stray / &[,)] { fail(nesting > 0 && input[offset()] === ')' ? 35 : 37); } / '' { fail(35); }

NoSymbol = Stray / '' { fail(20); }

NoName = Stray / '' { fail(19); }
