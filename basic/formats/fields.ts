// Converts between a value and the characters of one FORM field.
import { padCharacters, trimBlanks } from '../../src/storage/characters.js';
import { parseDecimal, type Dec } from '../numbers/scaled.js';
import type { Machine } from '../runtime/machine.js';
import { fitText } from '../runtime/operations.js';
import type { Value } from '../runtime/storage.js';
import type { DataForm, FieldCode } from '../syntax/tree.js';
import { fixedBinary, fromHex, hexadecimalFloat, internalDecimal, packed, toHex, zoned, type Codec } from './binary.js';
import { widthOf } from './form.js';
import { fixedDigits } from './number-text.js';
import { editNumber, parsePicture, type Picture } from './picture.js';

const CODECS: Partial<Record<FieldCode, Codec>> = {
  NC: zoned,
  ZD: zoned,
  PD: packed,
  B: fixedBinary,
  NI: fixedBinary,
  S: hexadecimalFloat,
  L: hexadecimalFloat,
  ND: internalDecimal,
};

export const isPrintable = ({ code }: DataForm): boolean => !(code in CODECS);

const pictures = new WeakMap<DataForm, Picture>();

function plainNumber(value: Dec, width: number, places: number): string | undefined {
  const { isNegative, whole, fraction } = fixedDigits(value, places);
  const text = (before: string): string => `${isNegative ? '-' : ''}${before}${places > 0 ? '.' : ''}${fraction}`;
  const full = text(whole || '0');
  const fitted = full.length > width && places > 0 ? text(whole) : full;
  return fitted.length > width ? undefined : fitted.padStart(width);
}

/** Undefined when a number does not fit. `overflow` is the exception for a string that does not. */
export function encodeField(m: Machine, field: DataForm, value: Value, overflow: number): string | undefined {
  const { code, places = 0, picture } = field;
  const width = widthOf(field);
  if (typeof value === 'string') {
    if (code !== 'C' && code !== 'V' && code !== 'G' && code !== 'PIC') m.fail(-8105);
    return padCharacters(fitText(m, value, width, overflow), width);
  }
  if (code === 'C' || code === 'V') m.fail(-8106);
  if (picture !== undefined) {
    if (!pictures.has(field)) pictures.set(field, parsePicture(picture) as Picture);
    return editNumber(value, pictures.get(field) as Picture);
  }
  const codec = CODECS[code];
  if (!codec) return plainNumber(value, width, places);
  const hex = codec.encode(value, width, places);
  return hex && fromHex(hex);
}

/** What PIC wrote, read back by NC: the field's decimal places outrank a point in the text. */
function editedNumber(text: string, places: number | undefined): Dec | undefined {
  const [, digits, exponent = ''] =
    /^([\d.]*)(E[+-]?\d+)?$/.exec(text.replace(/CR|D[BR]|(?<!E)[+-]|[$*/, ]/g, '')) ?? [];
  if (digits === undefined) return undefined;
  const sign = /CR|D[BR]|(?<!E)-/.test(text) ? '-' : '';
  if (places === undefined) return parseDecimal(sign + (digits || '0') + exponent);
  return parseDecimal(`${sign}${digits.replace('.', '') || '0'}E${Number(exponent.slice(1)) - places}`);
}

/** `notNumeric` is the exception for characters that are not a number. */
export function decodeField(
  m: Machine,
  field: DataForm,
  text: string,
  wantsString: boolean,
  notNumeric: number,
): Value {
  const { code, places } = field;
  if (code === 'PIC') m.fail(-8306);
  if (code === 'C' || code === 'V') return wantsString ? (code === 'C' ? text : trimBlanks(text)) : m.fail(-8106);
  if (wantsString && (code === 'G' || code === 'N')) return code === 'G' ? trimBlanks(text) : text.trim();
  if (wantsString) m.fail(8104);
  const codec = CODECS[code];
  if (codec) {
    const value = codec.decode(toHex(text), places ?? 0);
    return value ?? (code === 'NC' ? editedNumber(text, places) : undefined) ?? m.fail(notNumeric);
  }
  const number = text.trim() || '0';
  if (/^[+-]?[\d.]+E[+-]?\d+$/i.test(number)) m.fail(-8302);
  return parseDecimal(places && !number.includes('.') ? `${number}E-${places}` : number) ?? m.fail(notNumeric);
}
