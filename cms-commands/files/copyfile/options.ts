import { converted, keyword, wholeNumber, word } from '../../../src/kernel/syntax/operands.js';
import { flag, oneOf, valued, type ChosenOptions } from '../../../src/kernel/syntax/options.js';
import { characterFrom, LONGEST_RECORD } from './lists.js';

const count = wholeNumber('n', '', { min: 1 });

const fillCharacter = converted(word('c|hh'), (text, cursor) => {
  const character = characterFrom(text);
  if (character === undefined) throw cursor.invalid(text);
  return character;
});

export const options = {
  listing: oneOf({ Type: 'Name each file as it is copied.', NOType: 'Copy silently.' }, 'NOTYPE'),
  date: oneOf({ NEWDate: 'Date the output now.', OLDDate: 'Give it the date of the first input.' }, 'NEWDATE'),
  disposition: oneOf({
    NEWFile: 'Refuse an output that exists. This is the default unless a file is copied onto itself.',
    REPlace: 'Replace an output that exists.',
    APpend: 'Add to the end of the output.',
    OVly: 'Lay each record over the matching record of the output.',
  }),
  prompting: oneOf({ PRompt: 'Ask for the SPECS and TRANS lists.', NOPRompt: 'Read them without asking.' }, 'PROMPT'),
  from: valued('FRom', count, 'Start at this record of each input.'),
  fromLabel: valued('FRLabel', word('label'), 'Start at the first record that begins so.'),
  count: valued('FOR', count, 'Copy this many records of each input.'),
  toLabel: valued('TOLabel', word('label'), 'Stop before the first record that begins so.'),
  specs: oneOf(
    {
      SPecs: 'Build each record from a list of pairs: nn-mm, /text/ or hxx, and then the column where it goes.',
      NOSPecs: 'Copy records whole.',
    },
    'NOSPECS',
  ),
  recfm: valued('RECfm', keyword({ F: '', V: '' }), 'The record format of the output.'),
  lrecl: valued('LRecl', wholeNumber('n', '', { min: 1, max: LONGEST_RECORD }), 'The length of fixed output records.'),
  trimming: oneOf({ TRUnc: 'Drop trailing fill characters from V output.', NOTRunc: 'Keep them.' }, 'NOTRUNC'),
  packing: oneOf({ PAck: 'Compress runs of one character.', UNPack: 'Restore a packed file.' }),
  fill: valued('FIll', fillCharacter, 'The character, or EBCDIC code, that pads, is trimmed and packs best.', ' '),
  ebcdic: flag('EBcdic', 'Convert the characters of an 026 keypunch to those of an 029.'),
  letterCase: oneOf({ UPcase: 'Convert to upper case.', LOwcase: 'Convert to lower case.' }),
  translates: flag('TRAns', 'Translate by a list of pairs, each a character or an EBCDIC code.'),
  single: flag('SIngle', 'Join the inputs in one output, whatever the file ids say.'),
};

export type CopyOptions = ChosenOptions<typeof options>;

/** The options that choose or change records. Without one, a copy is byte for byte. */
export const CONVERSIONS = [
  ...['FROM', 'FRLABEL', 'FOR', 'TOLABEL', 'APPEND', 'OVLY', 'SPECS'],
  ...['RECFM', 'LRECL', 'TRUNC', 'EBCDIC', 'UPCASE', 'LOWCASE', 'TRANS'],
];

export const conflicts = {
  APPEND: ['LRECL', 'RECFM', 'NEWDATE', 'OLDDATE'],
  FROM: ['FRLABEL'],
  FOR: ['TOLABEL'],
  PACK: CONVERSIONS,
  UNPACK: CONVERSIONS,
};
