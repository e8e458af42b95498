import type { CmsFile } from '../storage/minidisk.js';
import { programLines } from '../storage/program-text.js';
import type { RecordFile } from '../storage/record-file.js';
import type { Language, LanguageName, ScriptCall, ScriptFrame, ScriptResult, ScriptSource } from './contracts.js';
import { messages } from './messages/common.js';
import type { Session } from './session.js';
import { Signal } from './signals.js';

const NESTING_LIMIT = 2000;
const CACHED_SOURCES = 200;
/** File times are coarse, so a file this young could change again and keep its fingerprint. */
const SETTLING_MS = 25;

/** As on CMS, the first line decides; blank lines before it are passed over. */
export function languageOf(lines: readonly string[]): LanguageName {
  const first = lines.find((line) => line.trim() !== '')?.trimStart() ?? '';
  if (first.startsWith('/*') || first.startsWith('*/*') || first.startsWith('#!')) return 'rexx';
  return /^&TRACE(\s|$)/i.test(first) ? 'exec2' : 'cms-exec';
}

export function readSource(file: RecordFile, id: Pick<ScriptSource, 'name' | 'type' | 'mode' | 'label'>): ScriptSource {
  return { ...id, lines: programLines(file.readAll()), isFixed: file.attributes().recfm === 'F' };
}

/** A script that EXECLOAD keeps in storage. */
export interface ResidentScript {
  readonly source: ScriptSource;
  readonly attribute: 'USER' | 'SYSTEM';
  uses: number;
}

/** Finds and runs a session's scripts, and knows which are running. */
export class Scripts {
  /** The running scripts, innermost last. */
  readonly frames: ScriptFrame[] = [];
  /** By `NAME TYPE`; the last of each list is the one that is used. */
  readonly resident = new Map<string, ResidentScript[]>();
  private readonly cache = new Map<string, { fingerprint?: string; source: ScriptSource }>();

  constructor(private readonly session: Session) {}

  get current(): ScriptFrame | undefined {
    return this.frames.at(-1);
  }

  isRunning(name: string, type: string): boolean {
    return this.frames.some(({ source }) => source.name === name && source.type === type && source.mode !== '*');
  }

  /** In storage first, and then on the disks. */
  find(name: string, type: string): ScriptSource | undefined {
    const resident = this.resident.size > 0 ? this.resident.get(`${name} ${type}`)?.at(-1) : undefined;
    if (resident) {
      resident.uses++;
      return resident.source;
    }
    const file = this.session.disks.find({ name, type, mode: '*' });
    return file && this.load(file);
  }

  load(file: CmsFile): ScriptSource {
    const key = `${file.label} ${file.path}`;
    const status = file.status();
    const cached = this.cache.get(key);
    if (cached && cached.fingerprint === status?.fingerprint) return cached.source;

    const { id } = file;
    const fresh = readSource(file, { ...id, label: `${id.name} ${id.type}` });
    const source = cached && haveSameText(cached.source, fresh) ? cached.source : fresh;
    const isSettled = status !== undefined && Date.now() - status.modified.getTime() > SETTLING_MS;
    if (this.cache.size >= CACHED_SOURCES) this.cache.clear();
    this.cache.set(key, { source, fingerprint: isSettled ? status.fingerprint : undefined });
    return source;
  }

  language(name: LanguageName): Language {
    const load = this.session.installation.languages[name];
    if (!load) throw messages.notProvided(`The ${name} language`, 'it is not installed');
    return load();
  }

  run(source: ScriptSource, call: ScriptCall, language = languageOf(source.lines)): ScriptResult {
    const frame: ScriptFrame = { source, call, language };
    const { console, attention } = this.session;
    const wasTyping = console.typing;
    try {
      return this.within(frame, () => this.language(language).run(frame, this.session));
    } finally {
      // HT lasts until the end of the EXEC that gave it, and TS until the outermost one ends.
      if (wasTyping && call.kind === 'COMMAND' && !console.isHiddenByUser) console.typing = true;
      if (this.frames.length === 0 && attention.isTracing) attention.setTracing(false);
    }
  }

  /** Runs a script that no command search found, as a command with that argument. Returns its return code. */
  runUnfiled(source: ScriptSource, argument: string, language?: LanguageName): number {
    const call: ScriptCall = {
      kind: 'COMMAND',
      calledAs: source.name,
      arguments: argument === '' ? [] : [argument],
      commandLine: `${source.name} ${argument}`.trimEnd(),
      environment: 'CMS',
    };
    return this.run(source, call, language).returnCode;
  }

  /** Runs `action` with `frame` as the current script. */
  within<T>(frame: ScriptFrame, action: () => T): T {
    if (this.frames.length >= NESTING_LIMIT) throw messages.nestedTooDeeply(NESTING_LIMIT);
    const { attention } = this.session;
    const endingAtStart = attention.endingStatus;
    this.frames.push(frame);
    try {
      return action();
    } finally {
      this.frames.pop();
      // This script may have used up the interrupt, and its caller must not carry on either.
      if (attention.endingStatus !== endingAtStart) attention.raise(Signal.interrupt);
    }
  }
}

const haveSameText = (a: ScriptSource, b: ScriptSource): boolean =>
  a.mode === b.mode &&
  a.isFixed === b.isFixed &&
  a.lines.length === b.lines.length &&
  a.lines.every((line, index) => line === b.lines[index]);
