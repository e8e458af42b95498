// Reads the source of a message repository.
import type { CmsMessage } from '../../src/kernel/messages/message.js';
import { repositoryMessages } from '../../src/kernel/messages/session.js';
import { characterCount, fitCharacters, sliceCharacters, upperCase } from '../../src/storage/characters.js';
import type { MessageLine, Repository } from './message-repository.js';

const TEXT_LIMIT = 240;

export interface Compilation extends Pick<Repository, 'marker' | 'digits' | 'lines'> {
  /** By the index of the record that they are about. */
  readonly faults: ReadonlyMap<number, CmsMessage>;
}

/** Each shift-out must be closed by a shift-in, and they do not nest. */
const hasUnmatchedShift = (text: string): boolean => /[\x0e\x0f]/.test(text.replace(/\x0e[^\x0e\x0f]*\x0f/g, ''));

function faultInId(id: string, lines: ReadonlyMap<string, MessageLine>, previous = ''): CmsMessage | undefined {
  const [number, format, line] = [id.slice(0, 4), id.slice(4, 6), id.slice(6)];
  const isCount = (digits: string): boolean => /^\d\d$/.test(digits) && digits !== '00';
  if (!/^\d{4}$/.test(number)) return repositoryMessages.invalidMessageNumber();
  if (!isCount(format)) return repositoryMessages.invalidFormatNumber();
  if (!isCount(line)) return repositoryMessages.invalidLineNumber(line);
  if (lines.has(id)) return repositoryMessages.duplicateMessage(id);
  if (id < previous) return repositoryMessages.outOfSequence();
  if (line !== '01' && Number(id) !== Number(previous) + 1) return repositoryMessages.linesNotConsecutive();
  return undefined;
}

/** The record that may come first, such as `& 3`. A faulty value gives way to the default. */
function readControl(card: string): { marker: string; digits: number; fault?: CmsMessage } {
  const [marker, digits = '3'] = card.trim().split(/\s+/);
  if (!/^[^A-Za-z0-9]$/.test(marker))
    return { marker: '&', digits: 3, fault: repositoryMessages.invalidMarker(marker) };
  if (!/^[34]$/.test(digits)) return { marker, digits: 3, fault: repositoryMessages.invalidDigits(digits) };
  return { marker, digits: Number(digits) };
}

export function compileMessages(records: readonly string[], margin: number, checksShifts: boolean): Compilation {
  const faults = new Map<number, CmsMessage>();
  const lines = new Map<string, MessageLine>();
  let control: ReturnType<typeof readControl> | undefined;
  let last: MessageLine | undefined;

  /** A record with the same id as the one before it carries on that text. */
  function add(card: string): CmsMessage | undefined {
    // A blank format or line number means 01.
    const id = card.slice(0, 4) + card.slice(4, 8).replace(/ {2}/g, '01');
    const earlier = last?.id === id ? last : undefined;
    const fault = earlier ? undefined : faultInId(id, lines, last?.id);
    if (fault) return fault;
    const text = (earlier?.text ?? '') + card.slice(10);
    last = { id, severity: earlier?.severity ?? upperCase(card[8]), text: sliceCharacters(text, 0, TEXT_LIMIT) };
    lines.set(id, last);
    if (checksShifts && hasUnmatchedShift(card)) return repositoryMessages.unmatchedShift();
    return characterCount(text.trimEnd()) > TEXT_LIMIT ? repositoryMessages.textTooLong() : undefined;
  }

  records.forEach((record, index) => {
    const card = fitCharacters(record, margin);
    if (card.startsWith('*') || card.trim() === '') return;
    const isControl = !control && !/^\d/.test(card);
    control ??= readControl(isControl ? card : '&');
    const fault = isControl ? control.fault : add(card);
    if (fault) faults.set(index, fault);
  });
  const { marker, digits } = control ?? readControl('&');
  return {
    marker,
    digits,
    faults,
    lines: Array.from(lines.values(), (line) => ({ ...line, text: line.text.trimEnd() })),
  };
}
