// Both languages substitute text before they know what a statement is, so they are interpreted. Each line is split
// into words once (script.ts), and a word is substituted only when its statement asks for it (words.ts).
import type { Language } from '../kernel/contracts.js';
import { checkCmsExec } from './cms-exec/check.js';
import { CmsExecInterpreter } from './cms-exec/interpreter.js';
import { checkExec2 } from './exec2/check.js';
import { Exec2Interpreter } from './exec2/interpreter.js';

export const exec2: Language = {
  run: (frame, session) => ({ returnCode: new Exec2Interpreter(frame, session).run() }),
  check: checkExec2,
};

export const cmsExec: Language = {
  run: (frame, session) => ({ returnCode: new CmsExecInterpreter(frame, session).run() }),
  check: checkCmsExec,
};
