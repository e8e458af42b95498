import { bigCoefficientAt, roundAt, type Numeric } from '../../decimal/index.js';
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { upperCase } from '../../storage/characters.js';
import { numberText } from '../numbers.js';

export const DEFAULT_PICTURE = '----------9';
const DRIFTING = 'S+-$';

/**
 * 9 is a digit; Z, * and Y are digits that show a blank or an asterisk for a leading zero (Y for any zero). S + - $
 * are signs, and drift up to the first digit when repeated. V is the unseen decimal point, which is otherwise at the
 * period. Comma, slash, period and B (a blank) are shown once a digit has been.
 */
export function pictureFormat(written: string): (value: Numeric) => string {
  const picture = [...upperCase(written)];
  if (!/^[9Z*YS+\-$V.,/B]{1,255}$/.test(picture.join(''))) throw pipeMessages.badOperand(written);
  const isDigit = picture.map(
    (code, index) => '9Z*Y'.includes(code) || (DRIFTING.includes(code) && picture.indexOf(code) < index),
  );
  const point = picture.includes('V') ? picture.indexOf('V') : picture.indexOf('.');
  const places = isDigit.filter(Boolean).length;
  const decimals = point < 0 ? 0 : isDigit.slice(point).filter(Boolean).length;
  const drifter = picture.find((code, index) => isDigit[index] && DRIFTING.includes(code));

  return (value) => {
    const scaled = bigCoefficientAt(roundAt(value, -decimals), -decimals);
    const isNegative = scaled < 0n;
    const digits = (scaled === 0n ? '' : String(isNegative ? -scaled : scaled)).padStart(places, '0');
    if (digits.length > places) throw pipeMessages.pictureTooSmall(numberText(value), written);
    const signs: Record<string, string> = { S: isNegative ? '-' : '+', '+': isNegative ? ' ' : '+', $: '$' };
    signs['-'] = isNegative ? '-' : ' ';

    let [text, next, isSignificant, filler] = ['', 0, false, ' '];
    function becomeSignificant(): void {
      if (!isSignificant && drifter && text !== '') text = text.slice(0, -1) + signs[drifter];
      isSignificant = true;
    }
    picture.forEach((code, index) => {
      if (index === point && (scaled !== 0n || picture.includes('9', index))) becomeSignificant();
      if (code === '*') filler = '*';
      if (isDigit[index]) {
        const digit = digits[next++];
        if (digit !== '0' || code === '9') becomeSignificant();
        text += isSignificant && !(code === 'Y' && digit === '0') ? digit : filler;
      } else if (DRIFTING.includes(code)) {
        text += code === drifter ? ' ' : signs[code];
      } else if (code !== 'V') {
        text += isSignificant && code !== 'B' ? code : filler;
      }
    });
    return text;
  };
}
