/** The encodings that a file's bytes may not tell apart, which `--encoding` chooses among. */
export const CHOOSABLE_ENCODINGS = ['latin1', 'windows-1252', 'cp037', 'cp1047', 'utf-8'] as const;

export type EncodingName = 'utf-16le' | 'utf-16be' | (typeof CHOOSABLE_ENCODINGS)[number];
