// Every command of the VM/SP Release 5 CMS Command Reference.
import type { Command } from '../../src/kernel/command.js';
import { NO_DOS, NO_WINDOWS, notProvided } from '../session/not-provided.js';

const formsOf = (subject: string, verbs: string): string[] => verbs.split(' ').map((verb) => `${verb} ${subject}`);

/** Those that other families define. */
const EXPECTED = `
  ACCESS AMSERV CMDCALL CMSBATCH COMPARE CONWAIT COPYFILE CP DEFAULTS DESBUF DISK DLBL DROPBUF EDIT ERASE EXEC EXECDROP
  EXECIO EXECLOAD EXECMAP EXECOS EXECSTAT EXECUPDT FILEDEF FILELIST FINIS FORMAT GENMOD GENMSG GLOBAL GLOBALV HELP
  IDENTIFY IMMCMD INCLUDE LISTFILE LOAD LOADMOD MACLIB MACLIST MAKEBUF MOREHELP MOVEFILE NAMEFIND PEEK PRINT PUNCH QUERY
  RDR RDRLIST READCARD RECEIVE RELEASE RENAME RUN SENDFILE SENTRIES SET SORT START STATE SYNONYM TAPE TELL TXTLIB TYPE
  UPDATE VALIDATE XEDIT XMITMSG`;

/** By the reason. */
const UNPROVIDED: Readonly<Record<string, readonly string[]>> = {
  [NO_WINDOWS]: [
    ...['REFresh', 'ROUTE', 'SCROLL', 'PUT SCREEN'],
    ...formsOf('VSCreen', 'ALARM CLEAR CURsor DEFine DELete GET PUT WAITREAD WAITT WRITE'),
    ...formsOf('WINdow', 'CLEAR DEFine DELete DROP HIDE MAXimize MINimize POP POSITION REStore SHOW SIZE'),
  ],
  [NO_DOS]: 'ASSGN DOSLIB DOSLKED DSERV ESERV FEtch LISTIO OPTION PSERV RSERV SSERV'.split(' '),
  'it works on System/370 machine code':
    'Assemble DEBUG GENDIRT LKED LOADLIB MODmap NUCXDROP NUCXLOAD NUCXMAP OSRUN SVCTrace'.split(' '),
  'there are no OS or DOS disks or VSAM catalogs': ['CATCHECK', 'LISTDS'],
  'OS tape labels and unloaded data sets are not read': ['LAbeldef', 'TAPEMAC', 'TAPPDS'],
  'a disk is a directory, with no blocks to reserve': ['RESERVE'],
  'there is no 3800 printer': ['SETPRT'],
  'there is no link to a personal computer to serve': ['CMSSERV'],
  'commands have no syntax tables in DLCS; use PARSE in REXX': ['CONVert COMmands', 'PARSECMD'],
  'HELP shows a file as it is written, so lay it out with an editor': ['HELPCONV'],
  'edit your NAMES file with XEDIT, and search it with NAMEFIND': ['NAMES'],
  'write the note as a file, and send it with SENDFILE': ['NOTE'],
};

export const MANUAL_COMMANDS: readonly string[] = [
  ...EXPECTED.trim().split(/\s+/),
  ...Object.values(UNPROVIDED).flat(),
];

export const unprovidedCommands: readonly Command[] = [
  ...Object.entries(UNPROVIDED).flatMap(([why, names]) => names.map((name) => notProvided(name, why))),
  // Immediate commands, which the manual lists apart.
  ...['HO', 'RO', 'SO'].map((name) => notProvided(name, 'there is no SVC tracing; use TS and TE for scripts')),
  notProvided('HB', 'a batch run ends by itself when its jobs are done'),
];
