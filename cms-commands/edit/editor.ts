// The editor is loaded only when a command needs it, since every command search passes through this family.
export const loadOpening = (): typeof import('./opening.js') => require('./opening.js');
