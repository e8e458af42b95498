import { titleOf, type Subject } from './subjects.js';

/** The commands for each kind of job, by the name of its menu. */
export const TASKS: Readonly<Record<string, { readonly about: string; readonly commands: string }>> = {
  MANAGE: {
    about: 'Listing, copying and changing files',
    commands: 'LISTFILE FILELIST STATE VALIDATE TYPE COPYFILE MOVEFILE RENAME ERASE COMPARE SORT XEDIT EDIT',
  },
  DISK: { about: 'Disks and tapes', commands: 'ACCESS RELEASE FORMAT TAPE' },
  INQUIRE: { about: 'Settings and information', commands: 'QUERY SET IDENTIFY SYNONYM DEFAULTS HELP MOREHELP' },
  SCRIPTS: {
    about: 'Writing EXECs',
    commands: 'EXEC EXECIO FINIS PIPE GLOBALV HOST CMDCALL SUBCOM IMMCMD EXECOS GENMSG XMITMSG',
  },
  STACK: { about: 'The program stack', commands: 'MAKEBUF DROPBUF DESBUF SENTRIES' },
  STORAGE: { about: 'EXECs in storage', commands: 'EXECLOAD EXECDROP EXECMAP EXECSTAT' },
  CONTROL: { about: 'Stopping and tracing a program', commands: 'HI HX HT RT TS TE' },
  PROGRAMS: {
    about: 'Programs and libraries',
    commands: 'BASIC BASICRUN FILEDEF GLOBAL MACLIB MACLIST TXTLIB LOAD START GENMOD RUN UPDATE EXECUPDT',
  },
  SPOOL: {
    about: 'Printing, sending and receiving',
    commands: 'PRINT PUNCH READCARD RDR RDRLIST PEEK DISK SENDFILE RECEIVE TELL NAMEFIND CMSBATCH',
  },
};

const firstWord = (subject: Subject): string => titleOf(subject).split(' ')[0];

/** A task's commands that are installed; of one that has only forms, each form. */
export function subjectsOfTask(task: string, subjects: readonly Subject[]): Subject[] {
  const commands = subjects.filter(({ component, notProvided }) => component === 'CMS' && notProvided === undefined);
  return TASKS[task].commands
    .split(' ')
    .flatMap(
      (name) => commands.find((one) => titleOf(one) === name) ?? commands.filter((one) => firstWord(one) === name),
    );
}

/** The other commands of its tasks, and any subject of the same name elsewhere, such as a language's overview. */
export function relatedSubjects(subject: Subject, subjects: readonly Subject[]): Subject[] {
  const tasks = Object.keys(TASKS).filter(
    (task) => subject.component === 'CMS' && TASKS[task].commands.split(' ').includes(firstWord(subject)),
  );
  const namesakes = subjects.filter((other) => titleOf(other) === titleOf(subject));
  return [...tasks.flatMap((task) => subjectsOfTask(task, subjects)), ...namesakes].filter(
    (other) => other !== subject,
  );
}
