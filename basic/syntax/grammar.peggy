// Start rules: Line, FormText, DataFormText
// Reusable
// One line of BASIC, after its number. The input is in upper case; `options.original` has the text as written.
// No word is reserved here: a keyword is one only where the grammar can use it. Every token takes its trailing blanks.
// A rule named "-" is left out of the list of what was expected.
{{
// The words that start each family of statements, so that only one family's rules need be tried.
const FAMILIES = {
  transfer: 'GET INPUT LINE LINPUT MAT PRINT PUT READ REREAD REWRITE WRITE',
  flow: 'CASE CAUSE CONTINUE DO ELSE END EXIT FOR GO GOSUB GOTO IF LOOP NEXT ON RETRY RETURN SELECT STOP',
  declaration: 'COM COMMON DATA DECIMAL DEFDBL DEFINT DEFSNG DIM FORM INTEGER OPTION REAL',
  linkage: 'CALL CHAIN DEF FNEND SUB SUBEXIT USE',
  fileControl: 'CLOSE DELETE MARGIN OPEN RESET RESTORE SCRATCH',
  simple: 'BREAK DEBUG LET PAUSE RANDOMIZE REM TRACE',
};
const FAMILY_OF = new Map(Object.entries(FAMILIES).flatMap(([family, words]) => words.split(' ').map((word) => [word, family])));
const WORD = /[A-Z0-9_$%]*/y;
// Before a colon these are whole statements, not labels.
const LONE_WORDS = new Set(
  'BREAK CONTINUE DO ELSE END FNEND IMAGE LOOP PAUSE PRINT RANDOMIZE REM RESTORE RETRY RETURN STOP SUBEXIT'.split(' '),
);
const RELATIONS = { EQ: '=', NE: '<>', '><': '<>', LT: '<', LE: '<=', '=<': '<=', GT: '>', GE: '>=', '=>': '>=' };

const chain = (first, rest) =>
  rest.reduce((left, [operator, right]) => ({ kind: 'binary', operator, left, right, at: left.at }), first);

const asArrays = (items) =>
  items.map((item) => (item.kind === 'reference' ? { kind: 'array', name: item.name, bounds: item.args, at: item.at } : item));
}}
{
  const node = (kind, fields) => ({ kind, at: offset(), ...fields });
  const written = () => options.original.slice(offset(), range().end);
  function familyHere() {
    WORD.lastIndex = offset();
    return FAMILY_OF.get(WORD.exec(input)[0]);
  }
  function merged(parts) {
    const keys = parts.flatMap(Object.keys);
    if (new Set(keys).size < keys.length) error('A CLAUSE IS GIVEN TWICE');
    return Object.assign({}, ...parts);
  }
}

Line = _ label:Label? statements:(@Image|1| / Statements) Comment? { return { label: label ?? undefined, statements }; }

Label "-" = name:Name &{ return /\w$/.test(name) && !LONE_WORDS.has(name); } ":" _ { return name; }
Image = &ImageStart ("IMAGE" _)? ":" text:Rest { return node('image', { text }); }
ImageStart "-" = ("IMAGE" _)? ":"
Statements = Statement|1.., Colon|
Colon "END OF STATEMENT" = ":" _

Statement
  = @Keyworded AtEndOfStatement
  / Assignment
  / &EndOfLine { return node('remark'); }

Keyworded = family:Family @(
    &{ return family === 'transfer'; } @(Transfer / Simple)
  / &{ return family === 'flow'; } @Flow
  / &{ return family === 'declaration'; } @Declaration
  / &{ return family === 'linkage'; } @Linkage
  / &{ return family === 'fileControl'; } @FileControl
  / &{ return family === 'simple'; } @Simple
  )
Family = "" { return familyHere(); }

Assignment = targets:Target|1.., Comma| "=" _ value:Value { return node('let', { targets, value, hasKeyword: false }); }
Target = of:Reference range:Range? { return range ? node('substring', { of, ...range }) : of; }

Simple
  = "LET" K assignment:Assignment { return { ...assignment, at: offset(), hasKeyword: true }; }
  / "REM" K Rest { return node('remark'); }
  / "MAT" K target:Bare "=" _ value:ArrayValue bounds:Arguments? { return node('mat', { target, value, bounds: bounds ?? undefined }); }
  / "RANDOMIZE" K { return node('randomize'); }
  / "BREAK" K { return node('break'); }
  / "PAUSE" K value:OptionalValue { return node('pause', { value }); }
  / word:("DEBUG" / "TRACE") K state:Switch file:("TO" K @File)? { return node(word.toLowerCase(), { isOn: state, file: file ?? undefined }); }
Switch = "ON" K { return true; } / "OFF" K { return false; }

ArrayValue = first:ArrayOperand rest:(@[-+*&] _ @ArrayOperand)|0..1| { return chain(first, rest); }
ArrayOperand
  = Group
  / name:Name &{ return options.isFunction(name); } args:Arguments { return node('reference', { name, args }); }
  / Bare

// Declarations

Declaration
  = "DIM" K items:Declarator|1.., Comma| { return node('dim', { items }); }
  / ("COMMON" / "COM") K items:Declarator|1.., Comma| { return node('common', { items }); }
  / keyword:TypeWord items:(!Else @(Letters / Plain))|.., Comma?| {
      const letters = items.filter((item) => typeof item === 'string').join('');
      return node('typing', { keyword, letters, names: items.filter((item) => typeof item !== 'string') });
    }
  / "OPTION" K settings:Setting|1.., Comma| { return node('option', { settings }); }
  / "DATA" ![A-Z0-9_$%] !(_ "=") text:Rest { return node('data', { text }); }
  / "FORM" K items:FormItem|1.., Comma| { return node('form', { items }); }

TypeWord
  = ("INTEGER" / "DEFINT") K { return 'INTEGER'; }
  / "REAL" K @("SINGLE" / "DOUBLE") K
  / @("DECIMAL" / "REAL" / "DEFSNG" / "DEFDBL") K
Letters = "(" _ ranges:LetterRange|1.., Comma| Close { return ranges.join(''); }
LetterRange = first:Letter last:("-" _ @Letter)? {
    const alphabet = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
    return alphabet.slice(alphabet.indexOf(first), alphabet.indexOf(last ?? first) + 1) || error('THE LETTERS ARE OUT OF ORDER');
  }
Letter "A LETTER" = @[A-Z] _
Plain = name:Name { return { name, at: offset() }; }
Sized = name:Name maxLength:MaxLength { return { name, maxLength, at: offset() }; }
Declarator = name:Name bounds:("(" _ @Whole|1.., Comma| Close)? maxLength:MaxLength {
    return { name, bounds: bounds ?? undefined, maxLength, at: offset() };
  }
MaxLength = length:("*" _ @Whole)? { return length ?? undefined; }

Setting = setting:SettingValue { return { name: setting[0], value: setting[1], at: offset() }; }
SettingValue
  = "BASE" K value:Whole { return ['base', value]; }
  / "COLLATE" K value:("NATIVE" / "STANDARD") K { return ['collate', value]; }
  / "ARITHMETIC" K value:("DECIMAL" / "NATIVE") K { return ['arithmetic', value]; }
  / value:("SPREC" / "LPREC") K { return ['precision', value]; }
  / "INVP" K value:Switch? { return ['invert', value ?? true]; }
  / "PRTZO" K value:Whole { return ['zone', value]; }
  / "RD" K value:Whole { return ['places', value]; }
  / "FLAG" K value:("(" _ @Level Close / Level) { return ['flag', value]; }
  / value:("FIPS" / "NOFIPS") K { return ['fips', value === 'FIPS']; }
Level = @("I" / "W" / "E" / "S") K

// Control

Flow
  = "IF" K condition:Condition "THEN" K arms:(&EndOfLine { return {}; } / Arms) { return node('if', { condition, ...arms }); }
  / "FOR" K variable:Bare "=" _ from:Value "TO" K to:Value step:("STEP" K @Value)? {
      return node('for', { variable, from, to, step: step ?? undefined });
    }
  / "NEXT" K variable:Bare { return node('next', { variable }); }
  / Goto target:LineReference { return node('goto', { target }); }
  / Gosub target:LineReference { return node('gosub', { target }); }
  / word:("RETURN" / "RETRY" / "CONTINUE" / "ELSE") K { return node(word.toLowerCase()); }
  / word:("DO" / "LOOP") K test:LoopTest? { return node(word.toLowerCase(), { test: test ?? undefined }); }
  / "EXIT" K "IF" K condition:Condition { return node('exitIf', { condition }); }
  / "EXIT" K clauses:ErrorClause|1.., Comma| { return node('exit', { clauses }); }
  / "END" K kind:("IF" { return 'endIf'; } / "SELECT" { return 'endSelect'; } / "SUB" { return 'endSub'; }) K { return node(kind); }
  / word:("END" / "STOP") K value:OptionalValue { return node(word.toLowerCase(), { value }); }
  / word:("SELECT" / "CAUSE") K value:Value { return node(word.toLowerCase(), { value }); }
  / "CASE" K selectors:(Else { return []; } / Selector|1.., Comma|) { return node('case', { selectors }); }
  / "ON" K condition:ConditionName action:(@("IGNORE" / "SYSTEM") K / Goto @LineReference) {
      return node('onCondition', { condition, action });
    }
  / "ON" K index:Value isGosub:(Goto { return false; } / Gosub { return true; }) targets:LineReference|1.., Comma| rest:OutOfRange? {
      return node('onIndex', { index, isGosub, targets, ...rest });
    }

Goto = ("GOTO" / "GO" _ "TO") K
Gosub = ("GOSUB" / "GO" _ "SUB") K
Else = "ELSE" K
Arms = then:Arm otherwise:(Colon? Else @Arm)? { return { then, otherwise: otherwise ?? undefined }; }
Arm = Branch|1| / (!Else @Statement)|1.., Colon|
Branch = target:LineReference !{ return LONE_WORDS.has(target.to); } &EndOfStatement { return node('goto', { target }); }
OutOfRange = "NONE" K none:LineReference { return { none }; } / Else otherwise:(Branch / Statement)|1| { return { otherwise }; }
LoopTest = word:("WHILE" / "UNTIL") K condition:Condition { return { isUntil: word === 'UNTIL', condition }; }
ConditionName = name:("ATTN" / "CONV" / "ERROR" / "OFLOW" / "SKEY" / "SOFLOW" / "UFLOW" / "ZDIV" / EndPage) K { return name; }
EndPage = ("ENDPAGE" / "PAGEOFLOW" / "PAGEFLOW") { return 'ENDPAGE'; }
Selector
  = relation:Relation value:Constant { return { relation, value }; }
  / value:Constant upTo:("TO" K @Constant)? { return { relation: upTo ? '>=' : '=', value, upTo: upTo ?? undefined }; }
Constant "A CONSTANT" = String / Number / operator:[-+] _ operand:Number { return node('unary', { operator, operand }); }

Linkage
  = "DEF" K name:Sized parameters:("(" _ @Sized|1.., Comma| Close)? length:MaxLength value:("=" _ @Value)? {
      return node('def', { name: { ...name, maxLength: name.maxLength ?? length }, parameters: parameters ?? [], value: value ?? undefined });
    }
  / "FNEND" K { return node('fnEnd'); }
  / "SUBEXIT" K { return node('subExit'); }
  / "SUB" K name:Name parameters:("(" _ @(WholeArray / Bare)|1.., Comma| Close)? { return node('sub', { name, parameters: parameters ?? [] }); }
  / "CALL" K name:Name args:("(" _ @(WholeArray / Value)|1.., Comma| Close)? { return node('call', { name, args: args ?? [] }); }
  / "CHAIN" K program:Value files:(Comma "FILES" K)? names:(Comma @Bare)* { return node('chain', { program, keepsFiles: files !== null, names }); }
  / "USE" K names:Bare|1.., Comma| { return node('use', { names }); }
WholeArray = name:Name "(" _ commas:Comma* Close { return node('wholeArray', { name, rank: commas.length + 1 }); }

// Input and output

Transfer
  = "MAT" K transfer:ListTransfer { return { ...transfer, at: offset(), items: asArrays(transfer.items) }; }
  / ListTransfer
ListTransfer
  = verb:("PRINT" / "PUT" / "WRITE" / "REWRITE") K heading:OutputHeading? items:OutputList clauses:ErrorClauses AtEndOfStatement {
      return node('output', { verb, heading: heading ?? {}, items, clauses });
    }
  / verb:InputVerb heading:(@Heading ":" _)? items:(!SkipRest !ErrorClause @(ArrayItem / Target))|1.., Comma| skip:(Comma? SkipRest)? clauses:ErrorClauses {
      return node('input', { verb, heading: heading ?? {}, items, skipsRest: skip !== null, clauses });
    }
InputVerb = ("LINE" K "INPUT" / "LINPUT") K { return 'LINE INPUT'; } / @("INPUT" / "READ" / "REREAD" / "GET") K
SkipRest = "SKIP" K "REST" K
OutputHeading = !["'] @Heading (":" _ / &EndOfStatement)

Heading = parts:HeadingPart|1.., Comma?| { return merged(parts); }
HeadingPart
  = file:File { return { file }; }
  / "USING" K using:(@LineReference !"(" / Value) { return { using }; }
  / "FONT" K !"(" font:Value { return { font }; }
  / "FIELDS" K fields:(ArrayItem / Value) { return { fields }; }
  / prompt:("PROMPT" K @Value / &["'] @Value) { return { prompt }; }
  / position:Position { return { position }; }
File = "#" _ @Value
Position
  = by:("KEY" / "SEARCH") K relation:Relation? value:Value {
      if (relation && relation !== '=' && relation !== '>=') error('= OR >= EXPECTED');
      return { by, orAfter: relation === '>=', value };
    }
  / ("RECORD" / "REC") K !("(" _ Value Close EndOfStatement) ("=" _ / "EQ" K)? value:Value { return { by: 'RECORD', value }; }
  / by:Pointer { return { by }; }
Pointer = word:("BEGIN" / "END" / "APPEND") K { return word === 'BEGIN' ? word : 'END'; }

OutputList = first:OutputItem? rest:(Separator OutputItem?)* { return [first, ...rest.flat()].filter(Boolean); }
Separator = mark:[,;] _ { return node('separator', { mark }); }
OutputItem
  = !Else !ErrorClause @(ArrayItem / Layout / Value)
Layout ""
  = "TAB" _ "(" _ column:Value Close { return node('tab', { column }); }
  / ("NEWPAGE" / "PAGE") K &([,;] / EndOfStatement / ErrorClause) { return node('newPage'); }
ArrayItem = &MatWord "MAT" K name:Name bounds:Arguments? { return node('array', { name, bounds: bounds ?? undefined }); }
MatWord "-" = "MAT" K

ErrorClauses = clauses:(Comma? @ErrorClause|1.., Comma?|)? { return clauses ?? []; }
ErrorClause = name:ClauseName !Else target:LineReference { return { name, target, at: offset() }; }
ClauseName "-" = @("EXIT" / "CONV" / "DUPKEY" / "DUPREC" / "EOF" / "IOERR" / "NOKEY" / "NOREC" / "SOFLOW" / EndPage) K

FileControl
  = "OPEN" K file:File ":" _ ("NAME" K !("," / EndOfStatement))? name:Value parts:(Comma @Attribute)* clauses:ErrorClauses {
      const { length, ...attributes } = merged(parts);
      return node('open', { file, name, attributes, length, clauses });
    }
  / verb:("CLOSE" / "DELETE" / "RESET" / "RESTORE" / "SCRATCH") K heading:Heading (":" _ &(ErrorClause / EndOfStatement))? clauses:ErrorClauses &{ return heading.file; } {
      return node('control', { verb: verb === 'RESTORE' ? 'RESET' : verb, heading, items: [], clauses });
    }
  / "RESTORE" K target:(!Else @LineReference)? { return node('restore', { target: target ?? undefined }); }
  / "MARGIN" K file:(@File [,:]? _)? sides:(Side|1.., Comma?| / right:Value { return [{ right }]; }) {
      return node('margin', { file: file ?? undefined, sides: merged(sides) });
    }
Side = side:("LEFT" / "RIGHT" / "TOP" / "BOTTOM") K value:Value { return { [side.toLowerCase()]: value }; }
Attribute
  = ("ACCESS" K)? access:("INPUT" / "OUTPUT" / "OUTIN") K { return { access }; }
  / ("TYPE" K)? type:("DISPLAY" / "INTERNAL" / "NATIVE") K { return { type }; }
  / ("ORGANIZATION" K)? organization:("SEQUENTIAL" / "STREAM" / "RELATIVE" / "KEYED") K { return { organization }; }
  / ("POINTER" K)? pointer:Pointer { return { pointer }; }
  / ("RECORDS" K)? records:("FIXED" / "VARIABLE") K length:(!ErrorClause @OptionalValue)? { return { records, length: length ?? undefined }; }

// FORM

FormText = _ "FORM" _ @FormItem|1.., Comma|
DataFormText = _ @DataForm
FormItem
  = text:String { return { kind: 'literal', text: text.value }; }
  / count:(@(Number / Bare) "*" _)? form:DataForm { return { ...form, count: count ?? undefined }; }
  / ("NEWPAGE" / "PAGE") K { return { kind: 'PAGE' }; }
  / kind:("X" / "POS" / "SKIP") _ count:OptionalValue { return { kind, count }; }
DataForm
  = "PIC" _ "(" picture:$[^)]+ Close { return { kind: 'field', code: 'PIC', picture: picture.trim() }; }
  / code:("ND" / "NI" / "S" / "L") K { return { kind: 'field', code }; }
  / code:("NC" / "ZD" / "PD" / "N") _ width:Whole places:Places { return { kind: 'field', code, width, places }; }
  / code:("C" / "V" / "G" / "B") ![A-Z] _ width:Whole? places:Places { return { kind: 'field', code, width: width ?? undefined, places }; }
Places = places:("." @Whole)? { return places ?? undefined; }

// Expressions. Conditions and values share one grammar, so that a parenthesis is never parsed twice.

Condition = first:Conjunction rest:(Or Conjunction)* { return chain(first, rest); }
Conjunction = first:Negation rest:(And Negation)* { return chain(first, rest); }
Negation = Not operand:Negation { return node('unary', { operator: 'NOT', operand }); } / Comparison
Comparison = first:Value rest:(Relation Value)|0..1| { return chain(first, rest); }
OptionalValue = value:(!Else @Value)? { return value ?? undefined; }
Value = first:Signed rest:(AddOperator Term)* { return chain(first, rest); }
Signed = operator:Sign operand:Term { return node('unary', { operator, operand }); } / Term
Term = first:Factor rest:(MultiplyOperator Factor)* { return chain(first, rest); }
Factor = first:Primary rest:(PowerOperator Primary)* { return chain(first, rest); }
Primary = Number / of:(Reference / String / Group) range:Range? { return range ? node('substring', { of, ...range }) : of; }
Group = Open inner:Condition Close { return node('group', { inner }); }

// The options look ahead to the matching parenthesis, since trying one reading and then the other would be exponential.
Reference = name:Name args:(!AtRange @Arguments)? { return node('reference', { name, args: args ?? undefined }); }
Range = &AtRange "(" _ from:Value ":" _ to:Value Close { return { from, to }; }
AtRange "-" = bracket:("(" { return offset(); }) &{ return options.opensRange(bracket); }
Arguments = Bracket @Value|1.., Comma| Close
Bare = name:Name { return node('reference', { name }); }

Or "-" = @"OR" K
And "-" = @"AND" K
Not "-" = "NOT" K &[A-Z0-9("'.+-]
Sign "-" = @[-+] _
AddOperator "-" = @[-+&] _
MultiplyOperator "-" = @[*/] !"*" _
PowerOperator "-" = ("**" / [\^\u00ac\u00aa]) _ { return '**'; }
Relation "-" = word:(@("<=" / ">=" / "<>" / "><" / "=<" / "=>" / [=<>]) _ / @("EQ" / "NE" / "LT" / "LE" / "GT" / "GE") K) {
    return RELATIONS[word] ?? word;
  }

LineReference "A LINE NUMBER OR LABEL" = to:(Whole / @$([A-Z] [A-Z0-9_]*) ![$%#] _) { return node('line', { to }); }
Name "A NAME" = @$([A-Z] [A-Z0-9_]* [$%#]?) _
Whole "A WHOLE NUMBER" = digits:$[0-9]+ _ { return Number(digits); }
Number "A NUMBER" = text:$(([0-9]+ ("." [0-9]*)? / "." [0-9]+) ("E" [-+]? [0-9]+)?) _ { return node('number', { text }); }
String = value:Quoted _ { return node('string', { value }); }
Quoted
  = OpenQuote ([^"] / '""')* '"' { return written().slice(1, -1).replaceAll('""', '"'); }
  / OpenApostrophe ([^'] / "''")* "'" { return written().slice(1, -1).replaceAll("''", "'"); }
OpenQuote "A STRING" = '"'
OpenApostrophe "A STRING" = "'"
Open = "(" _
Bracket "-" = "(" _
Close = ")" _
Comma = "," _
Rest = .* { return written(); }
Comment "-" = "!" .*
EndOfLine "-" = "!" / !.
// A lookahead fails in silence, so the second choice is there to say what was expected.
AtEndOfStatement = &EndOfStatement / EndOfStatement
EndOfStatement "END OF STATEMENT" = ":" / "!" / Else / !.
// The end of a keyword.
K "-" = ![A-Z0-9_$%] _
_ "-" = [ \t]*
