// What each intrinsic function takes and gives. The bodies are in the other files of this folder.

/**
 * `x` is a number in the type that the function computes in, `n` a number rounded to an integer, `s` a string, `a` a
 * numeric array, `t` an array of any type, and `e` a value of that array's type.
 */
export type ParameterKind = 'x' | 'n' | 's' | 'a' | 't' | 'e';

/** `same` is the type of the `x` and array arguments together; so is `fraction`, except that it is never INTEGER. */
export type ResultRule = 'same' | 'fraction' | 'integer' | 'decimal' | 'single' | 'double' | 'real' | 'string';

export interface Signature {
  readonly parameters: readonly ParameterKind[];
  readonly required: number;
  /** Whether the last parameter may be repeated. */
  readonly repeats: boolean;
  readonly result: ResultRule;
}

/** By parameters, where those after `?` are optional and `*` repeats the last, and by result. */
const GROUPS: readonly (readonly [parameters: string, result: ResultRule, names: string])[] = [
  ['x', 'same', 'ABS CEIL FP INT IP SGN'],
  ['x', 'fraction', 'ACOS ASIN ATN CEN COS COSH COT CSC DEG EXP FAH LOG LOG2 LOG10 RAD SEC SIN SINH SQR TAN TANH'],
  ['xx', 'fraction', 'ANGLE'],
  ['xx', 'same', 'MOD REM'],
  ['xx*', 'same', 'MAX MIN'],
  ['x?n', 'same', 'ROUND'],
  ['xn', 'fraction', 'TRUNCATE'],
  ['', 'fraction', 'EPS INF PI'],
  ['?x', 'fraction', 'RND'],
  ['x', 'integer', 'IFIX'],
  ['x', 'decimal', 'DEC'],
  ['x', 'single', 'SNG'],
  ['x', 'double', 'DBL'],
  ['x', 'real', 'REAL'],
  ['?a', 'fraction', 'DET'],
  ['aa', 'same', 'DOT'],
  ['a', 'same', 'PRD SUM'],
  ['t?n', 'integer', 'SIZE'],
  ['tn', 'integer', 'UDIM'],
  ['te?n', 'integer', 'SRCH'],
  ['', 'integer', 'CNT CODE DATE ERR FILENUM KEYNUM LINE TIME'],
  ['n', 'integer', 'FILE KLN KPS REC RLN'],
  ['s', 'integer', 'LEN ORD'],
  ['?s', 'integer', 'JDY'],
  ['ss?n', 'integer', 'POS'],
  ['s', 'fraction', 'VAL'],
  ['', 'string', 'DATE$ PARM$ TIME$'],
  ['n', 'string', 'CHR$ FILE$'],
  ['?n', 'string', 'DAT$'],
  ['s', 'string', 'LTRM$ LWRC$ RTRM$ UPRC$'],
  ['sn', 'string', 'LPAD$ RPAD$ RPT$'],
  ['snss', 'string', 'SREP$'],
  ['x', 'string', 'STR$'],
];

export const signatures: ReadonlyMap<string, Signature> = new Map(
  GROUPS.flatMap(([pattern, result, names]) => {
    const parameters = [...pattern.replace(/[?*]/, '')] as ParameterKind[];
    const required = pattern.includes('?') ? pattern.indexOf('?') : parameters.length;
    const signature = { parameters, required, repeats: pattern.endsWith('*'), result };
    return names.split(' ').map((name) => [name, signature] as const);
  }),
);

export const isIntrinsic = (name: string): boolean => signatures.has(name);

const ARRAY_FUNCTIONS = ['INV', 'TRN', 'AIDX', 'DIDX', 'ASORT', 'DSORT'] as const;
export type ArrayFunction = (typeof ARRAY_FUNCTIONS)[number];

/** The MAT functions that take an array. */
export const isArrayFunction = (name: string): name is ArrayFunction => ARRAY_FUNCTIONS.includes(name as ArrayFunction);
