// A character beyond U+FFFF is two units of a JavaScript string, but one character to REXX. Until such a character has
// entered a run, its string functions count units and pay nothing. After that, a call that meets one runs on stand-ins.
import { hasWideCharacters } from '../../src/storage/characters.js';
import type { Builtin } from '../builtins/definition.js';
import { RexxError } from '../errors.js';

type Body = Builtin['body'];

const WIDE = /[\ud800-\udbff][\udc00-\udfff]/g;
const FIRST_STAND_IN = 0xffff;
const LAST_STAND_IN = 0x100;

/** Runs a function with each wide character replaced by a single unit that none of its arguments has. */
function countingCharacters(body: Body): Body {
  return (...args) => {
    const strings = args.filter((argument) => typeof argument === 'string');
    if (!strings.some(hasWideCharacters)) return body(...args);
    const inUse = new Set(strings.join(' ').split(''));
    const standIns = new Map<string, string>();
    const originals = new Map<string, string>();
    let code = FIRST_STAND_IN;
    const standIn = (wide: string): string => {
      const known = standIns.get(wide);
      if (known !== undefined) return known;
      while (inUse.has(String.fromCharCode(code))) code--;
      if (code < LAST_STAND_IN) throw new RexxError(5, 'The arguments have too many different characters');
      const unit = String.fromCharCode(code--);
      standIns.set(wide, unit);
      originals.set(unit, wide);
      return unit;
    };
    const result = body(
      ...args.map((argument) => (typeof argument === 'string' ? argument.replace(WIDE, standIn) : argument)),
    );
    return typeof result === 'string' ? result.replace(/[^\0-\xff]/g, (unit) => originals.get(unit) ?? unit) : result;
  };
}

const isLowSurrogate = (unit: number): boolean => unit >= 0xdc00 && unit <= 0xdfff;

export class Characters {
  isWide = false;
  private readonly bindings = new Map<Builtin, { body: Body }>();

  inspect(value: string): void {
    // A search flattens a string that was built in pieces much sooner than a regular expression would, and in text
    // of single bytes it sees at once that this unit cannot be there.
    if (!this.isWide && (value.includes('\ud83d') || hasWideCharacters(value))) this.widen();
  }

  widen(): void {
    this.isWide = true;
    for (const [builtin, binding] of this.bindings) binding.body = countingCharacters(builtin.body);
  }

  /** What a call site holds. */
  bind(builtin: Builtin): { body: Body } {
    const binding = this.bindings.get(builtin) ?? {
      body: this.isWide ? countingCharacters(builtin.body) : builtin.body,
    };
    this.bindings.set(builtin, binding);
    return binding;
  }

  /** The index that is `count` characters on from `from`, kept within the string. */
  move(string: string, from: number, count: number): number {
    if (this.isWide) return moveByCharacters(string, from, count);
    return Math.max(0, Math.min(from + count, string.length));
  }
}

function moveByCharacters(string: string, from: number, count: number): number {
  const step = Math.sign(count);
  let index = from;
  for (let left = Math.abs(count); left > 0 && index + step >= 0 && index + step <= string.length; left--) {
    index += step;
    if (index > 0 && isLowSurrogate(string.charCodeAt(index))) index += step;
  }
  return index;
}
