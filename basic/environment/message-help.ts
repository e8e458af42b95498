// The pages that HELP shows for a message code, made from the three catalogues.
import { foldWords } from '../compiler/tables.js';
import { exceptionCodes, exceptionKind, messageCode } from '../runtime/exception-codes.js';
import { diagnostics, RETURN_CODES, type Complaint } from '../syntax/diagnostics.js';
import { notices } from './notices.js';

/** By the first digits of the number. */
const ADVICE: readonly (readonly [prefix: string, advice: string])[] = [
  ['BAS001', 'This only tells you what has happened.'],
  [
    'BAS00',
    'It is about the command or immediate statement that was just entered. HELP followed by the name of the command gives its format.',
  ],
  [
    'BAS32',
    'The line is well formed, but a name or a value in it does not agree with the declarations of its program unit.',
  ],
  ['BAS33', 'The fault is in how the lines fit together. LIST XREF shows what refers to each line.'],
  ['BAS34', 'The FIPS option asks for this. The program runs all the same.'],
  [
    'BAS3',
    'The line is not well formed. The digit under it marks where it stopped making sense. It is kept, so that CHANGE can mend it; LIST ERROR ALL shows every such line.',
  ],
];

const catalogue = (): Complaint[] =>
  [...Object.values(notices), ...Object.values(diagnostics)].map((make) =>
    (make as (...inserts: string[]) => Complaint)('...', '...', '...'),
  );

function complaintPage({ code, level, text }: Complaint): string[] {
  const advice = ADVICE.find(([prefix]) => code.startsWith(prefix))?.[1] ?? '';
  return [
    `${code} ${text.replaceAll('....', '...')}`,
    '',
    ...foldWords(advice),
    '',
    `RETURN CODE: ${RETURN_CODES[level]}`,
  ];
}

function exceptionPage(code: number): string[] {
  const { condition, clause, isWarning, text } = exceptionKind(code);
  return [
    `${messageCode(code)}${isWarning ? 'W' : 'S'} LINE n. ${text}.`,
    '',
    `Unless the program traps it, the message is shown and the program ${isWarning ? 'goes on' : 'ends'}.`,
    '',
    `EXCEPTION CODE: ${code}`,
    `ON CONDITION: ${condition}`,
    `EXIT CONDITION: ${clause ?? 'NONE'}`,
  ];
}

/** For a code such as BAS30122, BLI-8328 or BLI02001S. Undefined if there is no such message. */
export function messagePage(request: string): string[] | undefined {
  const [, product, sign, digits] = /^(BAS|BLI)([-N]?)(\d+)[IWES]?$/.exec(request) ?? [];
  if (product === 'BLI') {
    const wanted = Number(digits) * (sign ? -1 : 1);
    const code = [wanted, -wanted].find((candidate) => exceptionCodes().includes(candidate));
    return code === undefined ? undefined : exceptionPage(code);
  }
  const complaint = product && catalogue().find(({ code }) => code.slice(3, -1) === digits);
  return complaint ? complaintPage(complaint) : undefined;
}

export const allMessagePages = (): string[][] => [
  ...catalogue().map(complaintPage),
  ...exceptionCodes()
    .sort((a, b) => Math.abs(a) - Math.abs(b))
    .map(exceptionPage),
];
