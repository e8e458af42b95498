// A stem keeps its elements in arrays, rows and columns. Whichever it uses, it must behave as one map of whole tails.
import test from 'ava';
import fc from 'fast-check';
import { Stem } from '../../rexx/runtime/stem.js';
import { literalValue } from '../../rexx/numbers/values.js';
import { propertyOptions } from './support.js';

const written = fc.oneof(
  fc.constantFrom('0', '1', '2', '-1', '01', '500', '1.2', '2.A', 'A', 'B', '', '1E2'),
  fc.nat(60).map((number) => `N${number}`),
);
const part = fc.oneof(written, written.map(literalValue));
const step = fc.tuple(
  fc.oneof({ arbitrary: fc.constantFrom('set', 'set', 'get', 'get', 'drop'), weight: 300 }, fc.constant('reset')),
  fc.oneof(fc.tuple(part, part), fc.array(part, { minLength: 1, maxLength: 3 })),
);

function set(stem, parts, value) {
  if (parts.length === 3) stem.setPath(parts, value);
  else stem[parts.length === 1 ? 'set' : 'setPair'](...parts, value);
}

test('a stem is a map from tails to values', (t) => {
  const property = fc.property(fc.array(step, { minLength: 600, maxLength: 600 }), (steps) => {
    const stem = new Stem();
    const model = new Map();
    let initial;
    steps.forEach(([action, parts], value) => {
      const tail = parts.map((one) => one.text ?? one).join('.');
      if (action === 'set') set(stem, parts, value);
      if (action === 'drop') stem.setPath(parts, null);
      if (action === 'set' || action === 'drop') model.set(tail, action === 'set' ? value : undefined);
      if (action === 'reset') {
        stem.reset((initial = value));
        model.clear();
      }
      const found =
        parts.length === 3 ? stem.getPath(parts) : parts.length === 2 ? stem.getPair(...parts) : stem.get(...parts);
      if ((found ?? undefined) !== (model.has(tail) ? model.get(tail) : initial))
        throw new Error(`${tail} is ${found}`);
    });
    t.deepEqual(
      Object.fromEntries(stem.entries()),
      Object.fromEntries([...model].filter(([, value]) => value !== undefined)),
    );
  });
  fc.assert(property, { ...propertyOptions(60), endOnFailure: true });
});
