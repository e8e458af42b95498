/** The encodings that a file's bytes may not tell apart, which `--encoding` chooses among. */
export const SINGLE_BYTE_ENCODINGS = ['latin1', 'windows-1252', 'cp037', 'cp1047'] as const;

export type EncodingName = 'utf-8' | 'utf-16le' | 'utf-16be' | (typeof SINGLE_BYTE_ENCODINGS)[number];
