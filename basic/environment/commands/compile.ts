import { compile } from '../../compiler/compile.js';
import { compilerSettings, parseCompilerOptions } from '../../compiler/compiler-options.js';
import { nameOf } from '../../files/file-spec.js';
import type { BasicCommand } from '../command.js';
import { resolveFile } from '../files.js';
import { EVERY_LINE, type Operands } from '../operands.js';
import { recordsIn } from '../workspace.js';
import { askForName, loadFile } from './library.js';

/** In parentheses, which may hold others, as in `(MAP FLAG(W))`. */
const OPTION_LIST = /(?:OPT(?:IONS?)?\s*)?(\((?:[^()]|\([^()]*(?:\)|$))*(?:\)|$))/iy;

interface Clauses {
  object?: string;
  out?: string;
  options?: string;
}

function readClauses(operands: Operands): Clauses {
  const clauses: Clauses = {};
  for (let count = 0; count < 3; count++) {
    clauses.object ??= operands.fileClause('OBJect');
    clauses.out ??= operands.fileClause('OUT');
    clauses.options ??= operands.match(OPTION_LIST)?.[1];
  }
  return clauses;
}

export const compileCommand: BasicCommand = {
  name: 'COMpile',
  summary: 'Compile the program into a TEXT file and a LISTING file.',
  usage: ['COMpile [file-spec] [[OPTions] (option ...)] [OBJect (file-spec)] [OUT (file-spec)]'],
  notes: [
    'A file-spec is loaded first. The two files take the name of the workspace unless OBJECT or OUT names them. The options are those of the CMS command BASIC, apart from PROFILE.',
  ],
  run(operands, environment) {
    const { workspace, dialogue, session, runner } = environment;
    const [file, { object, out, options = '' }] = operands.optionalFileThen(() => readClauses(operands));
    const settings = compilerSettings(parseCompilerOptions(options), environment.defaults, environment.site);
    const objectFile = object === undefined ? undefined : resolveFile(object, 'TEXT', session);
    const listingFile = out === undefined ? undefined : resolveFile(out, 'LISTING', session);
    if (file) loadFile(environment, file);
    const records = recordsIn(workspace.select(EVERY_LINE));
    const name =
      workspace.name ?? nameOf(objectFile ?? listingFile ?? resolveFile(askForName(environment), 'TEXT', session));
    runner.forget();
    dialogue.returnCode = compile(session, {
      ...settings,
      name,
      records,
      objectFile,
      listingFile,
      showsCode: dialogue.showsCode,
    });
  },
};
