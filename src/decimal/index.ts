export { add, compare, divide, integerDivide, multiply, remainder, subtract } from './arithmetic.js';
export { digitString, fromDouble, parse, toDouble, toExactString } from './conversion.js';
export * from './decimal.js';
export { bigPower, countBigDigits, countDigits, fitsDigits, POWERS } from './powers.js';
export * from './rounding.js';
