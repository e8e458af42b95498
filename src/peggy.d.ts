/** A grammar, which the build turns into a parser. The module that imports it states the type of its tree. */
declare module '*.peggy' {
  export function parse(input: string, options?: Record<string, unknown>): unknown;
}
