// MAP: what a program unit declares and calls. Where IBM's gives an offset, this gives the name in the LIST option's code.
import type { NameSymbol, Unit } from '../analysis/model.js';
import { storageName } from '../codegen/places.js';
import { sizeOf } from '../runtime/storage.js';
import { byName, foldWords, intrinsicMentions, table } from './tables.js';

const TYPE_NAMES = { integer: 'INTEGER', decimal: 'DECIMAL', single: 'REAL SINGLE', double: 'REAL DOUBLE' };

const typeOf = ({ type, maxLength }: NameSymbol): string =>
  type === 'string' ? `CHARACTER*${maxLength}` : TYPE_NAMES[type];

/** An array parameter has only its number of dimensions. */
function allocationOf(symbol: NameSymbol): string[] {
  const { name, extents } = symbol;
  const shape = extents.length > 0 ? [String(extents.length), String(sizeOf(extents) || '')] : ['', ''];
  return [name, typeOf(symbol), ...shape, storageName(symbol)];
}

const allocations = (symbols: readonly NameSymbol[]): string[] =>
  table(['NAME', 'TYPE', 'DIMENSIONS', 'ELEMENTS', 'LOCATION'], symbols.map(allocationOf));

const names = (keys: Iterable<string>): string[] => foldWords([...keys].sort().join(' ')).filter((line) => line !== '');

/** Its sections, without those that would be empty. */
export function allocationMap(unit: Unit): string[][] {
  const sorted = [...unit.symbols].sort(byName);
  const functions = sorted.flatMap((symbol) => {
    const parameters = symbol.definition?.parameters.map((parameter) => [
      `  ${parameter.name}`,
      `PARAMETER, ${typeOf(parameter)}`,
    ]);
    return parameters ? [[symbol.name, typeOf(symbol)], ...parameters] : [];
  });
  const sections = {
    'SUBPROGRAM PARAMETERS': allocations(sorted.filter(({ storage }) => storage === 'parameter')),
    'COMMON ALLOCATION': allocations(unit.common),
    'VARIABLE ALLOCATION': allocations(
      sorted.filter(({ storage, kind }) => storage === 'local' && kind !== 'function'),
    ),
    'USER-DEFINED FUNCTIONS (DEFS)': table(['NAME', 'TYPE'], functions),
    'SUBPROGRAMS REFERENCED': names(unit.calls.keys()),
    'INTRINSIC FUNCTIONS REFERENCED': names(intrinsicMentions(unit).keys()),
  };
  return Object.entries(sections).flatMap(([title, lines]) =>
    lines.length > 0 ? [[`***** ${title} *****`, ...lines]] : [],
  );
}
