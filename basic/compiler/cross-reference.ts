// XREF: where each line, label and name of a program unit is used.
import { lineNumberOf, type Mention, type Unit } from '../analysis/model.js';
import { byName, intrinsicMentions, table } from './tables.js';

const MARKS: Readonly<Record<Mention['use'], string>> = { declared: '/', read: '', changed: '*' };

interface Use {
  readonly line: number;
  mark: string;
}

const usesOf = (lines: readonly number[] = [], mark = ''): Use[] => lines.map((line) => ({ line, mark }));

function declaredNames({ nodes, name }: Unit): [string, Use[]][] {
  return nodes.flatMap((node): [string, Use[]][] => {
    const { statement } = node;
    const uses = usesOf([lineNumberOf(node)], MARKS.declared);
    if (statement.kind === 'sub' && name !== undefined) return [[name, uses]];
    return statement.kind === 'typing' ? statement.names.map((typed) => [typed.name, uses]) : [];
  });
}

/** The variables that are passed to a subprogram, which may change them. */
function passedNames({ nodes, typed }: Unit): { name: string; line: number }[] {
  return nodes.flatMap((node) => {
    const args = node.statement.kind === 'call' ? node.statement.args.map((arg) => typed.get(arg)) : [];
    return args.flatMap((arg) =>
      arg?.kind === 'variable' || arg?.kind === 'element' ? { name: arg.symbol.name, line: lineNumberOf(node) } : [],
    );
  });
}

function nameUses(unit: Unit): { name: string; uses: Use[] }[] {
  const found = new Map<string, Use[]>();
  const add = (name: string, uses: readonly Use[]): unknown => found.set(name, [...(found.get(name) ?? []), ...uses]);
  for (const [name, uses] of declaredNames(unit)) add(name, uses);
  for (const { name, mentions } of unit.symbols)
    add(
      name,
      mentions.map(({ line, use }) => ({ line, mark: MARKS[use] })),
    );
  for (const [name, lines] of [...unit.calls, ...intrinsicMentions(unit)]) add(name, usesOf(lines));
  for (const { name, line } of passedNames(unit)) {
    const use = found.get(name)?.find((candidate) => candidate.line === line && candidate.mark === MARKS.read);
    if (use) use.mark = MARKS.changed;
  }
  return [...found].map(([name, uses]) => ({ name, uses })).sort(byName);
}

/** The three tables, or those of them that have rows. Only uses on lines that `includes` accepts are listed. */
export function crossReference(unit: Unit, includes: (line: number) => boolean = () => true): string[][] {
  const { lineMentions, nodes } = unit;
  const format = (uses: readonly Use[]): string =>
    uses
      .filter(({ line }) => includes(line))
      .sort((a, b) => a.line - b.line)
      .map(({ line, mark }) => `${line}${mark}`)
      .join(' ');
  const labels = new Map(nodes.map((node) => [lineNumberOf(node), node.line.label ?? '']));
  const missing = [...lineMentions.keys()].filter((key) => typeof key === 'number');
  const lineRows = [...new Set([...labels.keys(), ...missing])]
    .sort((a, b) => a - b)
    .flatMap((line) => {
      const label = labels.get(line) ?? '';
      const references = format([...usesOf(lineMentions.get(line)), ...usesOf(lineMentions.get(label), ':')]);
      return references !== '' || (label !== '' && includes(line)) ? [[String(line), label, references]] : [];
    });
  const labelRows = lineRows.filter(([, label]) => label !== '').sort((a, b) => byName({ name: a[1] }, { name: b[1] }));
  const nameRows = nameUses(unit).map(({ name, uses }) => [name, format(uses)]);
  return [
    table(['LINE', 'LINE LABEL', 'REFERENCES (:=LABEL) (SORT BY LINE NUMBER)'], lineRows),
    table(['LINE', 'LINE LABEL', 'REFERENCES (:=LABEL) (SORT BY LINE LABEL)'], labelRows),
    table(
      ['NAME', 'REFERENCES (/=DEFINED, *=MODIFIED)'],
      nameRows.filter(([, references]) => references !== ''),
    ),
  ].filter((lines) => lines.length > 0);
}
