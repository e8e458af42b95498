/** What a comparison operator asks. */
export interface Comparison {
  /** Whether it compares characters. Otherwise it compares numbers. */
  readonly isStrict: boolean;
  /** `order` is negative, zero or positive. */
  holds(order: number): boolean;
}

export const COMPARISON = /[¬ª^\\/]==?|==|<<=?|>>=?|<>|><|[<>]=?|=/y;

export function comparisonFor(operator: string): Comparison {
  const isStrict = /==|<<|>>/.test(operator);
  const isNegated = !'<>='.includes(operator[0]);
  const [less, equal, more] = ['<', '=', '>'].map((sign) => operator.includes(sign) !== isNegated);
  return { isStrict, holds: (order) => (order === 0 ? equal : order < 0 ? less : more) };
}
