import { showControls } from '../../src/kernel/printable.js';
import { upperCase } from '../../src/storage/characters.js';
import { findFaults } from '../analysis/check.js';
import { quoted, RexxError } from '../errors.js';
import { text, toSafeInteger, type Value } from '../numbers/values.js';
import type { Listing } from '../syntax/listing.js';
import { nestingOfClauses } from '../syntax/nesting.js';
import { reportError } from './faults.js';
import { sourceString } from './operands.js';
import type { Run } from './run.js';
import { NORMAL_TRACE, type TraceSetting, withChanges } from './settings.js';
import { ProgramExit } from './transfer.js';

const DEEPEST_INDENT = 40;

/** A clause in the layout of a trace. The lines that continue it are marked as such. */
export function traceLines(line: number | undefined, tag: string, indent: number, source: string): string[] {
  const number = line === undefined ? '' : line > 99_999 ? `?${String(line).slice(-5)}` : String(line);
  return source.split('\n').map((part, index) => {
    const prefix = index === 0 ? `${number.padStart(6)} ${tag}` : `       ${tag === '*-*' ? '*,*' : tag}`;
    return `${prefix} ${' '.repeat(indent)}${showControls(part.replaceAll('\t', ' ').trim())}`;
  });
}

const traceSetting = (action: string, isInteractive: boolean, inhibitsCommands: boolean): TraceSetting => ({
  action,
  isInteractive,
  inhibitsCommands,
  isActive: isInteractive || 'ACILRS'.includes(action),
});

/** The setting that an option such as `?R` leads to; undefined if it is not a valid one. */
function applyOption(old: TraceSetting, option: string): TraceSetting | undefined {
  const [, prefixes, letter] = /^([?!]*)(.?)/s.exec(upperCase(option.trim())) as string[];
  if (prefixes === '' && letter === '') return NORMAL_TRACE;
  if (!'ACEFILNORS'.includes(letter)) return undefined;
  if (letter === 'O') return traceSetting('O', false, false);
  const toggled = (mark: string, was: boolean): boolean => was !== (prefixes.split(mark).length % 2 === 0);
  return traceSetting(letter || old.action, toggled('?', old.isInteractive), toggled('!', old.inhibitsCommands));
}

/** What TRACE shows. The traced variant of the code reports everything here, and the setting picks from that. */
export class Tracer {
  /** While a line of interactive debug input is running. */
  isDebugging = false;
  /** Whether such a line has given a TRACE instruction, which ends the pause. */
  wasInstructed = false;
  private pausesToSkip = 0;
  private clausesToHide = 0;
  private isHidden = false;
  private indent = 0;
  private lastLine = 0;
  /** For each depth of routine, whether its current clause has been shown. */
  private readonly shownAtDepth: boolean[] = [];
  private depth = 0;
  /** For each depth of routine, its last clause since tracing began. */
  private readonly lastClauses: number[] = [];

  constructor(private readonly run: Run) {}

  /** As the TRACE function gives it. */
  get option(): string {
    const { action, isInteractive, inhibitsCommands } = this.run.settings.trace;
    return (isInteractive ? '?' : '') + (inhibitsCommands ? '!' : '') + action;
  }

  /** False if the option is not valid. */
  set(option: string): boolean {
    const old = this.run.settings.trace;
    const trace = applyOption(old, option);
    if (trace === undefined) return false;
    if (trace !== old) this.run.adopt(withChanges(this.run.settings, { trace }));
    if (trace.isInteractive && !old.isInteractive) this.announceDebug();
    return true;
  }

  /** The TRACE instruction. Interactive debug ignores those in the program. */
  instruct(option: string, isNested: boolean): void {
    if (this.run.settings.trace.isInteractive && !this.isDebugging) return;
    this.wasInstructed = true;
    if (option === this.action) return;
    if (isNested && /^[ ?!]*S/i.test(option))
      throw new RexxError(24, 'TRACE Scan may not be inside another instruction or a routine');
    const count = toSafeInteger(option);
    if (count !== undefined) [this.pausesToSkip, this.clausesToHide] = [Math.max(count, 0), Math.max(-count, 0)];
    else if (!this.set(option)) throw new RexxError(24, `${quoted(option)} does not start with one of ACEFILNORS`);
  }

  /** Acts on TS and TE. */
  followSwitch(): void {
    const { settings, session } = this.run;
    const { traceGeneration, isTracing } = session.attention;
    if (settings.traceGeneration === traceGeneration) return;
    const { action, inhibitsCommands, isInteractive } = settings.trace;
    const trace = isTracing
      ? traceSetting('IS'.includes(action) ? action : 'R', true, inhibitsCommands)
      : traceSetting('O', false, false);
    this.run.adopt(withChanges(settings, { trace, traceGeneration }));
    // A program that starts under SET EXECTRAC ON says which it is.
    if (isTracing && settings.traceGeneration < 0) this.write(`       +++ "${showControls(sourceString(this.run))}"`);
    if (isTracing && !isInteractive) this.announceDebug();
  }

  clause(listing: Listing, index: number, line: number, nesting: number, depth: number): void {
    this.followSwitch();
    this.depth = depth;
    this.indent = Math.min(nesting + depth, DEEPEST_INDENT);
    const isLabel = listing.clauses[index].label !== undefined;
    if (this.action === 'S') this.scan(listing, index);
    const isInSequence = this.followsOn(listing, index, depth);
    this.shownAtDepth[depth] = this.traces(isLabel ? 'AILR' : 'AIR') && this.show(listing, index, line, isInSequence);
  }

  /** Just before a command is sent. */
  command(listing: Listing, index: number, line: number, command: string): void {
    if (this.traces('C')) this.shownAtDepth[this.depth] = this.show(listing, index, line);
    if (this.traces('AC')) this.showValue('>>>', command);
  }

  returnCode(listing: Listing, index: number, line: number, returnCode: number): void {
    const wasShown = this.traces('ACIR');
    if (!wasShown && !this.isDebugging) {
      if (!this.traces(returnCode < 0 ? 'EFN' : 'E')) return;
      if (!this.run.settings.trace.isActive) [this.lastLine, this.indent] = [0, 0];
      this.shownAtDepth[this.depth] = this.show(listing, index, line);
    }
    if (!this.isHidden) this.write(`       +++ RC(${returnCode}) +++`);
  }

  result(value: Value): Value {
    if (this.traces('R')) this.showValue('>>>', value);
    return value;
  }

  /** What PARSE gives to a variable or a placeholder, or what a subroutine returns. */
  assigned(tag: '>' | '.', value: Value | undefined): Value | undefined {
    if (value !== undefined && this.traces('IR')) this.showValue(`>${tag}>`, value);
    return value;
  }

  intermediate(tag: string, value: Value): Value {
    if (this.traces('I')) this.showValue(`>${tag}>`, value);
    return value;
  }

  /** Whether to pause after the clause that the routine at this depth has just run. */
  pausesAt(depth: number): boolean {
    if (!this.run.settings.trace.isInteractive || this.isDebugging || !this.shownAtDepth[depth]) return false;
    if (this.pausesToSkip === 0) return true;
    this.pausesToSkip--;
    return false;
  }

  write(line: string): void {
    this.run.session.console.writeMessage(line);
  }

  private get action(): string {
    return this.run.settings.trace.action;
  }

  private traces(actions: string): boolean {
    return !this.isDebugging && actions.includes(this.action);
  }

  /** Whether control has come from the clause before, or has passed over the rest of an IF or a loop. */
  private followsOn(listing: Listing, index: number, depth: number): boolean {
    if (listing !== this.run.program.listing) return false;
    const last = this.lastClauses[depth];
    this.lastClauses.length = depth;
    this.lastClauses[depth] = index;
    return listing.clauses[index].label === undefined ? !(last >= index) : last === index - 1;
  }

  private announceDebug(): void {
    this.write('       +++ Interactive trace.  TRACE OFF to end debug, ENTER to continue. +++');
  }

  /** False if TRACE with a negative number hides the clause. */
  private show(listing: Listing, index: number, line: number, isInSequence = false): boolean {
    this.isHidden = this.clausesToHide > 0;
    if (this.isHidden) {
      this.clausesToHide--;
      return false;
    }
    const { remarks, source } = listing.annotated(index);
    const showsComments = this.traces('AIRS');
    // Comments on lines of their own are passed only by coming from the clause before them.
    if (showsComments && isInSequence) for (const remark of remarks) this.showSource(remark.line, remark.text);
    this.showSource(line, showsComments ? source : listing.sourceOf(index));
    return true;
  }

  private showSource(line: number, source: string): void {
    const number = line === this.lastLine ? undefined : line;
    this.lastLine = line;
    for (const shown of traceLines(number, '*-*', this.indent, source.trim())) this.write(shown);
  }

  private showValue(tag: string, value: Value): void {
    if (!this.isHidden) this.write(`       ${tag}   ${' '.repeat(this.indent)}"${showControls(text(value))}"`);
  }

  /** TRACE Scan: shows the rest of the program instead of running it, and ends at the first fault. */
  private scan(listing: Listing, first: number): never {
    const fault = findFaults(listing, this.run.program, first).find(({ isWarning }) => !isWarning);
    const nesting = nestingOfClauses(listing, first);
    for (let index = first; index < (fault?.clause ?? listing.clauses.length); index++) {
      this.indent = Math.min(nesting[index] ?? this.indent, DEEPEST_INDENT);
      this.show(listing, index, listing.clauses[index].line, true);
    }
    if (fault === undefined) throw new ProgramExit(undefined);
    const error = new RexxError(fault.error.code, fault.error.detail, fault.error.offset);
    error.traceback.push({
      line: listing.clauses[fault.clause].line,
      text: listing.sourceOf(fault.clause),
      isInterpreted: false,
    });
    throw new ProgramExit(reportError(this.run, error));
  }
}
