import fs from 'node:fs';
import { cmsExecFaults as faults, type ExecFault } from '../../kernel/messages/exec.js';
import type { Session } from '../../kernel/session.js';
import { sessionState } from '../../kernel/session-state.js';
import { guarded } from '../../storage/errors.js';
import type { Minidisk } from '../../storage/minidisk.js';
import { fail } from '../script-error.js';
import type { Values } from '../words.js';
import { FENCE, toNumber } from './tokens.js';

const MOST_ARGUMENTS = 30;
const READ_ONLY = new Set(['EXEC', 'GLOBAL', 'INDEX', 'LINENUM', 'READFLA', 'TYPEFLA', '*', '$']);
const NULL_TOKEN = FENCE.repeat(8);
const GLOBAL = /^GLOBAL\d$/;

/** &GLOBAL0 to &GLOBAL9, which nested EXECs share. The outermost one starts them afresh. */
export const globalNumbers = sessionState(() => new Map<string, string>());

/** With its ampersand, a name is one token. */
const cutName = (name: string): string => (name.length > 7 ? name.slice(0, 7) : name);

/** Why a script may not set that variable, if it may not. */
export function faultInSetting(name: string): ExecFault | undefined {
  if (READ_ONLY.has(name) || (/^-?\d+$/.test(name) && !(Number(name) >= 0 && Number(name) <= MOST_ARGUMENTS))) {
    return faults.specialVariable;
  }
  return /^([A-Za-z\d$#@]+|DISK[*?])$/.test(name) ? undefined : faults.specialCharacter;
}

/** A script's variables, by name without the ampersand. */
export class CmsExecVariables implements Values {
  /** What &* and &$ test: the arguments as they were last given, whatever has been assigned since. */
  arguments: readonly string[] = [];
  private readonly values = new Map([['RETCODE', '0']]);

  /** `ofScript` answers for the variables that only the interpreter knows. */
  constructor(
    private readonly session: Session,
    private readonly ofScript: (name: string) => string | undefined,
  ) {}

  value(longName: string): string {
    const name = cutName(longName);
    return this.values.get(name) ?? this.ofScript(name) ?? this.special(name);
  }

  isSet(name: string): boolean {
    return this.values.has(name);
  }

  assign(longName: string, value: string): void {
    const name = cutName(longName);
    if (name === 'RETCODE') toNumber(value);
    if (!this.values.has(name)) {
      const fault = faultInSetting(name);
      if (fault) fail(fault);
      if (GLOBAL.test(name)) return void globalNumbers(this.session).set(name, String(toNumber(value)));
    }
    this.values.set(name, value === NULL_TOKEN ? '' : value);
  }

  setArguments(tokens: readonly string[]): void {
    if (tokens.length > MOST_ARGUMENTS) fail(faults.tooManyArguments);
    this.arguments = tokens.map(blankIfOmitted);
    for (let index = 0; index < MOST_ARGUMENTS; index++)
      this.values.set(String(index + 1), this.arguments[index] ?? '');
  }

  private special(name: string): string {
    const { console, disks } = this.session;
    switch (name) {
      case 'INDEX':
        return String(this.arguments.length);
      case 'READFLA':
        this.session.attention.poll();
        return console.hasInput ? 'STACK' : 'CONSOLE';
      case 'TYPEFLA':
        return console.typing ? 'RT' : 'HT';
      case 'DOS':
        return 'OFF';
      case 'DISK*':
        return disks.firstWritable()?.letter ?? 'NONE';
      case 'DISK?':
        return roomiest(disks.all.filter((disk) => !disk.readOnly))?.letter ?? 'NONE';
    }
    if (/^DISK[A-Z]$/.test(name)) return disks.get(name[4]) ? 'CMS' : 'NA';
    return GLOBAL.test(name) ? (globalNumbers(this.session).get(name) ?? '1') : '';
  }
}

/** A percent sign holds the place of an argument or input token that is left out. */
export const blankIfOmitted = (token: string): string => (token === '%' || token[0] === FENCE ? '' : token);

/** Disks on one host file system have the same room, so the first of them stands for the rest. */
function roomiest(disks: readonly Minidisk[]): Minidisk | undefined {
  const seen = new Set<number>();
  let best: { disk?: Minidisk; free: number } = { free: 0 };
  for (const disk of disks) {
    const { directory } = disk.home.volume;
    let free = 1;
    if (directory !== undefined) {
      const { dev, bavail, bsize } = guarded('read', directory, () => ({
        ...fs.statfsSync(directory),
        dev: fs.statSync(directory).dev,
      }));
      free = seen.has(dev) ? 0 : bavail * bsize;
      seen.add(dev);
    }
    if (free > best.free) best = { disk, free };
  }
  return best.disk;
}
