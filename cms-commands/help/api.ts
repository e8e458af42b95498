// What a terminal needs for a HELP browser, completion and syntax hints.
export { helpDisplay } from './display.js';
export { findHelp } from './find.js';
export { DETAIL_SECTIONS, SECTIONS, type Block, type HelpPage, type MenuEntry, type Section } from './page.js';
export { pageLines } from './page-lines.js';
export { allSubjects, titleOf, usageOf, type Subject } from './subjects.js';
