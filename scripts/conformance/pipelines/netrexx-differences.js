// Why each NetRexx example that fails is not followed. A script named here is in htkramer59/Code_ZVM.

const REASONS = [
  [/^combine_tests01 c7$/, 'it expects COMBINE 2 to make pairs, which stages.html has as the default, COMBINE 1'],
  [/^combine_tests01 c1[012]$/, 'it expects the first record of each key but the first to be lost'],
  [/^dateconvert_tests0(7|8) c[67]$/, 'it expects two digits in a year of FULLDATE and USA; stages.html has them all'],
  [/^dateconvert_tests10 c[57]$/, 'it expects a period in the time of REXX_DATE_S; stages.html has only digits'],
  [
    /^deblock_tests1 c(3|10)$/,
    'FTP REXX numbers the pieces of each record, so DEBLOCK FIXED cannot run records together',
  ],
  [/^deblock_tests1 c[569]$/, 'it expects the EOF option to have no effect'],
  [
    /^encode64_tests01 c2$/,
    "it tests NetRexx's own 64ENCODE, which pads each record; stages.html says that CMS does MIME",
  ],
  [
    /^(fr|to)target_tests01 /,
    'it expects records after the target, as from NLOCATE; SRVCONS EXEC and others stop there',
  ],
  [
    /^joincont_tests1 c11$/,
    'it expects NOT to drop the mark; QDSK EXEC finds the mark after JOINCONT NOT LEADING /CYL/',
  ],
  [/^query_tests1 c4$/, 'it expects the answer "NetRexx"'],
  [/^sort_tests1 c[67]$/, 'it expects one pair of equal keys in their order and another reversed, which no rule gives'],
  [/^specs_tests(10 c5|4 c7)$/, 'it expects one byte from D2C; MDDIRECT REXX fills a fullword with "d2c n"'],
  [/^specs_tests5 c[56]$/, 'it expects 18;-4 to end at column -5; MANY XEDIT takes one bracket off each end with 2;-2'],
  [/^specs_tests8 c[23]$/, 'it expects no last cycle for SELECT SECOND; SPLMGR EXEC gets its last record and total so'],
  [/^split_tests3 c21$/, 'it expects pieces of one, two and three characters under MINIMUM 4'],
  [/^strip_tests01 c5$/, 'it expects STRIP TRAILING to remove a leading z'],
  [/^strip_tests01 c[678]$/, 'it expects STRIP LEADING TO ANYOF /agy/ to stop at a z'],
  [/^unique_tests1 c[89]$/, 'it expects one record of each run; DM_MAP EXEC and DIRBAC EXEC list all with MULTIPLE'],
  [/^whilelabel_tests1 c2$/, 'it expects no record to start with a null text; for TOLABEL and FRLABEL every one does'],
  [/^xrange_tests1 c[23]$/, 'it expects 68 to be decimal; stages.html has an xorc there, which is hexadecimal'],
];

const SHORT_FRACTION = 'it expects the zeros at the end of a time to be dropped; stages.html has six digits, uuuuuu';

const withShortFractions = (records) => records.replace(/(\.000000|000)(?=")/g, '');

export function reasonFor(name, actual, expected) {
  if (name.startsWith('dateconvert') && withShortFractions(actual) === expected) return SHORT_FRACTION;
  return REASONS.find(([cases]) => cases.test(name))?.[1];
}
