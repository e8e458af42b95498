// The editor is loaded only when a command needs it, since every command search passes through this family.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- the bundler evaluates it on first use
export const loadOpening = (): typeof import('./opening.js') => require('./opening.js');
