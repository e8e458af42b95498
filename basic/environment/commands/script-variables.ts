// IMPORT and EXPORT, which IBM's BASIC lacks: they copy between BASIC and the script that is sending the commands.
import type { VariablePool } from '../../../src/kernel/contracts.js';
import { upperCase } from '../../../src/storage/characters.js';
import type { BasicCommand } from '../command.js';
import type { Environment } from '../environment.js';
import { notices, Refusal } from '../notices.js';
import type { Operands } from '../operands.js';
import { exportVariable, importVariable, type ScriptName } from '../transfer.js';

interface Pair {
  readonly name: string;
  readonly script: ScriptName;
}

function scriptNameOf(pool: VariablePool, isRexx: boolean, name: string, given: string | undefined): ScriptName {
  const base = given ?? name.replace(/[$%#]$/, '');
  // EXEC 2 has no stems: its &A1 stands for A.1, and its &A1_2 for A.1.2.
  const stem = isRexx && !base.endsWith('.') ? `${base}.` : base;
  const scalar = base.endsWith('.') ? base : pool.resolve(base);
  if (!pool.isValidName(scalar)) throw new Refusal(notices.badValue(name, `${base} IS NOT A VALID NAME IN THE SCRIPT`));
  return {
    pool,
    scalar,
    isStem: base.endsWith('.'),
    element: (subscripts) => stem + subscripts.join(isRexx ? '.' : '_'),
  };
}

function readPairs(operands: Operands, { session }: Environment, preposition: string): Pair[] {
  const names = operands.list(() => {
    const name = operands.word() ?? operands.fail('A NAME');
    const isArray = operands.match(/\(\s*\)/y) !== undefined;
    const given = operands.accept(preposition)
      ? (operands.match(/[^\s,]+/y)?.[0] ?? operands.fail("THE SCRIPT'S NAME"))
      : undefined;
    return { name, isArray, given: given && upperCase(given) };
  });
  operands.end();
  const { variables, language } = session.scripts.current ?? {};
  if (!variables) throw new Refusal(notices.noScript());
  return names.map(({ name, isArray, given }) => {
    const script = scriptNameOf(variables, language === 'rexx', name, given);
    return { name, script: { ...script, isStem: script.isStem || isArray } };
  });
}

export const importCommand: BasicCommand = {
  name: 'IMPORT',
  summary: "Copy a script's variables and stems into BASIC.",
  usage: ['IMPORT name[()] [FROM variable|stem.] [, ...]'],
  notes: [
    "The script's name is by default the BASIC name without its $, % or #. With () or a stem, name is an array: element 0 of the stem gives its upper bounds, and the array takes that shape.",
    'A program that is stopped gets the values at once. Otherwise immediate statements see them, and the next RUN starts with them.',
  ],
  examples: [
    {
      about: 'Add up a stem in decimal',
      given: {
        'ADDUP EXEC A1': [
          '/* */ address basic',
          'price.0 = 2; price.1 = 1.10; price.2 = 2.25',
          "'IMPORT PRICE()'",
          "'TOTAL = SUM(PRICE)'",
          "'EXPORT TOTAL'",
          'say total',
        ],
      },
      enter: ['ADDUP'],
      shows: ['3.35'],
    },
  ],
  run(operands, environment) {
    for (const { name, script } of readPairs(operands, environment, 'FROM')) importVariable(environment, name, script);
  },
};

export const exportCommand: BasicCommand = {
  name: 'EXPORT',
  summary: "Copy BASIC's variables and arrays out to a script.",
  usage: ['EXPORT name [TO variable|stem.] [, ...]'],
  notes: [
    'Numbers keep all their digits. A(3) goes to A.3 and A(2,3) to A.2.3, and A.0 gets the upper bounds; so element 0 of a one-dimensional array is not copied.',
  ],
  run(operands, environment) {
    for (const { name, script } of readPairs(operands, environment, 'TO')) exportVariable(environment, name, script);
  },
};
