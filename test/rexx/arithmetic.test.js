// Every way in which compiled code can do a sum must give what the reference gives.
import test from 'ava';
import fc from 'fast-check';
import { calculate } from './exact-reference.js';
import { propertyOptions, runRexx } from './support.js';

const digit = fc.constantFrom(...'01234567899990005');
const precision = fc.oneof(fc.integer({ min: 1, max: 22 }), fc.constantFrom(9, 9, 9, 14, 15, 16, 30, 70));

function numbers(digits) {
  const lengths = fc.oneof(
    fc.integer({ min: 1, max: digits + 3 }),
    fc.constant(digits),
    fc.integer({ min: 1, max: 3 }),
  );
  const body = lengths.chain((length) => fc.string({ unit: digit, minLength: length, maxLength: length }));
  const exponent = fc.oneof(
    fc.constant(0),
    fc.integer({ min: -digits - 6, max: 2 }),
    fc.integer({ min: -60, max: 40 }),
  );
  const write = ([sign, text, power]) => sign + (text.replace(/^0+/, '') || '0') + (power === 0 ? '' : `E${power}`);
  const withPoint = ([sign, text, power]) =>
    power < 0 && -power <= text.length
      ? `${sign}${text.slice(0, power)}.${text.slice(power)}`
      : write([sign, text, power]);
  const parts = fc.tuple(fc.constantFrom('', '', '-'), body, exponent);
  return fc.oneof(parts.map(write), parts.map(withPoint));
}

/** The operands are tried as numbers where the code is in line, as strings through INTERPRET, and as constants. */
const program = (operator, digits, fuzz, pairs) => `
numeric digits ${digits}; numeric fuzz ${fuzz}
${pairs.map(([a, b], index) => `say quick('${a}', '${b}') '|' slow(' ${a}', '${b} ') '|' known${index}()`).join('\n')}
exit
${pairs.map(([a, b], index) => `known${index}: signal on syntax; do 1; return '${a}' ${operator} '${b}'; end`).join('\n')}
quick: signal on syntax; parse arg a, b; return a ${operator} b
slow: signal on syntax; interpret 'return arg(1) ${operator} arg(2)'
syntax: return 'Error' rc`;

for (const operator of ['+', '-', '*', '/', '%', '//', '**', '=', '<']) {
  test(`${operator} agrees with the exact reference`, (t) => {
    const cases = precision.chain((digits) => {
      const right = operator === '**' ? fc.integer({ min: -20, max: 40 }).map(String) : numbers(digits);
      const fuzz = '=<'.includes(operator) ? fc.oneof(fc.constant(0), fc.nat(digits - 1)) : fc.constant(0);
      const near = numbers(digits).chain((a) => digit.map((last) => [a, a.replace(/\d(?=E|$)/, last)]));
      const pair =
        operator === '**'
          ? fc.tuple(numbers(digits), right)
          : fc.oneof({ arbitrary: fc.tuple(numbers(digits), right), weight: 4 }, { arbitrary: near, weight: 1 });
      return fc.tuple(fc.constant(digits), fuzz, fc.array(pair, { minLength: 25, maxLength: 25 }));
    });
    const property = fc.property(cases, ([digits, fuzz, pairs]) => {
      const { said } = runRexx(program(operator, digits, fuzz, pairs));
      pairs.forEach(([a, b], index) => {
        const expected = calculate(a, operator, b, digits, fuzz);
        if (said[index] === `${expected} | ${expected} | ${expected}`) return;
        throw new Error(
          `${a} ${operator} ${b} at ${digits} digits and fuzz ${fuzz} is ${expected}, not ${said[index]}`,
        );
      });
    });
    t.notThrows(() => fc.assert(property, { ...propertyOptions(80), endOnFailure: true, includeErrorInReport: true }));
  });
}
