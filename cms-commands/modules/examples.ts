// What the examples in this family start from.
export const GREETER = { 'HELLO BASIC A1': ['10 PRINT "Hello, "; PARM$', '20 END'] };

/** Compiles it without a word. */
export const COMPILE_GREETER = 'PIPE CMS BASIC HELLO | HOLE';
