// The functions that work in bytes choose their method by a text's length and characters. Each method must agree with
// a plain statement of what the function does.
import test from 'ava';
import fc from 'fast-check';
import { propertyOptions, runRexx } from './support.js';

const textOf = (characters) =>
  fc.oneof(
    ...[3, 14, 50, 150].map((maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength, size: 'max' })),
  );
const latin1 = textOf('abzAZ09   ,éÿ');
const text = fc.oneof(latin1, textOf('abz  é€Ж😀'));
const hex = (value) => Buffer.from(value, 'latin1').toString('hex').toUpperCase();
const wordsOf = (value) => value.split(' ').filter((word) => word !== '');
const count = fc.integer({ min: 1, max: 30 });

const combined = (combine) => (left, right, pad) =>
  Array.from({ length: Math.max(left.length, right.length) }, (_, index) =>
    String.fromCharCode(combine((left[index] ?? pad).charCodeAt(0), (right[index] ?? pad).charCodeAt(0))),
  ).join('');

const MODELS = {
  'reverse(a)': [[text], (a) => [...a].reverse().join('')],
  'translate(a)': [[text], (a) => a.replace(/[a-z]/g, (letter) => letter.toUpperCase())],
  'translate(a, b, c, "-")': [
    [text, text, text],
    (a, b, c) => [...a].map((one) => ([...c].includes(one) ? ([...b][[...c].indexOf(one)] ?? '-') : one)).join(''),
  ],
  'changestr(a, b, c)': [[fc.constantFrom('a', '  ', 'ab'), text, text], (a, b, c) => b.split(a).join(c)],
  'space(a, b, c)': [[text, fc.nat(2), fc.constantFrom(' ', 'ÿ', '€')], (a, b, c) => wordsOf(a).join(c.repeat(b))],
  'word(a, b) words(a) word(a, b + 1)': [
    [text, count],
    (a, b) => `${wordsOf(a)[b - 1] ?? ''} ${wordsOf(a).length} ${wordsOf(a)[b] ?? ''}`,
  ],
  'words(a) wordpos("a", a, b)': [
    [text, count],
    (a, b) => `${wordsOf(a).length} ${wordsOf(a).indexOf('a', b - 1) + 1}`,
  ],
  'c2x(a) x2c(c2x(a)) b2x(x2b(c2x(a)))': [[latin1], (a) => `${hex(a)} ${a} ${hex(a)}`],
  'd2x(a) x2d(d2x(a))': [
    [fc.oneof(fc.nat(70_000), fc.nat(999_999_999))],
    (a) => `${a.toString(16).toUpperCase()} ${a}`,
  ],
  'c2x(bitxor(a, b))': [[latin1, latin1], (a, b) => hex(combined((x, y) => x ^ y)(a, b, '\0'))],
  'c2x(bitand(a, b, "z"))': [[latin1, latin1], (a, b) => hex(combined((x, y) => x & y)(a, b, 'z'))],
  'c2x(bitor(a, b, "0"))': [[latin1, latin1], (a, b) => hex(combined((x, y) => x | y)(a, b, '0'))],
};

for (const [expression, [parameters, model]] of Object.entries(MODELS)) {
  test(expression, (t) => {
    const property = fc.property(fc.array(fc.tuple(...parameters), { minLength: 20, maxLength: 20 }), (cases) => {
      const calls = cases.map((args) => `call show '${args.join("', '")}'`);
      const { said } = runRexx(`${calls.join('\n')}\nexit\nshow: parse arg a, b, c; say ${expression}; return`);
      t.deepEqual(
        said,
        cases.map((args) => model(...args)),
      );
    });
    fc.assert(property, { ...propertyOptions(15), endOnFailure: true });
  });
}

test('a character with no one-byte code is refused wherever it stands', (t) => {
  for (const call of ["c2x('€')", "c2x('a€')", "bitor('a€', 'b')", "bitor('ab', '€')", "bitand('😀', 'ab', 'c')"])
    t.is(runRexx(`say ${call}`).returnCode, 20_040, call);
});

test('dates agree with the calendar, and only real dates are read', (t) => {
  const FIRST_DAY = new Date(0).setUTCFullYear(1, 0, 1);
  const days = [0, 58, 59, 1154, 146_096, 146_097, 693_653, 693_654, 730_178, 3_652_058];
  days.push(...fc.sample(fc.nat(3_652_058), propertyOptions(300)));
  const iso = days.map((day) => new Date(FIRST_DAY + day * 86_400_000).toISOString().slice(0, 10));
  const { said } = runRexx(days.map((day, at) => `say date('I', ${day}, 'B') date('B', '${iso[at]}', 'I')`).join('\n'));
  t.deepEqual(
    said,
    days.map((day, at) => `${iso[at]} ${day}`),
  );

  const impossible = [
    '19000229 S',
    '20230431 S',
    '20231301 S',
    '00001231 S',
    '2023011 S',
    '23366 J',
    '0 D',
    '1/2/23 U',
  ];
  for (const [written, format] of impossible.map((pair) => pair.split(' ')))
    t.is(runRexx(`say date('B', '${written}', '${format}')`).returnCode, 20_040, written);
});
