// SQL/DS's statements, giving the types in tree.ts. Conditions and values share one ladder of precedence, so that
// no parenthesis is ever read twice.
{{
  const RESERVED = new Set(`ALL AND ANY AS ASC BETWEEN BY CASE CROSS DESC DISTINCT ELSE END ESCAPE EXCEPT EXISTS FETCH FOR
    FROM FULL GROUP HAVING IN INNER INTERSECT INTO IS JOIN LEFT LIKE LIMIT NATURAL NOT NULL ON OR ORDER RIGHT SELECT SET THEN
    UNION USER VALUES WHEN WHERE`.split(/\s+/));
  const negated = (isNegated, operand) => (isNegated ? { kind: 'not', operand } : operand);
  const chain = (first, rest) => rest.reduce((left, step) => ({ ...step, left }), first);
}}

Statement = _ @(Selection / Insert / Statistics / Update / Delete / Create / Alter / Drop / Control / Administration) (";" _)?

Selection = query:Query ("FOR"i K ("UPDATE"i K ("OF"i K Name|1.., Comma|)? / ("FETCH"i / "READ"i) K "ONLY"i K))?
  { return { kind: 'select', query }; }

Insert = "INSERT"i K "INTO"i K table:Table columns:Names? values:("VALUES"i K @List|1.., Comma| / Query / Nested)
  { return { kind: 'insert', table, columns, values }; }

Update = "UPDATE"i K table:Table alias:Alias? "SET"i K assignments:Assignment|1.., Comma| where:Where?
  { return { kind: 'update', table, alias, assignments, where }; }

Assignment = column:Name "=" _ value:Expression { return { column, value }; }

Delete = "DELETE"i K "FROM"i K table:Table alias:Alias? where:Where?
  { return { kind: 'delete', table, alias, assignments: [], where }; }

Create = "CREATE"i K @(CreateTable / CreateView / CreateIndex / CreateSynonym)

CreateTable = "TABLE"i K table:Table Open parts:(Key / Column)|1.., Comma| Close ("IN"i K Table)?
  { return { kind: 'createTable', table, parts }; }

Key = key:KeyKind columns:Names { return { key, columns }; }
KeyKind = "UNIQUE"i K { return 'UNIQUE'; } / "PRIMARY"i K "KEY"i K { return 'PRIMARY KEY'; }

Column = name:Name type:Type sizes:(Open @Count|1..2, Comma| Close)? rules:Rule*
  { return { name, type, sizes: (sizes ?? []).map(Number), rules }; }

Type
  = "SMALLINT"i K { return 'SMALLINT'; }
  / ("INTEGER"i / "INT"i) K { return 'INTEGER'; }
  / "BIGINT"i K { return 'BIGINT'; }
  / ("DECIMAL"i / "DEC"i / "NUMERIC"i) K { return 'DECIMAL'; }
  / (("FLOAT"i / "REAL"i) K / "DOUBLE"i K ("PRECISION"i K)?) { return 'FLOAT'; }
  / (("LONG"i K)? "VARCHAR"i K / ("CHARACTER"i / "CHAR"i) K "VARYING"i K) { return 'VARCHAR'; }
  / ("CHARACTER"i / "CHAR"i) K { return 'CHAR'; }

Rule = "NOT"i K "NULL"i K { return 'NOT NULL'; } / KeyKind / "DEFAULT"i K value:Signed { return { default: value }; }

CreateView = "VIEW"i K table:Table columns:Names? "AS"i K query:Query
  { return { kind: 'createView', table, columns, query }; }

// An index serves both directions.
CreateIndex = unique:("UNIQUE"i K)? "INDEX"i K index:Table "ON"i K table:Table Open columns:(@Name Direction?)|1.., Comma| Close
  { return { kind: 'createIndex', index, table, isUnique: unique !== null, columns }; }

CreateSynonym = "SYNONYM"i K synonym:Name "FOR"i K table:Table { return { kind: 'createSynonym', synonym, table }; }

Alter = "ALTER"i K "TABLE"i K table:Table "ADD"i K ("COLUMN"i K)? column:Column { return { kind: 'addColumn', table, column }; }

Drop = "DROP"i K what:("TABLE"i / "VIEW"i / "INDEX"i / "SYNONYM"i) K table:Table
  { return { kind: 'drop', what: what.toUpperCase(), table }; }

Statistics = "UPDATE"i K ("ALL"i K)? "STATISTICS"i K "FOR"i K ("TABLE"i / "DBSPACE"i) K Table { return { kind: 'statistics' }; }

Control
  = verb:("COMMIT"i / "ROLLBACK"i) K ("WORK"i K)? ("RELEASE"i K)? { return { kind: verb.toLowerCase() }; }
  / "LOCK"i K "TABLE"i K table:Table "IN"i K ("SHARE"i / "EXCLUSIVE"i) K "MODE"i K { return { kind: 'lock', table }; }
  / "SETOPT"i K value:$.* { return { kind: 'setNull', value }; }

Administration = verb:("GRANT"i / "REVOKE"i / "ACQUIRE"i / "CONNECT"i / "COMMENT"i / "LABEL"i) K .+
  { return { kind: 'administration', verb: verb.toUpperCase() }; }

// Queries

Query = first:Select rest:(Connective Select)* order:("ORDER"i K "BY"i K @Ordering|1.., Comma|)? limit:Limit?
  { return { selects: [first, ...rest.map((pair) => pair[1])], connectives: rest.map((pair) => pair[0]), order, limit }; }

Nested = Open @Query Close

Connective
  = "UNION"i K "ALL"i K { return 'UNION ALL'; }
  / word:("UNION"i / "EXCEPT"i / "INTERSECT"i) K { return word.toUpperCase(); }

Ordering = key:Expression direction:Direction? { return { key, isDescending: direction?.toUpperCase() === 'DESC' }; }
Direction = @("ASC"i / "DESC"i) K
Limit = "LIMIT"i K @Count / "FETCH"i K "FIRST"i K @Count ("ROWS"i / "ROW"i) K "ONLY"i K

Select = "SELECT"i K isDistinct:Quantity items:Item|1.., Comma| sources:("FROM"i K @Sources)? where:Where?
  groups:("GROUP"i K "BY"i K @Expression|1.., Comma|)? having:("HAVING"i K @Expression)?
  { return { isDistinct, items, sources: sources ?? [], where, groups, having }; }

Quantity = word:(@("DISTINCT"i / "ALL"i) K)? { return word?.toUpperCase() === 'DISTINCT'; }
Item = allOf:(@Name "." _)* "*" _ { return { allOf }; } / value:Expression alias:Alias? { return { value, alias }; }
Alias = ("AS"i K)? @Name
Where = "WHERE"i K @Expression

Sources = first:Source rest:Joined* { return [first, ...rest]; }
Source = from:(Table / Nested) alias:Alias? { return { from, alias, join: ',' }; }
Joined
  = (Comma / "CROSS"i K "JOIN"i K) @Source
  / left:("LEFT"i K ("OUTER"i K)?)? ("INNER"i K)? "JOIN"i K source:Source "ON"i K on:Expression
    { return { ...source, join: left ? 'LEFT JOIN' : 'JOIN', on }; }

// Expressions

Expression = first:Conjunction rest:("OR"i K right:Conjunction { return { kind: 'or', right }; })* { return chain(first, rest); }
Conjunction = first:Negation rest:("AND"i K right:Negation { return { kind: 'and', right }; })* { return chain(first, rest); }
Negation = nots:("NOT"i K)* operand:Predicate { return negated(nots.length % 2, operand); }

Predicate
  = "EXISTS"i K query:Nested { return { kind: 'exists', query }; }
  / left:Sum test:Test? { return test ? test(left) : left; }

Test
  = operator:Comparison word:("ANY"i / "SOME"i / "ALL"i) K query:Nested
    { return (left) => ({ kind: word.toUpperCase() === 'ALL' ? 'all' : 'any', operator, left, query }); }
  / operator:Comparison right:Sum { return (left) => ({ kind: 'compare', operator, left, right }); }
  / "IS"i K not:("NOT"i K)? "NULL"i K { return (operand) => negated(not, { kind: 'isNull', operand }); }
  / not:("NOT"i K)? test:Membership { return (left) => negated(not, { ...test, left }); }

Membership
  = "BETWEEN"i K low:Sum "AND"i K high:Sum { return { kind: 'between', values: [low, high] }; }
  / "IN"i K &(Open "SELECT"i K) query:Nested { return { kind: 'any', operator: '=', query }; }
  / "IN"i K !(Open "SELECT"i K) values:List { return { kind: 'in', values }; }
  / "LIKE"i K pattern:Sum escape:("ESCAPE"i K @Sum)? { return { kind: 'like', pattern, escape }; }

Comparison
  = Not "=" _ { return '<>'; }
  / Not "<" _ { return '>='; }
  / Not ">" _ { return '<='; }
  / @("<>" / "<=" / ">=" / [=<>]) _

Not = [¬^!ª]

Sum = first:Product rest:(Adding / Joining)* { return chain(first, rest); }
Adding = operator:[-+] _ right:Product { return { kind: 'arithmetic', operator, right }; }
Joining = ("||" / "¦¦" / "³³") _ right:Product { return { kind: 'concatenate', right }; }
Product = first:Signed rest:(operator:[*/] _ right:Signed { return { kind: 'arithmetic', operator, right }; })*
  { return chain(first, rest); }

Signed = signs:(@[-+] _)* operand:Primary
  { return signs.filter((sign) => sign === '-').length % 2 ? { kind: 'negate', operand } : operand; }

Primary
  = text:$(([0-9]+ ("." [0-9]*)? / "." [0-9]+) ("E"i [-+]? [0-9]+)?) _ { return { kind: 'number', text }; }
  / "'" text:$([^'\0] / "''")* "'" _ { return { kind: 'string', text: text.replaceAll("''", "'") }; }
  / ":" digits:Count { return { kind: 'placeholder', index: Number(digits) - 1 }; }
  / word:("NULL"i / "USER"i) K { return { kind: word.toLowerCase() }; }
  / Case
  / Open @(query:Query { return { kind: 'subquery', query }; } / Expression) Close
  / name:Name Open "*" _ Close { return { kind: 'call', name, isDistinct: false, args: [] }; }
  / name:Name Open isDistinct:Quantity args:Expression|1.., Comma| Close { return { kind: 'call', name, isDistinct, args }; }
  / path:Name|1..3, "." _| { return { kind: 'column', path }; }

Case = "CASE"i K left:Expression? arms:("WHEN"i K @Expression "THEN"i K @Expression)+ otherwise:("ELSE"i K @Expression)? "END"i K {
  const tested = (right) => (left ? { kind: 'compare', operator: '=', left, right } : right);
  return { kind: 'case', arms: arms.map(([when, then]) => ({ when: tested(when), then })), otherwise };
}

List = Open @Expression|1.., Comma| Close

// Words

Table = first:Name second:("." _ @Name)? { return second ? { owner: first, name: second } : { name: first }; }
Names = Open @Name|1.., Comma| Close

Name
  = word:$([A-Za-z@#$] Letter*) !{ return RESERVED.has(word.toUpperCase()); } _ { return word.toUpperCase(); }
  / '"' text:$([^"\0] / '""')+ '"' _ { return text.replaceAll('""', '"'); }

Count = @$[0-9]|1..9| _
Letter = [A-Za-z0-9@#$_]
Open = "(" _
Close = ")" _
Comma = "," _

// The end of a keyword.
K = !Letter _
_ = ([ \t\r\n] / "--" [^\n]*)*
