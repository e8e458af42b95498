// The editor is loaded only when a command needs it, since every command search passes through this family.
/* eslint-disable @typescript-eslint/no-require-imports -- the bundler evaluates each on first use */
export const loadOpening = (): typeof import('./opening.js') => require('./opening.js');
export const loadViewing = (): typeof import('./viewing.js') => require('./viewing.js');
