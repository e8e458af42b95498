import { streamCommand } from '../streams/commands.js';
import {
  charactersLeft,
  linesLeft,
  readCharacters,
  readLine,
  writeCharacters,
  writeLine,
} from '../streams/operations.js';
import { RexxError } from '../errors.js';
import type { Value } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';
import { inRun, nonNegative, option, optional, positive, refuse, string } from './definition.js';

const name = optional(string, '');
const STREAM_EFFECT = { effect: 'stream' } as const;

function stream(run: Run, streamName: string, action: string, command: string | undefined): Value {
  if ((action === 'C') !== (command !== undefined))
    throw new RexxError(40, 'STREAM takes a third argument with the option C, and only then');
  if (command !== undefined) return streamCommand(run, streamName, command);
  const open = run.streams.find(streamName);
  const state = open?.state ?? 'UNKNOWN';
  return action === 'S' ? state : `${state}:${open?.reason ? ` ${open.reason}` : ''}`;
}

export const streamFunctions = {
  CHARIN: inRun('string', [name, optional(positive), optional(nonNegative, 1)], readCharacters, STREAM_EFFECT),
  CHAROUT: inRun('count', [name, optional(string), optional(positive)], writeCharacters, STREAM_EFFECT),
  CHARS: inRun(
    'count',
    [name, optional(option('CN'))],
    (run, streamName) => charactersLeft(run, streamName),
    STREAM_EFFECT,
  ),
  LINEIN: inRun(
    'string',
    [name, optional(positive), optional(nonNegative, 1)],
    (run, streamName, line, count) =>
      count > 1 ? refuse('Argument 3 of LINEIN', '0 or 1', count) : readLine(run, streamName, line, count),
    STREAM_EFFECT,
  ),
  LINEOUT: inRun('count', [name, optional(string), optional(positive)], writeLine, STREAM_EFFECT),
  LINES: inRun(
    'count',
    [name, optional(option('CN'), 'C')],
    (run, streamName, kind) => linesLeft(run, streamName, kind === 'C'),
    STREAM_EFFECT,
  ),
  QUALIFY: inRun('string', [name], (run, streamName) => run.streams.qualify(streamName)),
  STREAM: inRun('any', [string, optional(option('CDS'), 'S'), optional(string)], stream, STREAM_EFFECT),
};
