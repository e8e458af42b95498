// Finds the PIPE, CALLPIPE and ADDPIPE commands in a REXX program that are made only of literal strings.

const TOKEN = /\/\*|(['"])((?:(?!\1)[^]|\1\1)*)\1([xX](?![\w.]))?|\|\||[\w.!?@#$]+|[^]/y;

function endOfComment(source, from) {
  const mark = /\/\*|\*\//g;
  mark.lastIndex = from;
  for (let depth = 1; depth > 0;) {
    const match = mark.exec(source);
    if (!match) return source.length;
    depth += match[0] === '/*' ? 1 : -1;
  }
  return mark.lastIndex;
}

/** Each clause as a list of tokens: `{ text }` for a string, a blank, or any other token as it is written. */
function* clausesIn(source) {
  let clause = [];
  for (let index = 0; index < source.length;) {
    TOKEN.lastIndex = index;
    const [token, quote, body, isHex] = TOKEN.exec(source);
    index = token === '/*' ? endOfComment(source, index + 2) : TOKEN.lastIndex;
    const last = clause.findLastIndex((one) => one !== ' ');
    if (token === '\n' && clause[last] === ',') {
      clause.splice(last, Infinity, ' ');
    } else if (token === '\n' || token === ';' || /^(then|else|otherwise)$/i.test(token)) {
      yield clause;
      clause = [];
    } else if (quote) {
      const hex = () => Buffer.from(body.replaceAll(' ', ''), 'hex').toString('latin1');
      clause.push({ text: isHex ? hex() : body.replaceAll(quote + quote, quote) });
    } else if (token !== '/*') {
      clause.push(/\s/.test(token) ? ' ' : token);
    }
  }
}

function valueOf(tokens) {
  let [value, gap] = ['', undefined];
  for (const token of tokens) {
    if (token === '||') gap = '';
    else if (token === ' ') gap ??= ' ';
    else if (typeof token === 'string') return undefined;
    else [value, gap] = [value + (gap ?? '') + token.text, undefined];
  }
  return value;
}

/** The specification of each such command; undefined for one with a variable in it. */
export function* pipelinesIn(source) {
  const command = /^\s*(PIPE|CALLPIPE|ADDPIPE)\b/i;
  for (const clause of clausesIn(source)) {
    const first = clause.findIndex((token) => typeof token !== 'string');
    if (first < 0 || !/^\s*(address +\w+\s*)?$/i.test(clause.slice(0, first).join(''))) continue;
    if (command.test(clause[first].text)) yield valueOf(clause.slice(first))?.replace(command, '');
  }
}
