export const runCp = (): number | undefined => undefined;
