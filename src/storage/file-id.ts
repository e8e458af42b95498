/** A CMS file identifier, in upper case. `mode` is a letter, a letter and a digit, or `*`. */
export interface FileId {
  readonly name: string;
  readonly type: string;
  readonly mode: string;
}

const NAME = /^[A-Za-z0-9$#@+\-:_]{1,8}$/;

export const isValidName = (word: string): boolean => NAME.test(word);

export const isValidMode = (mode: string): boolean => /^[A-Z][0-6]?$/.test(mode);

/** The first character that a filename or filetype may not hold, apart from those in `alsoAllowed`. */
export function invalidCharacter(word: string, alsoAllowed = ''): string | undefined {
  return [...word].find((character) => !NAME.test(character) && !alsoAllowed.includes(character));
}

/** The digit of a filemode such as `A2`, when it has one. */
export const modeNumberOf = (mode: string): number | undefined => (mode.length > 1 ? Number(mode[1]) : undefined);

/** `HELLO EXEC A1`, as messages give it. */
export const formatFileId = ({ name, type, mode }: FileId): string => `${name} ${type} ${mode}`.trimEnd();

/** `HELLO    EXEC     A1`, as listings give it. */
export const alignFileId = ({ name, type, mode }: FileId): string => `${name.padEnd(8)} ${type.padEnd(8)} ${mode}`;

export const isPattern = (word: string): boolean => word.includes('*') || word.includes('%');

/** A test for a filename or filetype pattern, where `*` is any run of characters and `%` is any one. */
export function nameMatcher(pattern: string): (word: string) => boolean {
  if (!isPattern(pattern)) return (word) => word === pattern;
  const source = pattern
    .replace(/[^A-Za-z0-9*%]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('%', '.');
  const expression = new RegExp(`^${source}$`);
  return (word) => expression.test(word);
}

/** The filename and filetype of a host file, or undefined when its name does not fit a file id. */
export function splitHostName(hostName: string): { name: string; type: string } | undefined {
  const [name, type, ...more] = hostName.split('.');
  if (type === undefined || more.length > 0 || !isValidName(name) || !isValidName(type)) return undefined;
  return { name: name.toUpperCase(), type: type.toUpperCase() };
}
